// Moving about the leading run, with a compared run following.

import { batch, signal } from "@preact/signals";
import type { Position } from "../../package/core/types";
import { compare, endOf, move, type Stride } from "../engine/positions";
import { endAsks, lead, runs } from "./lab";
import type { Run, Target } from "./run";
import { positionAt, progressAt, type Story } from "./story";

export const isPlaying = signal(false);
export const movesTogether = signal(true);

export function storyOf(run: Run): Story {
  const { rounds, phases, algorithm, status } = run;
  return { rounds, phases, kind: algorithm.family.kind, isComplete: status.peek() !== "solving" };
}

export function isAtEnd(run: Run, position: Position | undefined = run.position.value): boolean {
  return run.status.value === "solved" && position !== undefined && compare(position, endOf(run)) === 0;
}

/** Runs that count alike take the same position; others are equally far into their stories. */
function counterpart(leader: Run, follower: Run, target: Target): Target {
  if (target === "end" || follower.rounds.length === 0 || leader.rounds.length === 0) return target;
  const [ours, theirs] = [leader, follower].map((run) => run.algorithm.family);
  const areSingle = leader.rounds.length === 1 && follower.rounds.length === 1;
  const countAlike = ours.kind === "growth" ? theirs.kind === "growth" && areSingle : ours.name === theirs.name;
  return countAlike ? target : positionAt(storyOf(follower), progressAt(storyOf(leader), target));
}

/** Moves the playhead without pausing. */
export function place(wanted: Target): void {
  const leader = lead.peek();
  if (!leader) return;
  const target = wanted !== "end" && isAtEnd(leader, wanted) ? "end" : wanted;
  batch(() => {
    for (const run of runs.peek()) {
      if (run === leader) run.target.value = target;
      else if (movesTogether.peek()) run.target.value = counterpart(leader, run, target);
    }
  });
}

export function seek(target: Target): void {
  isPlaying.value = false;
  if (target === "end") endAsks.count++;
  place(target);
}

export function stride(size: Stride, direction: 1 | -1): void {
  const run = lead.peek();
  const position = run?.position.peek();
  if (run && position) seek(move(run, position, size, direction));
}
