// The controls of a comparison.

import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Difference } from "../../package/core/types";
import { titleOf } from "../explain/scene";
import { AlgorithmChoice, Button, Check } from "../panels/controls";
import { runs } from "../state/lab";
import { withTask } from "../state/notices";
import { isPlaying, movesTogether } from "../state/playhead";
import type { Run } from "../state/run";

function describe({ parting, vertices }: Difference, { instance }: Run): string {
  const [a, b] = vertices.map((vertex) => (vertex === null ? "nothing more" : titleOf(instance, vertex)));
  if (parting === "round") return "They agree up to here, and then go on to different rounds.";
  if (parting === "center") return `Their answers first differ here: A takes ${a}, and B takes ${b}.`;
  return parting === "pick"
    ? `They first differ here: A picks ${a}, and B picks ${b}.`
    : `They first differ here, over what to do with ${vertices[0] === null ? b : a}.`;
}

async function jumpToDifference(pair: Run[], signal: AbortSignal, progress: (text: string) => void): Promise<string> {
  await Promise.all(pair.map((run) => run.finished));
  if (pair.some((run) => run.status.peek() !== "solved")) return "Both runs need an answer first.";
  for (let round = 0; ; ) {
    signal.throwIfAborted();
    const slice = await pair[0].engine.findDifference([pair[0].id, pair[1].id], round);
    if ("next" in slice) {
      round = slice.next;
      progress(`round ${round}`);
      continue;
    }
    const { found } = slice;
    if (found === "none") return "They make the same decisions.";
    batch(() => {
      isPlaying.value = false;
      for (const [side, run] of pair.entries()) run.target.value = found.positions[side];
    });
    return describe(found, pair[0]);
  }
}

export function CompareBar(): JSX.Element {
  const pair = runs.value;
  const [finding, setFinding] = useState<[Run[], string]>();
  const jump = async () =>
    setFinding([pair, await withTask("Comparing", (signal, progress) => jumpToDifference(pair, signal, progress))]);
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
