import { firstLoad } from "../../tools/first-load";
import { expect, LINE, test } from "./lab";

const READERS = /kcenter_readers.*\.wasm/;

test("the first load is under 400 kB gzipped", async ({ page }) => {
  const bytes = await firstLoad(page, "./");
  expect(bytes).toBeGreaterThan(100_000);
  expect(bytes).toBeLessThan(400_000);
});

test("without the readers the page solves, and a file opens once they can be had", async ({ lab, page }) => {
  await page.route(READERS, (route) => route.fulfill({ status: 503 }));
  await lab.open("shape=graph&n=20&algorithm=exact&k=3&at=end");
  await expect(lab.result).toContainText("Radius");
  await lab.upload("line.csv", LINE);
  await expect(lab.alert).toContainText("could not be loaded");
  await lab.field("Instance").selectOption("villages");
  await expect(lab.field("Instance")).toHaveValue("villages");
  await page.unroute(READERS);
  await lab.load("line.csv", LINE);
});

test("the first sample is exported, though no reader read it", async ({ lab }) => {
  await lab.open();
  await lab.press("Share");
  expect(String(await lab.download("Instance file"))).toMatch(/^x,y\n4,11\n13,23\n/);
});
