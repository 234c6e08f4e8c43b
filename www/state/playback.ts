// Playing: the clock that moves the playhead along the story.

import { effect, signal, untracked } from "@preact/signals";
import type { Position } from "../../package/core/types";
import { compare, endOf, START } from "../engine/positions";
import { lead, runs } from "./lab";
import { report } from "./notices";
import { isAtEnd, isPlaying, place, seek, storyOf } from "./playhead";
import type { Run } from "./run";
import { beatAt, type Pace } from "./story";

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16];
const LOOP_REST_SECONDS = 2.5;
/** A display's frames come a little early or late; without this slack every other one would be skipped. */
const SLACK_SECONDS = 0.006;

export const speed = signal(1);
export const pace = signal<Pace>("story");
export const loop = signal<[Position, Position] | undefined>(undefined);
/** How long the present position stays, which is as long as its motion may take. */
export const dwellSeconds = signal(Number.POSITIVE_INFINITY);

export interface Stop {
  position: Position;
  arrive(): void;
}

/** A tool may name the next position at which playing has to stop. */
export type StopFinder = (run: Run, from: Position, signal: AbortSignal) => Promise<Stop | undefined>;
export const stopFinder = signal<StopFinder | undefined>(undefined);

export function togglePlaying(): void {
  const run = lead.peek();
  if (!run) return;
  if (!isPlaying.peek() && isAtEnd(run)) place(loop.peek()?.[0] ?? START);
  isPlaying.value = !isPlaying.peek();
}

export function changeSpeed(by: 1 | -1): void {
  speed.value = SPEEDS[SPEEDS.indexOf(speed.peek()) + by] ?? speed.peek();
}

/** The time at the display's next frame or the run's, whichever is first, so that a slow engine is never left idle. */
function nextFrame(run: Run): Promise<number> {
  return new Promise((resolve) => {
    const known = run.shot.peek();
    const stopWatching = run.shot.subscribe((shot) => shot !== known && queueMicrotask(wake));
    const request = requestAnimationFrame(wake);
    function wake(): void {
      stopWatching();
      cancelAnimationFrame(request);
      resolve(performance.now() / 1000);
    }
  });
}

async function play(run: Run, findStop: StopFinder | undefined, signal: AbortSignal): Promise<void> {
  while (!run.position.peek() && !signal.aborted && run.status.peek() === "solving") await nextFrame(run);
  const from = run.position.peek();
  if (signal.aborted) return;
  if (!from) return seek(START);
  const favourite = compare(from, START) === 0 || compare(from, endOf(run, from.round)) === 0 ? undefined : from.round;
  const stop = await findStop?.(run, from, signal);
  // The first move comes at once, so that the button is felt to work.
  let arrived = Number.NEGATIVE_INFINITY;
  for (let now = await nextFrame(run); !signal.aborted; now = await nextFrame(run)) {
    const at = run.position.peek();
    if (!at || !runs.peek().every((each) => each.isSettled)) continue;
    const range = loop.peek();
    const isLast = compare(at, endOf(run)) === 0;
    if (range && (compare(at, range[1]) >= 0 || isAtEnd(run))) {
      if (now - arrived < LOOP_REST_SECONDS / speed.peek()) continue;
      place(range[0]);
    } else if (isLast) {
      if (run.status.peek() !== "solving") return seek("end");
      continue;
    } else {
      const beat = (position: Position) => beatAt(storyOf(run), position, pace.peek(), speed.peek(), favourite);
      const { seconds, next } = beat(at);
      if (now - arrived < seconds - SLACK_SECONDS) continue;
      if (stop && compare(next, stop.position) >= 0) {
        seek(stop.position);
        return stop.arrive();
      }
      dwellSeconds.value = beat(next).seconds;
      place(range && compare(next, range[1]) > 0 ? range[1] : next);
    }
    arrived = now;
  }
}

export function startPlayback(): void {
  effect(() => {
    const [run, findStop] = [lead.value, stopFinder.value];
    if (!isPlaying.value || !run) return;
    const controller = new AbortController();
    untracked(() => play(run, findStop, controller.signal)).catch((error) => {
      if (!controller.signal.aborted) isPlaying.value = false;
      report(error);
    });
    return () => {
      controller.abort();
      dwellSeconds.value = Number.POSITIVE_INFINITY;
    };
  });
}
