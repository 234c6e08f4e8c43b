// The pace at which one press of Play tells a run, and the scrubber's scale, which follows it.

import type { Kind, Position } from "../../package/core/types";
import {
  afterStep,
  atEvent,
  clamp,
  endOf,
  eventIndex,
  move,
  type Outline,
  type Stride,
  startOf,
} from "../engine/positions";

export type Pace = "story" | Stride;

export interface Story extends Outline {
  kind: Kind;
  /** False while more rounds may come. */
  isComplete: boolean;
}

/** Rounds `from` to `to`, exclusive, told in strides of one size, in at most so many seconds. */
interface Chapter {
  from: number;
  to: number;
  stride: Stride;
  seconds: number;
}

/** The time that a stride gets when there is no hurry. */
const NATURAL_SECONDS: Record<Stride, number> = { phase: 1.5, step: 0.9, round: 0.5 };
/** However long a chapter is, its first steps go slowly enough to be followed. */
const UNHURRIED_STEPS = 4;
const FRAME_SECONDS = 1 / 60;

function chapters({ kind, rounds, isComplete }: Story): Chapter[] {
  const count = rounds.length;
  const cuts: Record<Kind, [to: number, Stride, seconds: number][]> = {
    growth: [
      [count - 1, "round", 12],
      [count, "phase", 40],
    ],
    sweep: isComplete
      ? [
          [count - 2, "round", 8],
          [count - 1, "step", 10],
          [count, "phase", 42],
        ]
      : [[count, "round", 8]],
    search: [
      [1, "phase", 25],
      [count - 1, "step", 20],
      [count, "phase", 4],
    ],
    proof: [[count, "phase", 55]],
  };
  let from = 0;
  return cuts[kind].flatMap(([to, stride, seconds]) => {
    if (to <= from) return [];
    const chapter = { from, to, stride, seconds };
    from = to;
    return [chapter];
  });
}

function chapterOf(story: Story, round: number): Chapter {
  const whole: Chapter = { from: round, to: round + 1, stride: "phase", seconds: 40 };
  return chapters(story).find((chapter) => round < chapter.to) ?? whole;
}

export interface Beat {
  /** How long to stay at the present position. */
  seconds: number;
  next: Position;
}

/** `favourite` is a round that the user went to, and so wants told in full. */
export function beatAt(story: Story, at: Position, pace: Pace, speed: number, favourite?: number): Beat {
  const closing = endOf(story, at.round).step;
  const isLeaving = at.step === closing && at.round + 1 < story.rounds.length;
  const round = isLeaving ? at.round + 1 : at.round;
  let chapter = chapterOf(story, round);
  if (round === favourite && chapter.stride !== "phase")
    chapter = { from: round, to: round + 1, stride: "phase", seconds: 40 };
  // The first steps that a sweep shows are shown whole.
  const isFirstShown =
    story.kind === "sweep" && chapter.stride === "step" && (at.step <= UNHURRIED_STEPS / 2 || isLeaving);
  const stride = pace !== "story" ? pace : isFirstShown ? "phase" : chapter.stride;

  const steps = story.rounds[round].steps + 2;
  const strides = (chapter.to - chapter.from) * { round: 1, step: steps, phase: steps * story.phases }[stride];
  const isOpening = stride === "phase" && round === chapter.from && (at.step <= UNHURRIED_STEPS || isLeaving);
  const hurried = pace === "story" && !isOpening ? chapter.seconds / strides : Number.POSITIVE_INFINITY;
  const seconds = Math.min(NATURAL_SECONDS[stride], hurried) / speed;
  const skipped = Math.max(1, Math.round(FRAME_SECONDS / seconds));

  if (stride === "round") return { seconds, next: endOf(story, Math.min(round + skipped, chapter.to) - 1) };
  if (skipped === 1 || isLeaving) return { seconds, next: move(story, at, stride, 1) };
  // Landing on the same phase each time keeps a fast run from flickering.
  const stepsSkipped = stride === "step" ? skipped : Math.ceil(skipped / story.phases);
  return {
    seconds: seconds * stepsSkipped * (stride === "step" ? 1 : story.phases),
    next: afterStep(story, round, at.step + stepsSkipped),
  };
}

/** How far into the story a position is, from 0 to 1. */
export function progressAt(story: Story, at: Position): number {
  const all = chapters(story);
  const within =
    eventIndex(story, at) / (eventIndex(story, endOf(story, at.round)) + (at.round + 1 < story.rounds.length ? 1 : 0));
  const told = all.map(
    ({ from, to, seconds }) => seconds * Math.max(0, Math.min(1, (at.round + within - from) / (to - from))),
  );
  return told.reduce((a, b) => a + b, 0) / all.reduce((sum, { seconds }) => sum + seconds, 0);
}

export function positionAt(story: Story, progress: number): Position {
  const all = chapters(story);
  let left = progress * all.reduce((sum, { seconds }) => sum + seconds, 0);
  for (const { from, to, seconds } of all) {
    if (left < seconds) {
      const place = from + (left / seconds) * (to - from);
      const round = Math.floor(place);
      const index = Math.round((place - round) * eventIndex(story, endOf(story, round)));
      return index === 0 ? clamp(story, startOf(round)) : atEvent(story, round, index);
    }
    left -= seconds;
  }
  return endOf(story);
}
