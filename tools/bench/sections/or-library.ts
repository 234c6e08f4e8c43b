// Every algorithm on the paper's 40 graphs, checked against the reference radii.

import { dirname } from "node:path";
import type { Options, Solution } from "../../../package/core/types";
import { PAPER_SUMMARY } from "../../../package/table/paper";
import { expectedRadii, OR_LIBRARY } from "../data";
import { freshEngine } from "../engine";
import { command, measure, runPass, sum, total } from "../measure";
import { agreeing, duration, label, table } from "../report";

const RANDOM = ["greedy-random", "gonzalez-random", "shmoys-random"];
const DETERMINISTIC = [
  "greedy-1center",
  "greedy-plus",
  "gonzalez-1center",
  "gonzalez-plus",
  "shmoys-degree",
  "hochbaum-shmoys",
  "elimination",
];
const SEEDS = 10;

function meanRatio(radii: number[]): number {
  return sum(expectedRadii("exact").map((optimum, index) => radii[index] / optimum)) / radii.length;
}

function papersMean(algorithm: string): string {
  return PAPER_SUMMARY[algorithm]?.[0].toFixed(3) ?? "";
}

export async function benchElimination(): Promise<void> {
  const row = table("run", "reading and shortest paths", "sweeps", "files to answers", "expected radii");
  const expected = expectedRadii("elimination");
  const { first, best } = await measure(OR_LIBRARY, { algorithm: "elimination" });
  const uncovered = await measure(OR_LIBRARY, { algorithm: "elimination", coveredRule: false }, 1);
  for (const [name, pass, radii] of [
    ["first", first, expected],
    ["best", best, expected],
    ["covered rule off, first", uncovered.first, expectedRadii("elimination-no-covered-rule")],
  ] as const) {
    row(name, ...[pass.reading, pass.solving, total(pass)].map(duration), agreeing(pass.radii, radii));
  }
  const { printed, seconds } = command<Solution[]>("table", dirname(OR_LIBRARY[0].path), "--algorithms", "elimination");
  const radii = printed.map(({ radius }) => radius);
  row("`kcenter table --json`, the whole process by the clock", "", "", duration(seconds), agreeing(radii, expected));
}

export async function benchHeuristics(): Promise<void> {
  const row = table("algorithm", "all 40", "radius ÷ optimum", "the paper's", "expected radii");
  const engine = await freshEngine();
  for (const algorithm of [...DETERMINISTIC, ...RANDOM]) {
    const isRandom = RANDOM.includes(algorithm);
    const passes = Array.from({ length: isRandom ? SEEDS : 1 }, (_, index) =>
      runPass(engine, OR_LIBRARY, { algorithm, seed: index + 1 }),
    );
    row(
      label({ algorithm }),
      duration(passes[0].solving),
      (sum(passes.map(({ radii }) => meanRatio(radii))) / passes.length).toFixed(3),
      papersMean(algorithm),
      isRandom ? "" : agreeing(passes[0].radii, expectedRadii(algorithm)),
    );
  }
}

export async function benchSearches(): Promise<void> {
  const row = table("algorithm", "all 40", "slowest graph", "radius ÷ optimum", "optima found", "proved");
  const optima = expectedRadii("exact");
  const runs: Options[] = [
    { algorithm: "tabu" },
    { algorithm: "vns" },
    { algorithm: "weighting" },
    { algorithm: "exact", sweep: "bisect" },
    { algorithm: "exact", sweep: "descend" },
  ];
  for (const options of runs) {
    const { algorithm } = options;
    const engine = await freshEngine();
    const passes = OR_LIBRARY.map((file) => runPass(engine, [file], options));
    const [times, radii] = [passes.map(({ solving }) => solving), passes.flatMap(({ radii }) => radii)];
    const found = radii.filter((radius, index) => radius === optima[index]).length;
    const proved = passes.filter(({ solutions }) => solutions[0].optimal).length;
    row(
      label(options),
      duration(sum(times)),
      duration(Math.max(...times)),
      meanRatio(radii).toFixed(3),
      algorithm === "exact" ? agreeing(radii, optima) : `${found} of 40`,
      proved,
    );
  }
}
