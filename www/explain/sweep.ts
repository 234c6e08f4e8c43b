// What the threshold sweeps share: the loop round a round, and its opening and closing words.

import type { Action, Options } from "../../package/core/types";
import type { CodeLine, Sentences } from "./explainer";
import type { Scene } from "./scene";
import { capitalize, count } from "./words";

export function sweepCode({ sweep, radius }: Options, round: CodeLine[]): CodeLine[] {
  const closing: Action[] = ["fits", "too-many", "unreachable"];
  if (radius !== undefined) return [[0, `r ← ${radius}`], ...round, [0, "return the centers", ...closing]];
  const nested = round.map(([depth, ...rest]): CodeLine => [depth + 1, ...rest]);
  return sweep === "bisect"
    ? [
        [0, "bisect the distances; r ← the middle one:"],
        ...nested,
        [1, "at most k centers? go lower, else higher", ...closing],
      ]
    : [[0, "for each distance r, from the least:"], ...nested, [1, "if at most k centers: return them", ...closing]];
}

export function opening(s: Scene): string {
  if (s.options.radius !== undefined) return `How few centers reach radius ${s.threshold}?`;
  return s.round.verdict === "recap"
    ? `The bisection ends on threshold ${s.threshold}; here is its round again.`
    : `Try threshold ${s.threshold}.`;
}

export const closings: Sentences<"fits" | "too-many" | "unreachable"> = {
  fits(s) {
    const used = `${count(s.value, "center")} (${s.names(s.frame.centers)})`;
    if (s.options.radius !== undefined)
      return `Done: threshold ${s.threshold} needs ${used}. The measured radius is ${s.radius}.`;
    if (s.options.sweep === "bisect" && !s.isAnswer)
      return `Threshold ${s.threshold} needs only ${used}, so look lower.`;
    return `Done: threshold ${s.threshold} needs only ${used}, and k is ${s.k}. The measured radius is ${s.radius}.`;
  },
  "too-many": (s) =>
    `Threshold ${s.threshold} needs ${count(s.value, "center")}, more than k = ${s.k}, so ${s.options.sweep === "bisect" ? "look higher" : "try the next"}.`,
  unreachable: (s) =>
    `${capitalize(s.title(s.v))} has ${s.alpha > 1 ? `fewer than ${s.alpha} sites` : "no site"} within ${s.threshold}, so this threshold cannot work.`,
};
