// A small instance on which a script is far from the optimum. The engine's own search cannot call into a sandbox, so
// this one breeds a batch at a time: the worst instances so far each have a point moved.

import { refusal } from "../../package/core/refusal";
import type { BadCase } from "../../package/core/types";
import { seededRandom, upTo } from "../../package/script/problem";
import type { Pool } from "../engine/pool";
import type { RunOptions } from "../engine/source";
import {
  anywhere,
  below,
  hasRoom,
  MOST_POINTS,
  type Point,
  type Random,
  scatter,
  type Tried,
  withTrials,
} from "./trials";

const [GENERATIONS, KEPT, CHILDREN] = [50, 8, 6];

function moved(points: Point[], reach: number, random: Random): Point[] {
  const vertex = below(random, points.length);
  const near = points[vertex].map((coordinate) => coordinate + below(random, 2 * reach + 1) - reach) as Point;
  const point = below(random, 6) === 0 ? anywhere(random) : near;
  return hasRoom(points.toSpliced(vertex, 1), point) ? points.with(vertex, point) : moved(points, reach, random);
}

function radiusOf({ ours, points }: Tried): number {
  if (typeof ours !== "string") return ours.radius;
  throw refusal(`the script fails on an instance of ${points.length} points, which Check against can find: ${ours}`);
}

export function findBadCase(
  pool: Pool,
  options: RunOptions,
  n: number,
  seed: number,
  signal: AbortSignal,
): Promise<BadCase> {
  if (n > MOST_POINTS) throw refusal(`a script's bad case has up to ${MOST_POINTS} points, not ${n}`);
  const [random, k] = [seededRandom(seed), options.k ?? 1];
  const ratio = (tried: Tried) => radiusOf(tried) / tried.theirs.radius;
  return withTrials(
    pool,
    options,
    () => ({ algorithm: "exact" }),
    signal,
    async (tryAll) => {
      let kept: Tried[] = [];
      let batch = upTo(KEPT * CHILDREN).map(() => scatter(n, random));
      for (let left = GENERATIONS; left > 0; left--) {
        const tried = await tryAll(batch.map((points) => ({ points, k })));
        kept = [...tried, ...kept].sort((a, b) => ratio(b) - ratio(a)).slice(0, KEPT);
        batch = kept.flatMap(({ points }) => upTo(CHILDREN).map(() => moved(points, 2 + (left >> 1), random)));
      }
      return { places: kept[0].points.flat(), radius: radiusOf(kept[0]), optimum: kept[0].theirs.radius };
    },
  );
}
