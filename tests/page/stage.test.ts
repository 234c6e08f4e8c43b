// What the stage draws: its legend, its labels and its chart.

import { expect, test } from "vitest";
import { Model } from "../../generated/kcenter";
import { pictureOfScene } from "../../www/explain";
import { roundsChart } from "../../www/explain/charts";
import { Scene } from "../../www/explain/scene";
import { arrange } from "../../www/stage/arrange";
import { scalesOf } from "../../www/stage/chart";
import { drawFigure } from "../../www/stage/figure";
import { layGround } from "../../www/stage/ground";
import { overlap } from "../../www/stage/labels";
import { routeOf } from "../../www/stage/routes";
import { SvgPen } from "../../www/stage/svg-pen";
import { LIGHT } from "../../www/stage/theme";
import { HOME, View } from "../../www/stage/view";
import { SAMPLES } from "../../www/state/samples";
import { framesOf, runOf } from "./frames";

const SLOW = { timeout: 300_000 };
const [villages, states, world] = SAMPLES.map(({ source }) => Model.read(source.bytes, {}));
const SIZES = [
  [390, 280],
  [900, 420],
];

async function* arrangementsOf(model, options, every = 1) {
  const found = runOf(model, options);
  const ground = await layGround(found.run.instance);
  const views = SIZES.map(([width, height]) => new View(ground, width, height, HOME));
  for (const snapshot of [...framesOf(found)].filter((_, index) => index % every === 0))
    for (const view of views) yield arrange(pictureOfScene(new Scene(snapshot)), view);
}

const RUNS = [
  ["the villages", villages, 3, 1],
  ["the states", states, 5, 7],
  ["200 points", Model.generate("clusters", 200, 1), 30, 23],
  ["a graph", Model.generate("graph", 30, 1), 4, 7],
].flatMap(([name, model, k, every]) =>
  ["elimination", "gonzalez-1center", "shmoys-degree", "tabu", "exact"].map((algorithm) => ({
    name,
    model,
    k,
    every,
    algorithm,
  })),
);

test.each(RUNS)(
  "$algorithm on $name: no label overlaps another or is cut off, and every colour drawn is in the legend",
  SLOW,
  async ({ model, k, every, algorithm }) => {
    for await (const arrangement of arrangementsOf(model, { algorithm, k }, every)) {
      const { labels, view, legend } = arrangement;
      const clashes = labels.flatMap((a, index) =>
        labels.slice(0, index).flatMap((b) => (overlap(a, b) ? [`${a.text} and ${b.text}`] : [])),
      );
      const cut = labels.filter(
        ({ x, y, width, height }) =>
          x < width / 2 || y < height / 2 || x > view.width - width / 2 || y > view.height - height / 2,
      );
      expect([clashes, cut]).toEqual([[], []]);

      const pen = new SvgPen(view.width, view.height);
      drawFigure({ pen, theme: LIGHT }, { kind: "drawing", arrangement });
      const drawn = new Set(
        pen.root.children
          .filter(({ tag }) => tag === "path")
          .flatMap(({ attributes }) => [attributes.fill, attributes.stroke]),
      );
      const signs = legend.flatMap((item) => item.signs);
      const isListed = {
        focus: signs.some(({ tone }) => tone === "focus"),
        warn: signs.some(({ tone, ring }) => tone === "warn" || ring === 3),
        cover: signs.some(({ tone, ring }) => tone === "cover" || ring < 3),
        site: signs.some(({ tone, fills }) => tone === "site" || fills?.includes(1)),
        center: signs.some(({ tone }) => tone === "center"),
      };
      expect(Object.fromEntries(Object.keys(isListed).map((tone) => [tone, drawn.has(LIGHT[tone])]))).toEqual(isListed);
    }
  },
);

test("a named place has no number", SLOW, async () => {
  for await (const { labels } of arrangementsOf(states, { algorithm: "gonzalez-1center", k: 5 }))
    expect(labels.filter(({ text }) => /^\d+$/.test(text))).toEqual([]);
});

test("on the world map all land is in view, and a distance's label lies on its line", SLOW, async () => {
  let checked = 0;
  for await (const { labels, view, picture } of arrangementsOf(world, { algorithm: "gonzalez-1center", k: 4 })) {
    const land = view.ground.atlas.land.flat();
    expect(
      land.every(
        (value, at) =>
          (at % 2 ? Math.abs(view.toY(value) / view.height - 0.5) : Math.abs(view.toX(value) / view.width - 0.5)) <=
          0.5,
      ),
    ).toBe(true);
    const label = labels.find(({ kind }) => kind === "length");
    if (!label || view.width < 900) continue;
    const route = routeOf(view, ...picture.lines.find((lines) => lines.labels).ends);
    const gaps = route.flatMap((piece) =>
      Array.from({ length: (piece.length / 2 - 1) * 50 }, (_, at) => {
        const [from, share] = [2 * Math.floor(at / 50), (at % 50) / 50];
        const [x, y] = [0, 1].map((axis) => piece[from + axis] + share * (piece[from + 2 + axis] - piece[from + axis]));
        return Math.hypot(x - label.x, y - label.y);
      }),
    );
    expect(Math.min(...gaps)).toBeLessThan(3);
    checked++;
  }
  expect(checked).toBeGreaterThan(2);
});

test("a sweep's chart gives the room to the part near k, and marks the optimum", SLOW, () => {
  const model = Model.generate("uniform", 200, 1);
  const { run } = runOf(model, { algorithm: "elimination", k: 5 });
  const { radius } = model.solve({ algorithm: "exact", k: 5 });
  const chart = roundsChart({ ...run, bounds: { lower: radius, upper: radius, centers: [] } });
  const { toX, toY } = scalesOf(chart, 900, 90);
  expect(toY(5) - toY(6)).toBeGreaterThan(12);
  expect(toX(run.rounds.findIndex(({ centers }) => centers <= 10))).toBeLessThan(300);
  expect(chart.post.across).toBe(chart.across(run.rounds.findIndex(({ threshold }) => threshold === radius)));
});
