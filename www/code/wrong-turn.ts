// The first of a script's centers with which no optimal solution remains.

import { isRefusal } from "../../package/core/refusal";
import type { Position, WrongTurn } from "../../package/core/types";
import type { Call } from "../engine/engine-worker";

/** Asks `exact` again with the centers so far as open ones, whenever a center is not in the optimum at hand. */
export async function firstFatal(
  call: Call,
  { k, open }: { k: number; open: number[] },
  choices: [Position, number][],
  optimum: number,
  seconds: number,
): Promise<WrongTurn> {
  const deadline = performance.now() + 1000 * seconds;
  const kept = [...open];
  async function optimal(): Promise<number[] | "none" | "undecided"> {
    const timeLimit = Math.max(0, deadline - performance.now()) / 1000;
    const best = await call("solve", { algorithm: "exact", k, open: kept, timeLimit }).catch((error) =>
      // More than k are kept, or they leave no way to serve every client.
      isRefusal(error) && kept.length > open.length ? undefined : Promise.reject(error),
    );
    return !best || best.lowerBound > optimum ? "none" : best.radius <= optimum ? best.centers : "undecided";
  }
  let alternative = await optimal();
  for (const [position, vertex] of choices) {
    if (typeof alternative === "string") break;
    kept.push(vertex);
    const next: typeof alternative | "none" | "undecided" = alternative.includes(vertex)
      ? alternative
      : await optimal();
    if (next === "none") return { kind: "found", position, vertex, eliminated: false, alternative };
    alternative = next;
  }
  return { kind: typeof alternative === "string" ? "undecided" : "never" };
}
