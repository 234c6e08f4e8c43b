// The first screen, the rankings, the table of who covers whom, and the room that things get.

import { expect, test } from "./lab";

test("the page opens on the plain places and the question, and leads to the first lesson", async ({ lab, page }) => {
  await lab.open();
  await expect(lab.narration).toContainText("Which 3 of these 10 places should be centers");
  await expect(lab.field("Legend").getByRole("listitem")).toHaveCount(0);
  await expect(page).toHaveURL(/sample=villages$/);
  await lab.press("Step forward");
  await expect(page).toHaveURL(/at=1.0.1/);
  await lab.press("Step back", "Take the first lesson");
  await expect(lab.region("Lessons")).toContainText("The k-center problem");
});

test("Play introduces a mark when it first appears, and waits for it to be read", async ({ lab, page }) => {
  await lab.open();
  await lab.field("Speed").selectOption("2");
  await lab.press("Play");
  await expect(page.getByRole("note")).toHaveText("A star is a center.");
  await expect(lab.narration).toContainText("Threshold 0 ends with 10 centers");
  await expect(page.getByRole("note")).toContainText("Each threshold adds a link");
  await expect(lab.narration).toContainText(/added the link between \d+ and \d+/);
});

test("a ranking and the stage point at the same vertex", async ({ lab, page }) => {
  await lab.open("at=10.3.3");
  const row = lab.region("Cover counts").getByRole("button", { name: /^4 / });
  await row.hover();
  await expect(page.getByRole("tooltip")).toContainText("Vertex 4");
  await row.click();
  await expect(lab.region("Vertex history")).toContainText("vertex 4");
  await expect(lab.region("Scores").getByRole("button", { pressed: true })).toContainText("4");
});

test("bars glide to their new places", async ({ lab, page }) => {
  await lab.open("at=10.4.2");
  await expect(lab.narration).toContainText("be spared");
  await page.evaluate(() => {
    const { animate } = Element.prototype;
    window.glided = [];
    Element.prototype.animate = function (...args) {
      window.glided.push(this.querySelector(".name").textContent);
      return animate.apply(this, args);
    };
  });
  await lab.press("Step forward");
  await expect.poll(() => page.evaluate(() => window.glided)).toContain("5");
});

test("a large graph opens as who can cover whom, with the drawing a press away", async ({ lab, page }) => {
  await lab.open("shape=graph&n=100&k=5&at=30.20.3");
  await expect(page.getByRole("img", { name: /as who can cover whom/ })).toBeVisible();
  await expect(lab.field("Legend")).toContainText("the row can cover the column");
  await lab.press("Drawing");
  await expect(lab.field("Legend")).toContainText("in the running");
});

test("the wrong turn's verdict is in view, and so is elimination's column of the table", async ({ lab, page }) => {
  await lab.open("algorithm=gonzalez-1center");
  await lab.press("Tools", "Find the wrong turn");
  await expect(page.getByText(/is the wrong turn/)).toBeInViewport({ ratio: 1 });
  await lab.press("Table");
  await expect(page.getByRole("columnheader", { name: "elimination" })).toBeInViewport({ ratio: 1 });
});

test("an exported comparison has both runs, their legends, rankings and charts, at 16:9", async ({ lab }) => {
  await lab.open("at=10.4.3&b.algorithm=gonzalez-1center&b.at=1.2.1");
  await expect(lab.region("Outcome of B")).toContainText("Centers 1 of 3");
  await lab.press("Share");
  for (const name of ["With the rankings", "With the chart", "16:9"]) await lab.field(name).check();
  const svg = String(await lab.download("Frame as SVG"));
  for (const text of [
    'viewBox="0 0 1280 720"',
    "B: Gonzalez",
    "in hand",
    "worst served",
    "Cover counts",
    "Farthest",
    "optimum 15",
  ])
    expect(svg).toContain(text);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a tool's tabs and the legend stay in view, and no field makes iOS zoom", async ({ lab, page }) => {
    await lab.open("at=10.4.3");
    await lab.press("Tools");
    await lab.field("Within this round").scrollIntoViewIfNeeded();
    await expect(lab.field("Legend").getByText("in hand")).toBeInViewport();
    const { x, y, width, height } = await lab.button("Edit").boundingBox();
    expect(
      await page.evaluate((at) => document.elementFromPoint(...at).textContent, [x + width / 2, y + height / 2]),
    ).toBe("Edit");
    const sizes = await page
      .locator("select, input")
      .evaluateAll((fields) => fields.map((field) => Number.parseFloat(getComputedStyle(field).fontSize)));
    expect(Math.min(...sizes)).toBeGreaterThanOrEqual(16);
  });
});
