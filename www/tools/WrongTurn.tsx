// The first decision after which no optimal solution remains possible.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { runJob } from "../engine/pool";
import { nameOf, titleOf } from "../explain/scene";
import { list } from "../explain/words";
import { Button } from "../panels/controls";
import { useGrip } from "../panels/hooks";
import { withTask } from "../state/notices";
import { seek } from "../state/playhead";
import { settledQualityOf } from "../state/quality";
import type { Run } from "../state/run";

const PROOF_SECONDS = 30;

interface Finding {
  run: Run;
  text: string;
  alternative?: number[];
}

async function examine(run: Run, wanted: number | "optimum" | "answer", signal: AbortSignal): Promise<Finding> {
  const { instance, options } = run;
  const { lower, upper } = await settledQualityOf(run);
  if (lower < upper)
    return { run, text: "The optimum of this instance is not proved, so no decision can be proved wrong." };
  const atOptimum = run.rounds.findLastIndex(({ threshold }) => threshold === upper);
  const round =
    typeof wanted === "number" ? wanted : wanted === "optimum" && atOptimum >= 0 ? atOptimum : run.rounds.length - 1;
  const turn = await runJob(
    instance.source,
    signal,
    async (engine) => await engine.wrongTurn(options, run.rounds[round], upper, PROOF_SECONDS),
  );
  if (turn.kind === "never")
    return { run, text: `No wrong turn: an optimal solution remains possible to the end of round ${round + 1}.` };
  if (turn.kind === "undecided") return { run, text: `The proof did not finish in ${PROOF_SECONDS} seconds.` };
  seek({ ...turn.position, round });
  const decision = turn.eliminated
    ? `Eliminating ${titleOf(instance, turn.vertex)}`
    : `Making ${titleOf(instance, turn.vertex)} a center`;
  const centers = list(turn.alternative, (vertex) => nameOf(instance, vertex), 8);
  const text = `${decision}, at step ${turn.position.step}, is the wrong turn: after it no optimal solution remains. Until then, the solution ${centers} (dashed rings) was still possible.`;
  return { run, text, alternative: turn.alternative };
}

export function WrongTurn({ run }: { run: Run }): JSX.Element {
  const [latest, setFinding] = useState<Finding>();
  const finding = latest?.run === run ? latest : undefined;
  useGrip({ marked: finding?.alternative }, [finding]);
  const { kind } = run.algorithm.family;
  if (kind === "search" || kind === "proof")
    return <p class="quiet">This algorithm takes decisions back, so none is its wrong turn.</p>;
  const find = (wanted: Parameters<typeof examine>[1]) =>
    withTask("Proving", (signal) => examine(run, wanted, signal)).then(setFinding);
  return (
    <>
      <div class="row">
        <Button
          disabled={run.status.value !== "solved"}
          onClick={() => find(run.algorithm.id === "elimination" ? "optimum" : "answer")}
        >
          Find the wrong turn
        </Button>
        {run.roundCount.value > 1 && (
          <Button onClick={() => find(run.position.peek()?.round ?? 0)}>In this round</Button>
        )}
      </div>
      <p role="status">{finding?.text}</p>
    </>
  );
}
