import { readFileSync } from "node:fs";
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

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

for (const [name, content, region] of [
  ["answers.json", fixture("frozen.answers.json"), "Marks for Frozen lesson"],
  ["lesson.json", fixture("frozen.lesson.json"), "Lessons"],
  ["mine.js", "function solve() {\n  return [1];\n}", "Your script"],
]) {
  test(`${name} opens while the page is still starting`, async ({ lab, page }) => {
    await lab.open();
    await lab.load("line.csv", LINE);
    await expect(page).toHaveURL(/line\.csv/);
    const gate = {};
    const released = new Promise((resolve) => Object.assign(gate, { release: resolve }));
    await page.route(READERS, (route) => released.then(() => route.continue()));
    await page.reload();
    await lab.upload(name, content);
    await expect(page.getByText("Starting…")).toBeVisible();
    gate.release();
    await expect(lab.region(region)).toBeVisible();
    await expect(page.getByText("Starting…")).toHaveCount(0);
    if (region !== "Lessons") await expect(page).toHaveURL(/line\.csv/);
  });
}
