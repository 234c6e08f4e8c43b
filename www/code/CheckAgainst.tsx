import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { algorithmTitle } from "../explain";
import { useLab } from "../state/context";
import { Button, Choice, NumberField } from "../widgets/controls";
import { checkAgainst } from "./check";
import { programOf } from "./solving";
import type { Writing } from "./writing";

export function CheckAgainst({ side, writing }: { side: number; writing: Writing }): JSX.Element {
  const lab = useLab();
  const [chosen, setChosen] = useState<string>();
  const [seed, setSeed] = useState(1);
  const [verdict, setVerdict] = useState<{ text: string; about: unknown }>();
  const rival =
    chosen ?? (lab.runs.value.at(side)?.algorithm.family.kind === "sweep" ? "elimination" : "gonzalez-random");
  async function check(): Promise<void> {
    setVerdict(undefined);
    await writing.run();
    const run = lab.runs.peek()[side];
    if (!run.driver) return;
    // Only its program tells whether a script that had not yet run is a sweep.
    const isSweep = (await programOf(run.options)).entry === "round";
    const against = chosen ?? (isSweep ? "elimination" : "gonzalez-random");
    const text = await checkAgainst(lab, run, against, seed);
    setVerdict({ text, about: lab.instance.peek() });
  }
  const titleOf = (id: string) =>
    id === "gonzalez-random" ? "Gonzalez, from your start" : algorithmTitle({ algorithm: id });
  return (
    <div class="row checking">
      <Choice
        isLabelHidden
        label="Built-in"
        value={rival}
        choices={lab.algorithms.map(({ id }) => [id, titleOf(id)])}
        onChange={(id: string) => setChosen(id)}
      />
      <NumberField label="Search seed" least={0} value={seed} onChange={setSeed} />
      <Button onClick={check}>Find a difference</Button>
      <p role="status">{verdict?.about === lab.instance.value && verdict?.text}</p>
    </div>
  );
}
