// A script's events as the trace formats give them.

import type { Outcome, RoundName } from "./script";

function eventOf({ round, threshold }: RoundName, step: number, action: string): object {
  return { round: round + 1, step, phase: 1, action, threshold: threshold ?? undefined };
}

export function openingOf(round: RoundName): object {
  return eventOf(round, 0, "begin");
}

export function statementOf(round: RoundName, step: number, line: number | undefined): object {
  return { ...eventOf(round, step, "statement"), line };
}

export function closingOf(outcome: Outcome, fits: boolean): object {
  const action = outcome.threshold === null ? "done" : fits ? "fits" : "too-many";
  return { ...eventOf(outcome, outcome.steps + 1, action), value: outcome.centers?.length };
}
