import type { Position } from "../../package/core/types";
import type { Run } from "../state/run";

/** "threshold 14 of 61 · step 9 of 24". */
export function describePosition(run: Run, { round, step }: Position): string {
  const { steps, verdict } = run.rounds[round];
  const { kind } = run.algorithm.family;
  const total = run.roundCount.value - Number(run.rounds.at(-1)?.verdict === "reprise");
  const noun = { growth: "start", sweep: "threshold", search: "round", proof: "round" }[kind];
  const ofRun =
    verdict === "reprise"
      ? "best result"
      : `${noun} ${round + 1} of ${total}${run.status.value === "solving" ? "+" : ""}`;
  const ofRound = step > steps ? "outcome" : `step ${step} of ${steps}`;
  if (verdict === "reprise" && steps === 0) return ofRun;
  return kind === "growth" && total === 1 ? ofRound : `${ofRun} · ${ofRound}`;
}
