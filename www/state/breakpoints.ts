// The breakpoints, and the search for the next place where one is hit.

import { signal } from "@preact/signals";
import type { Breakpoint, Position } from "../../package/core/types";
import { withTask } from "./notices";
import type { Run } from "./run";

export interface NamedBreakpoint {
  name: string;
  point: Breakpoint;
}

export const breakpoints = signal<NamedBreakpoint[]>([]);

export function toggleBreakpoint(wanted: NamedBreakpoint): void {
  const others = breakpoints.peek().filter(({ name }) => name !== wanted.name);
  breakpoints.value = others.length < breakpoints.peek().length ? others : [...others, wanted];
}

/** The position of the next hit after or before `from`, and which point is hit there. */
export function findHit(
  run: Run,
  points: Breakpoint[],
  from: Position,
  by: 1 | -1,
): Promise<[Position, number] | undefined> {
  return withTask("Searching the run", async (signal, progress) => {
    for (let round = from.round; round >= 0; ) {
      if (round >= run.rounds.length) {
        if (run.status.peek() !== "solving") break;
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
      signal.throwIfAborted();
      const slice = await run.engine.findHit(run.id, points, round, from, by);
      if ("found" in slice) return slice.found;
      round = slice.next;
      progress(`round ${round} of ${run.rounds.length}`);
    }
    return undefined;
  });
}
