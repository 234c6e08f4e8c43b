// Any answer to any question. The student's page and the teacher's marking both judge by this.

import { refusal } from "../../package/core/refusal";
import type { Position } from "../../package/core/types";
import type { Run } from "../state/run";
import type { Answer, Ask, Verdict } from "./ask";
import { decisionAt, judgeDecision } from "./decisions";
import { judgeCondition, judgePlacing } from "./tasks";

/** For a question about dragging, `run` is on the points as the answer leaves them. */
export async function judge(run: Run, ask: Ask, at: Position, answer: Answer, owner: AbortSignal): Promise<Verdict> {
  if (ask.kind === "drag") return judgeCondition(run, ask);
  if (ask.kind === "place") return judgePlacing(run, ask.goal, answer.centers?.map((number) => number - 1) ?? []);
  const decision = await decisionAt(run, ask.kind, at, owner);
  if (!decision) throw refusal("the run has no decision to ask about there");
  return judgeDecision(decision, answer);
}
