// Trying a script, and a built-in beside it, on many small instances in the plane.

import { isRefusal } from "../../package/core/refusal";
import type { Options, Solution } from "../../package/core/types";
import { answerFrom } from "../../package/script/answer";
import { toIndex } from "../../package/script/posing";
import { distanceOf, type Problem, upTo } from "../../package/script/problem";
import { describeFault } from "../../package/script/program";
import { ownedBy } from "../engine/aborting";
import type { Pool } from "../engine/pool";
import type { RunOptions } from "../engine/source";
import { Sandbox } from "./sandbox";
import { programOf } from "./solving";

export type Point = [x: number, y: number];
export type Random = () => number;

export interface Trial {
  points: Point[];
  k: number;
}

export interface Tried extends Trial {
  /** The script's answer, or why it has none. */
  ours: Pick<Solution, "centers" | "radius"> | string;
  theirs: Solution;
  rival: Options;
}

export type Try = (trials: Trial[]) => Promise<Tried[]>;

export const MOST_POINTS = 30;
/** As for the engine's own bad cases: the generated instances' extent, and room for each point's number. */
const [WIDTH, HEIGHT, LEAST_GAP] = [160, 100, 9];

export const below = (random: Random, bound: number): number => Math.floor(random() * bound);
export const anywhere = (random: Random): Point => [below(random, WIDTH + 1), below(random, HEIGHT + 1)];

export function hasRoom(points: Point[], [x, y]: Point): boolean {
  const isInside = x >= 0 && x <= WIDTH && y >= 0 && y <= HEIGHT;
  return isInside && points.every(([a, b]) => (a - x) ** 2 + (b - y) ** 2 >= LEAST_GAP ** 2);
}

export function scatter(n: number, random: Random): Point[] {
  const points: Point[] = [];
  while (points.length < n) points.push(...[anywhere(random)].filter((point) => hasRoom(points, point)));
  return points;
}

function problemOf({ points, k }: Trial, { seed = 1, sweep }: Options): Problem {
  const [all, places] = [upTo(points.length), Float64Array.from(points.flat())];
  return {
    n: points.length,
    k,
    seed,
    bisects: sweep === "bisect",
    sites: all,
    clients: all,
    open: [],
    costs: { places },
  };
}

function judge(returned: unknown, problem: Problem): Tried["ours"] {
  try {
    const [centers, distance] = [answerFrom(returned, problem), distanceOf(problem)];
    const costs = problem.clients.map((client) => Math.min(...centers.map((center) => distance(center, client))));
    return { centers: centers.map(toIndex), radius: Math.max(...costs) };
  } catch (error) {
    if (isRefusal(error)) return (error as Error).message;
    throw error;
  }
}

/** `rivalOf` is given the script's first center. The sandbox lasts as long as `search`. */
export async function withTrials<Result>(
  pool: Pool,
  options: RunOptions,
  rivalOf: (first: number | undefined) => Options,
  signal: AbortSignal,
  search: (tryAll: Try) => Promise<Result>,
): Promise<Result> {
  const largest = problemOf({ points: upTo(MOST_POINTS).map((x) => [x, 0]), k: 1 }, options);
  const [program, life] = [await programOf(options), ownedBy(signal)];
  const sandbox = new Sandbox(program, largest, life.signal);
  const tryAll: Try = async (trials) => {
    const problems = trials.map((trial) => problemOf(trial, options));
    const outcomes = await sandbox.ask("solveEach", [problems]);
    const tried = trials.map((trial, at) => {
      const fault = outcomes.at(at)?.fault;
      const ours = fault ? describeFault(fault) : judge(outcomes.at(at)?.centers, problems[at]);
      return {
        ...trial,
        ours,
        rival: { ...rivalOf(typeof ours === "string" ? undefined : ours.centers[0]), k: trial.k },
      };
    });
    const asked = tried.map(({ points, rival }): [number[], Options] => [points.flat(), rival]);
    const answers = await pool.run(undefined, signal, ({ call }) => call("solveEach", asked));
    return tried.map((each, at) => ({ ...each, theirs: answers[at] }));
  };
  return search(tryAll).finally(() => life.abort());
}
