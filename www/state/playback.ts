// Playing: the clock that moves the playhead along the story.

import { computed, effect, signal, untracked } from "@preact/signals";
import type { Position } from "../../package/core/types";
import { compare, endOf, START } from "../engine/positions";
import type { Lab } from "./lab";
import { isAtEnd, storyOf } from "./playhead";
import type { Run } from "./run";
import { beatAt, type Pace } from "./story";

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16];
const MOTION_MILLISECONDS = { longest: 420, shortest: 60 };
const HURRIED_SECONDS = 0.08;
const LOOP_REST_SECONDS = 2.5;
/** A display's frames come a little early or late; without this slack every other one would be skipped. */
const SLACK_SECONDS = 0.006;

export interface Stop {
  position: Position;
  arrive(): void;
}

/** A tool may name the next position at which playing has to stop. */
export type StopFinder = (run: Run, from: Position, signal: AbortSignal) => Promise<Stop | undefined>;

/** The time at the display's next frame or the run's, whichever is first, so that a slow engine is never left idle. */
function nextFrame(run: Run): Promise<number> {
  return new Promise((resolve) => {
    const known = run.snapshot.peek();
    const stopWatching = run.snapshot.subscribe((snapshot) => snapshot !== known && queueMicrotask(wake));
    const request = requestAnimationFrame(wake);
    function wake(): void {
      stopWatching();
      cancelAnimationFrame(request);
      resolve(performance.now() / 1000);
    }
  });
}

export class Playback {
  readonly speed = signal(1);
  readonly pace = signal<Pace>("story");
  readonly loop = signal<[Position, Position] | undefined>(undefined);
  /** How long the present position stays, which is as long as its motion may take. */
  readonly dwellSeconds = signal(Number.POSITIVE_INFINITY);
  /** Positions are passing too fast for their numbers to be read. */
  readonly isHurried = computed<boolean>(() => this.dwellSeconds.value < HURRIED_SECONDS);
  readonly stopFinder = signal<StopFinder | undefined>(undefined);

  constructor(private readonly lab: Lab) {
    const { isPlaying } = lab.playhead;
    effect(() => {
      const [run, findStop] = [lab.lead.value, this.stopFinder.value];
      if (!isPlaying.value || !run) return;
      const playing = new AbortController();
      untracked(() => this.play(run, findStop, playing.signal)).catch((error) => {
        if (!playing.signal.aborted) isPlaying.value = false;
        lab.notices.report(error);
      });
      return () => {
        playing.abort();
        this.dwellSeconds.value = Number.POSITIVE_INFINITY;
      };
    });
  }

  readonly toggle = (): void => {
    const [{ playhead }, run] = [this.lab, this.lab.lead.peek()];
    if (!run) return;
    if (!playhead.isPlaying.peek() && isAtEnd(run)) playhead.place(this.loop.peek()?.[0] ?? START);
    playhead.isPlaying.value = !playhead.isPlaying.peek();
  };

  /** How long the way to the present position may take: 0 if that would be too short to see, or is unwanted. */
  get motionMilliseconds(): number {
    const milliseconds = Math.min(MOTION_MILLISECONDS.longest, 700 * this.dwellSeconds.peek());
    return this.lab.appearance.prefersStillness.peek() || milliseconds < MOTION_MILLISECONDS.shortest
      ? 0
      : milliseconds;
  }

  changeSpeed(by: 1 | -1): void {
    this.speed.value = SPEEDS[SPEEDS.indexOf(this.speed.peek()) + by] ?? this.speed.peek();
  }

  private async play(run: Run, findStop: StopFinder | undefined, signal: AbortSignal): Promise<void> {
    const { playhead, runs, tour } = this.lab;
    while (!run.position.peek() && !signal.aborted && run.isSolving) await nextFrame(run);
    const from = run.position.peek();
    if (signal.aborted) return;
    if (!from) return playhead.seek(START);
    if (run.isAtIntro.peek() && this.pace.peek() === "story") tour.start();
    const isAtRest = compare(from, START) === 0 || compare(from, endOf(run, from.round)) === 0;
    const beat = (at: Position) =>
      beatAt(storyOf(run), at, this.pace.peek(), this.speed.peek(), isAtRest ? undefined : from.round);
    const stop = await findStop?.(run, from, signal);
    // The first move comes at once, so that the button is felt to work.
    let arrived = Number.NEGATIVE_INFINITY;
    for (let now = await nextFrame(run); !signal.aborted; now = await nextFrame(run)) {
      run.signal.throwIfAborted();
      const at = run.position.peek();
      if (!at || !runs.peek().every((each) => each.isSettled)) continue;
      if (!run.isAtIntro.peek() && tour.holds(run.snapshot.peek(), now, this.speed.peek())) continue;
      const range = this.loop.peek();
      if (range && (compare(at, range[1]) >= 0 || isAtEnd(run))) {
        if (now - arrived < LOOP_REST_SECONDS / this.speed.peek()) continue;
        playhead.place(range[0]);
      } else if (compare(at, endOf(run)) === 0) {
        if (run.isSolving) continue;
        playhead.isPlaying.value = false;
        return playhead.place("end");
      } else {
        const { seconds, next } = beat(at);
        if (now - arrived < seconds - SLACK_SECONDS) continue;
        if (stop && compare(next, stop.position) >= 0) {
          playhead.seek(stop.position);
          return stop.arrive();
        }
        this.dwellSeconds.value = beat(next).seconds;
        playhead.place(range && compare(next, range[1]) > 0 ? range[1] : next);
      }
      arrived = now;
    }
  }
}
