// The controls of a comparison.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Difference } from "../../package/core/types";
import { titleOf } from "../explain/scene";
import { AlgorithmChoice } from "../player/AlgorithmChoice";
import { useLab } from "../state/context";
import type { Playhead } from "../state/playhead";
import type { Run } from "../state/run";
import { Button, Check } from "../widgets/controls";

function describe({ kind, vertices }: Difference, { instance }: Run): string {
  const [a, b] = vertices.map((vertex) => (vertex === null ? "nothing more" : titleOf(instance, vertex)));
  if (kind === "round") return "They agree up to here, and then go on to different rounds.";
  if (kind === "center") return `Their answers first differ here: A takes ${a}, and B takes ${b}.`;
  return kind === "pick"
    ? `They first differ here: A picks ${a}, and B picks ${b}.`
    : `They first differ here, over what to do with ${vertices[0] === null ? b : a}.`;
}

async function jumpToDifference(
  playhead: Playhead,
  pair: Run[],
  signal: AbortSignal,
  progress: (text: string) => void,
): Promise<string> {
  await Promise.all(pair.map((run) => run.finished));
  if (pair.some((run) => run.status.peek() !== "solved")) return "Both runs need an answer first.";
  for (let round = 0; ; ) {
    signal.throwIfAborted();
    const slice = await pair[0].call("findDifference", [pair[0].id, pair[1].id], round);
    if ("next" in slice) {
      round = slice.next;
      progress(`round ${round}`);
      continue;
    }
    const { found } = slice;
    if (found === "none") return "They make the same decisions.";
    signal.throwIfAborted();
    playhead.seekEach(found.positions);
    return describe(found, pair[0]);
  }
}

export function CompareBar(): JSX.Element {
  const { runs, playhead } = useLab();
  const [pair, { movesTogether }] = [runs.value, playhead];
  const [finding, setFinding] = useState<[Run[], string]>();
  const jump = async () =>
    setFinding([
      pair,
      await pair[0].task(
        "Comparing",
        (signal, progress) => jumpToDifference(playhead, pair, signal, progress),
        pair[1].signal,
      ),
    ]);
  return (
    <div class="instance-bar">
      <span>Against</span>
      <AlgorithmChoice side={1} label="Rival" />
      <Button onClick={jump}>Jump to first difference</Button>
      <Check
        label="Move together"
        isOn={movesTogether.value}
        onChange={(isOn) => {
          movesTogether.value = isOn;
        }}
      />
      <p role="status">
        <strong>{finding?.[0] === pair && finding[1]}</strong>
      </p>
    </div>
  );
}
