// The controls of a comparison.

import type { JSX } from "preact";
import { AlgorithmChoice } from "../player/AlgorithmChoice";
import { useLab } from "../state/context";
import { Button, Check } from "../widgets/controls";
import { Comparison } from "./comparison";

export function CompareBar(): JSX.Element {
  const lab = useLab();
  const [pair, { movesTogether }, comparison] = [lab.runs.value, lab.playhead, lab.feature(Comparison)];
  const finding = comparison.finding.value;
  return (
    <div class="instance-bar">
      <span>Against</span>
      <AlgorithmChoice side={1} label="Rival" />
      <Button onClick={() => comparison.jumpToDifference()}>Jump to first difference</Button>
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
