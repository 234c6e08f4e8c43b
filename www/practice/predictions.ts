// A student's predictions of one run, which survive a reload.

import * as v from "valibot";
import { formatPosition } from "../engine/positions";
import { MOST_QUESTIONS } from "../homework/answers";
import { Answer } from "../questions/ask";
import { type Decision, judgeDecision } from "../questions/decisions";
import { fingerprint, instanceKey } from "../sharing/fingerprint";
import { recall, remember } from "../state/remembered";
import type { Run } from "../state/run";

const Predictions = v.array(
  v.object({ kind: v.picklist(["pick", "fate"]), at: v.string(), answer: Answer, isRight: v.boolean() }),
);
export type Predictions = v.InferOutput<typeof Predictions>;

const keyOf = ({ instance, options }: Run) => `predictions:${fingerprint([instanceKey(instance), options])}`;

export function predictionsOf(run: Run): Predictions {
  return v.parse(v.fallback(Predictions, []), recall(keyOf(run)));
}

export function keepPredictions(run: Run, predictions: Predictions): Predictions {
  remember(keyOf(run), predictions);
  return predictions;
}

/** Only the first answer to a question counts. */
export function withPrediction(known: Predictions, decision: Decision, answer: Answer): Predictions {
  const [kind, at] = [decision.kind, formatPosition(decision.pick)];
  if (known.length >= MOST_QUESTIONS || known.some((each) => each.kind === kind && each.at === at)) return known;
  return [...known, { kind, at, answer, isRight: judgeDecision(decision, answer).isRight }];
}
