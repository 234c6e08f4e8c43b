// Every algorithm on the paper's 40 graphs, checked against the reference radii.

import type { Options } from "../../../package/core/types";
import { PAPER_SUMMARY } from "../../../package/table/paper";
import { expectedRadii, OR_LIBRARY } from "../data";
import { freshEngine } from "../engine";
import { measure, runPass, sum, total } from "../measure";
import { native } from "../peers";
import { agreeing, duration, label, table, target } from "../report";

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
  const row = table("run", "reading and shortest paths", "sweeps", "files to answers", "expected radii", "target");
  const expected = expectedRadii("elimination");
  const { first, best } = await measure(OR_LIBRARY, { algorithm: "elimination" });
  const uncovered = await measure(OR_LIBRARY, { algorithm: "elimination", coveredRule: false }, 1);
  const plain = native(OR_LIBRARY, { algorithm: "elimination" }, { passes: 1, plain: true });
  const speedup = plain.solving / best.solving;
  for (const [name, pass, radii, goal] of [
    ["first", first, expected, target("1.5 s", total(first) <= 1.5)],
    ["best", best, expected, ""],
    ["covered rule off, first", uncovered.first, expectedRadii("elimination-no-covered-rule"), ""],
    [
      "plain transcription, native",
      plain,
      expected,
      target(`10 × our sweeps (is ${speedup.toFixed(0)} ×)`, speedup >= 10),
    ],
  ] as const) {
    row(name, ...[pass.reading, pass.solving, total(pass)].map(duration), agreeing(pass.radii, radii), goal);
  }
}

export async function benchHeuristics(): Promise<void> {
  const row = table("algorithm", "all 40", "radius ÷ optimum", "the paper's", "expected radii");
  const engine = await freshEngine();
  const passes = [...DETERMINISTIC, ...RANDOM].map((algorithm) => {
    const pass = runPass(engine, OR_LIBRARY, { algorithm });
    const check = RANDOM.includes(algorithm) ? "" : agreeing(pass.radii, expectedRadii(algorithm));
    row(`\`${algorithm}\``, duration(pass.solving), meanRatio(pass.radii).toFixed(3), papersMean(algorithm), check);
    return pass;
  });
  const seconds = passes[0].reading + sum(passes.map(({ solving }) => solving));
  row(`all ten, reading once (${target("target 8 s", seconds <= 8)})`, duration(seconds), "", "", "");
}

export async function benchRandom(): Promise<void> {
  const row = table("algorithm", `radius ÷ optimum, ${SEEDS} seeds`, "best seed", "worst seed", "the paper's");
  const engine = await freshEngine();
  const models = OR_LIBRARY.map(engine.open);
  for (const algorithm of RANDOM) {
    const radii = (options: Options) => models.map((model) => model.solve(options).radius);
    const means = Array.from({ length: SEEDS }, (_, index) => meanRatio(radii({ algorithm, seed: index + 1 })));
    const figures = [sum(means) / SEEDS, Math.min(...means), Math.max(...means)];
    row(`\`${algorithm}\``, ...figures.map((mean) => mean.toFixed(3)), papersMean(algorithm));
  }
}

export async function benchSearches(): Promise<void> {
  const row = table("algorithm", "all 40", "slowest graph", "radius ÷ optimum", "optima found", "proved", "target");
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
    const goals: Record<string, string | undefined> = {
      weighting: target("40 optima", found === 40),
      exact: target("40 proofs in 30 s", proved === 40 && sum(times) <= 30),
    };
    row(
      label(options),
      duration(sum(times)),
      duration(Math.max(...times)),
      meanRatio(radii).toFixed(3),
      algorithm === "exact" ? agreeing(radii, optima) : `${found} of 40`,
      proved,
      goals[algorithm] ?? target("1.025", meanRatio(radii) <= 1.025),
    );
  }
}
