// What a lesson is, and how its numbers are worked out.

import { formatNumber } from "../../package/core/numbers";
import type { Options, Position, Round, Solution } from "../../package/core/types";

export interface Page {
  /** `{run.figure}` stands for a figure of one of the lesson's runs. */
  text: string;
  run: string;
  /** "end", or a round (negative from the last), a step and a phase. */
  at: "end" | [round: number, step: number, phase: number];
  showsOptimum?: boolean;
}

export interface Lesson {
  id: string;
  title: string;
  points: [number, number][];
  runs: Record<string, Options>;
  pages: Page[];
}

export interface Outcome {
  solution: Solution;
  rounds: Round[];
  optimum: number;
}

export type Solver = (options: Options) => Promise<Omit<Outcome, "optimum">>;

export function csvOf({ points }: Lesson): string {
  return ["x,y", ...points].join("\n");
}

export async function outcomesOf(lesson: Lesson, solve: Solver): Promise<Record<string, Outcome>> {
  const outcomes: Record<string, Outcome> = {};
  for (const [name, options] of Object.entries(lesson.runs)) {
    const outcome = await solve(options);
    outcomes[name] = {
      ...outcome,
      optimum: (await solve({ algorithm: "exact", k: outcome.solution.k })).solution.radius,
    };
  }
  return outcomes;
}

const FIGURES: Record<string, (outcome: Outcome) => number> = {
  k: ({ solution }) => solution.k,
  radius: ({ solution }) => solution.radius,
  half: ({ solution }) => solution.radius / 2,
  optimum: ({ optimum }) => optimum,
  ratio: ({ solution, optimum }) => solution.radius / optimum,
  centers: ({ solution }) => solution.centers.length,
  first: ({ solution }) => solution.centers[0] + 1,
  rounds: ({ rounds }) => rounds.length,
  threshold: ({ solution }) => solution.threshold ?? Number.NaN,
  thresholdBefore: ({ rounds }) => rounds.at(-2)?.threshold ?? Number.NaN,
  centersBefore: ({ rounds }) => rounds.at(-2)?.centers ?? Number.NaN,
};

export function fillIn(text: string, outcomes: Record<string, Outcome>): string {
  return text.replace(/\{(\w+)\.(\w+)\}/g, (_, run, figure) => formatNumber(FIGURES[figure](outcomes[run])));
}

export function targetOf({ at, run }: Page, outcomes: Record<string, Outcome>): Position | "end" {
  if (at === "end") return at;
  const [round, step, phase] = at;
  return { round: round < 0 ? outcomes[run].rounds.length + round : round, step, phase };
}
