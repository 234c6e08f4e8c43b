import { readFileSync } from "node:fs";
import { LINE } from "../browser/lab";
import { expect, SINGLE_FILE, test } from "./lab";

const colors = (screen) => {
  const canvas = screen.getAllByRole("img").find((each) => each instanceof HTMLCanvasElement);
  return new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer))
    .size;
};

async function loadLine(lab) {
  await lab.upload("line.csv", LINE);
  await expect.poll(() => lab.texts("option")).toContain("line.csv");
}

for (const [where, page] of [
  ["the site", "./"],
  ["the single file", SINGLE_FILE],
]) {
  test.describe(where, () => {
    test("plays, draws, and reaches the answer", async ({ open }) => {
      const lab = await open(page);
      await lab.press("Play");
      const told = new Set();
      await expect.poll(async () => told.add(await lab.region("Narration")).size).toBeGreaterThan(2);
      await lab.press("Pause", "Go to end");
      await expect.poll(() => lab.region("Result")).toMatch(/Radius 15\b.*Optimum 15\b/);
      expect(await lab.evaluate(colors)).toBeGreaterThan(10);
      expect(await lab.texts("alert")).toEqual([]);
    });

    test("solves an upload, and its link opens at the same place in another browser", async ({ open }) => {
      const lab = await open(`${page}#v=1&algorithm=elimination&k=3`);
      await expect.poll(() => lab.texts("button", "Play")).toHaveLength(1);
      await loadLine(lab);
      await lab.type("k", "2");
      await expect.poll(lab.address).toMatch(/&k=2\b/);
      await lab.press("Go to end");
      await expect.poll(() => lab.region("Result")).toMatch(/Radius 2\b/);
      await expect.poll(() => lab.region("Narration")).toContain("2 and 5");
      await expect.poll(lab.address).toMatch(/&at=end\b/);
      const other = await open(await lab.address());
      await expect.poll(() => other.region("Narration")).toBe(await lab.region("Narration"));
      expect(await other.texts("option")).toContain("line.csv");
    });

    test("reads a workbook", async ({ open }) => {
      const lab = await open(page);
      await expect.poll(() => lab.texts("button", "Play")).toHaveLength(1);
      await lab.upload("points.xlsx", readFileSync(new URL("../fixtures/points.xlsx", import.meta.url)));
      await expect.poll(() => lab.texts("option")).toContain("points.xlsx");
      expect(await lab.texts("alert")).toEqual([]);
    });

    test("shows a round of a long sweep while it is still solving", async ({ open }) => {
      const lab = await open(`${page}#v=1&algorithm=elimination&k=10&shape=uniform&n=4000`);
      // Read in one go, so that both are true of the same moment.
      const moment = (screen) => ({
        position: screen.queryByRole("slider", { name: "Position" })?.getAttribute("aria-valuetext"),
        isSolving: screen.queryAllByRole("progressbar", { name: /solving/i }).length > 0,
      });
      const stepAndLook = async () => {
        await lab.press("Step forward");
        return lab.evaluate(moment);
      };
      await expect.poll(stepAndLook).toEqual({ position: expect.stringMatching(/step [1-9]/), isSolving: true });
    });
  });
}
