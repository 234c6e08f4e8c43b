// The breakpoints, and the search for the next place where one is hit.

import { signal } from "@preact/signals";
import type { Breakpoint, Position } from "../../package/core/types";
import { pause } from "../engine/aborting";
import type { Run } from "./run";
import type { Work } from "./tasks";

export interface NamedBreakpoint {
  name: string;
  point: Breakpoint;
}

/** A position, and which of the points is hit there. */
type Hit = [Position, number];

export class Breakpoints {
  readonly all = signal<NamedBreakpoint[]>([]);

  has(name: string): boolean {
    return this.all.value.some((known) => known.name === name);
  }

  add(wanted: NamedBreakpoint): void {
    if (!this.has(wanted.name)) this.all.value = [...this.all.peek(), wanted];
  }

  toggle(wanted: NamedBreakpoint): void {
    if (this.has(wanted.name)) this.all.value = this.all.peek().filter(({ name }) => name !== wanted.name);
    else this.add(wanted);
  }
}

/** The next hit after or before `from`. */
export function findHit(
  run: Run,
  points: Breakpoint[],
  from: Position,
  by: 1 | -1,
  owner: AbortSignal,
): Promise<Hit | undefined> {
  const search: Work<Hit | undefined> = async (signal, progress) => {
    for (let round = from.round; round >= 0; ) {
      if (round >= run.rounds.length) {
        if (!run.isSolving) break;
        await pause(signal, 50);
      }
      signal.throwIfAborted();
      const slice = await run.call("findHit", run.id, points, round, from, by);
      if ("found" in slice) return slice.found;
      round = slice.next;
      progress(`round ${round} of ${run.rounds.length}`);
    }
    return undefined;
  };
  return run.task("Searching the run", search, owner);
}
