import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { formatPosition } from "../engine/positions";
import { explainerOf } from "../explain";
import { Scene } from "../explain/scene";
import type { Snapshot } from "../explain/snapshot";
import { useLab } from "../state/context";
import type { Run } from "../state/run";
import { Button, setting } from "../widgets/controls";
import { RankingPanel } from "./Rankings";
import { VertexTable } from "./VertexTable";

/** The rankings if the algorithm has any, with the vertex table a press away. */
function NumbersAt({ run, snapshot }: { run: Run; snapshot: Snapshot | undefined }): JSX.Element {
  const lab = useLab();
  const { showsVertexTable, panel, isPresenting } = lab.layout;
  const rankings = (snapshot && explainerOf(snapshot.run.algorithm).rankings?.(new Scene(snapshot))) ?? [];
  // These tools need every vertex within reach of the keyboard.
  const canRank = rankings.length > 0 && panel.value !== "edit" && panel.value !== "beat";
  const isRanking = canRank && !showsVertexTable.value;
  const step = snapshot ? formatPosition(snapshot.frame.position) : "";
  const nameLetters = Math.max(String(run.instance.n).length, run.instance.label(0) ? 14 : 0);
  return (
    <div class="numbers">
      {isRanking ? (
        <div class="rankings">
          {rankings.map((ranking) => (
            <RankingPanel key={ranking.title} ranking={ranking} step={step} nameLetters={nameLetters} />
          ))}
        </div>
      ) : (
        (!isPresenting.value || lab.layout.focus.value) && <VertexTable run={run} />
      )}
      {canRank && !isPresenting.value && !lab.layout.focus.value && (
        <Button class="link" onClick={setting(showsVertexTable, isRanking)}>
          {isRanking ? "Vertex table" : "Rankings"}
        </Button>
      )}
    </div>
  );
}

/** While steps pass too fast to read, the rankings are shown this often, which leaves the time to the stage. */
const HURRIED_MILLISECONDS = 100;

export function Numbers({ run }: { run: Run }): JSX.Element {
  const { isHurried } = useLab().playback;
  const shown = useRef<{ snapshot?: Snapshot; since: number }>({ since: 0 });
  const [snapshot, now] = [run.snapshot.value, performance.now()];
  if (!isHurried.value || now - shown.current.since > HURRIED_MILLISECONDS) shown.current = { snapshot, since: now };
  return useMemo(() => <NumbersAt run={run} snapshot={shown.current.snapshot} />, [run, shown.current.snapshot]);
}
