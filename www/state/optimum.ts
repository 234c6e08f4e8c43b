// The optimum of each problem on an instance, searched for in the background, or else proven bounds.

import { signal } from "@preact/signals";
import { isRefusal } from "../../package/core/refusal";
import type { Options } from "../../package/core/types";
import { isCancellation, ownedBy, pause } from "../engine/aborting";
import type { EngineWorker } from "../engine/engine-worker";
import type { Pool } from "../engine/pool";
import type { Source } from "../engine/source";
import type { Bounds } from "../explain/snapshot";
import { messageOf } from "./notices";

const SEARCH_SECONDS = 5;
/** Who serves whom in the optimum takes 12 bytes a vertex, and is kept for every problem asked. */
const MOST_ASSIGNED = 100_000;
/** No search starts for a run that is replaced sooner, as while a point is dragged. */
const SETTLE_MILLISECONDS = 60;
export const UNKNOWN: Bounds = { lower: 0, upper: Number.POSITIVE_INFINITY, centers: [] };

function problemOf({ k, alpha = 1, open = [], radius }: Options): string {
  return radius === undefined ? `k ${k} ${alpha} ${open}` : `radius ${radius} ${alpha} ${open}`;
}

/** Asks about the problem alone, so that the answer serves every algorithm. */
async function findBounds({ call }: EngineWorker, { k, alpha, open, radius }: Options): Promise<Bounds> {
  if (radius !== undefined) {
    const { lower, centers } = await call(
      "fewestCenters",
      { algorithm: "elimination", alpha, open, radius },
      SEARCH_SECONDS,
    );
    return { lower, upper: centers.length, centers };
  }
  const best = await call("solve", { algorithm: "exact", k, alpha, open, timeLimit: SEARCH_SECONDS });
  const all = await call("assign", best.centers, alpha ?? 1);
  const assignment = all.nearest.length <= MOST_ASSIGNED ? all : undefined;
  return { lower: best.lowerBound, upper: best.radius, centers: best.centers, assignment };
}

export class OptimumSearch {
  readonly bounds = signal(UNKNOWN);
  readonly isWorking = signal(true);
  /** Why the engine stopped, if it did. */
  readonly failure = signal("");
  readonly finished: Promise<void>;

  constructor(
    find: () => Promise<Bounds>,
    readonly life: AbortController,
  ) {
    this.finished = this.search(find);
  }

  private async search(find: () => Promise<Bounds>): Promise<void> {
    try {
      await pause(this.life.signal, SETTLE_MILLISECONDS);
      this.bounds.value = await find();
    } catch (error) {
      // A refused problem is too large for `exact`, or else the run is refused too, and says why.
      if (!isRefusal(error) && !isCancellation(error)) this.failure.value = messageOf(error);
    }
    this.isWorking.value = false;
    this.life.abort();
  }
}

export class Optima {
  private readonly searches = new Map<string, OptimumSearch>();

  constructor(
    private readonly pool: Pool,
    private readonly source: Source,
    private readonly signal: AbortSignal,
  ) {}

  of(options: Options): OptimumSearch {
    const known = this.searches.get(problemOf(options));
    if (known && !known.failure.peek()) return known;
    const life = ownedBy(this.signal);
    const find = () => this.pool.run(this.source, life.signal, (worker) => findBounds(worker, options));
    const search = new OptimumSearch(find, life);
    this.searches.set(problemOf(options), search);
    return search;
  }

  /** Ends the unfinished searches that none of `wanted` waits for. */
  keepOnly(wanted: Options[]): void {
    for (const [problem, search] of this.searches) {
      if (!search.isWorking.peek() || wanted.map(problemOf).includes(problem)) continue;
      search.life.abort();
      this.searches.delete(problem);
    }
  }
}
