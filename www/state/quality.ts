// How good a result is: the optimum, worked out in the background, or else proven bounds.

import { type Signal, signal } from "@preact/signals";
import type { Options, Solution } from "../../package/core/types";
import { type RemoteEngine, runJob } from "../engine/pool";
import type { Instance } from "./instance";
import { algorithmOf } from "./lab";
import type { Run } from "./run";

export const PROOF_SECONDS = 5;
/** No proof starts for a run that is replaced sooner, as while a point is dragged. */
const SETTLE_MILLISECONDS = 60;

/** Bounds on the least radius or, for a fixed radius, on the fewest centers. */
export interface Quality {
  lower: number;
  upper: number;
  /** Centers that reach `upper`. */
  centers: number[];
  isWorking: boolean;
}

const UNKNOWN: Quality = { lower: 0, upper: Number.POSITIVE_INFINITY, centers: [], isWorking: true };

interface Inquiry {
  quality: Signal<Quality>;
  controller: AbortController;
  finished: Promise<void>;
}

/** By instance and problem, so that another algorithm on the same problem needs no new proof. */
const inquiries = new Map<Instance, Map<string, Inquiry>>();

function problemOf({ k, alpha = 1, radius }: Options): string {
  return radius === undefined ? `k ${k} ${alpha}` : `radius ${radius} ${alpha}`;
}

async function leastRadius({ options: { k, alpha }, instance }: Run, engine: RemoteEngine): Promise<Partial<Quality>> {
  if (instance.n > algorithmOf("exact").maxVertices) return {};
  const { lowerBound, radius, centers } = await engine.solve({
    algorithm: "exact",
    k,
    alpha,
    timeLimit: PROOF_SECONDS,
  });
  return { lower: lowerBound, upper: radius, centers };
}

/** Bisects on the number of centers, asking `exact` about each. */
async function fewestCenters(run: Run, found: Solution, engine: RemoteEngine): Promise<Partial<Quality>> {
  const { alpha = 1, radius = 0 } = run.options;
  const deadline = performance.now() + 1000 * PROOF_SECONDS;
  let [lower, centers] = [alpha, found.centers];
  while (lower < centers.length && run.instance.n <= algorithmOf("exact").maxVertices && performance.now() < deadline) {
    const [k, timeLimit] = [(lower + centers.length - 1) >> 1, Math.max(0, deadline - performance.now()) / 1000];
    // The only refusal left is that of a graph with more components than k.
    const best = await engine.solve({ algorithm: "exact", k, alpha, timeLimit }).catch(() => undefined);
    if (best && best.radius <= radius) centers = best.centers;
    else if (!best || best.lowerBound > radius) lower = k + 1;
  }
  return { lower, upper: centers.length, centers };
}

async function inquire(run: Run, quality: Signal<Quality>, signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
  if (run.options.radius !== undefined) await run.finished;
  const found = run.solution.peek();
  const job = (engine: RemoteEngine) =>
    run.options.radius === undefined
      ? leastRadius(run, engine)
      : found
        ? fewestCenters(run, found, engine)
        : Promise.resolve({});
  // A problem that `exact` refuses is refused by the run too, which says why.
  const bounds = await runJob(run.instance.source, signal, job).catch(() => ({}));
  quality.value = { ...UNKNOWN, ...bounds, isWorking: false };
}

function inquiryOf(run: Run): Inquiry {
  const known = inquiries.get(run.instance) ?? new Map<string, Inquiry>();
  let inquiry = known.get(problemOf(run.options));
  if (!inquiry) {
    const [quality, controller] = [signal(UNKNOWN), new AbortController()];
    inquiry = { quality, controller, finished: inquire(run, quality, controller.signal) };
    inquiries.set(run.instance, known.set(problemOf(run.options), inquiry));
  }
  return inquiry;
}

/** Forgets other instances, and stops the proofs that none of `runs` waits for. */
export function keepInquiriesOf(runs: Run[]): void {
  for (const [instance, known] of inquiries) {
    const wanted = runs.filter((run) => run.instance === instance).map((run) => problemOf(run.options));
    for (const [problem, { quality, controller }] of known) {
      const isWorthKeeping = wanted.length > 0 && quality.peek().centers.length > 0;
      if (wanted.includes(problem) || isWorthKeeping) continue;
      controller.abort();
      known.delete(problem);
    }
    if (wanted.length === 0) inquiries.delete(instance);
  }
}

/** What the background proof and the run itself know between them. */
export function qualityOf(run: Run): Quality {
  const [quality, own] = [inquiryOf(run).quality.value, run.solution.value];
  if (!own || run.options.radius !== undefined) return quality;
  const best = own.radius < quality.upper ? { upper: own.radius, centers: own.centers } : {};
  return { ...quality, ...best, lower: Math.max(quality.lower, own.lowerBound) };
}

export async function settledQualityOf(run: Run): Promise<Quality> {
  await Promise.all([run.finished, inquiryOf(run).finished]);
  return qualityOf(run);
}
