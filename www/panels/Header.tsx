import type { JSX, TargetedEvent } from "preact";
import type { Shape } from "../../package/core/types";
import { chooseK, chooseSource, toggleComparison } from "../state/choices";
import { openFile } from "../state/files";
import { instance, runs } from "../state/lab";
import { report } from "../state/notices";
import { SAMPLES, SHAPES } from "../state/samples";
import { dialog, isTool, panel, togglePanel } from "../state/ui";
import { AlgorithmChoice, Button, Choice, NumberField, setting } from "./controls";

const FIRST_SIZE = 40;

function InstanceChoice(): JSX.Element {
  const source = instance.value?.source;
  const choices: [string, string][] = [
    ...SAMPLES.map(({ source: { sample = "", name } }): [string, string] => [sample, name]),
    ...Object.entries(SHAPES),
  ];
  if (source?.kind === "file" && !source.sample) choices.push(["file", source.name]);
  const choose = (id: string) => {
    const sample = SAMPLES.find((known) => known.source.sample === id);
    const { n, seed } = source?.kind === "generated" ? source : { n: FIRST_SIZE, seed: 1 };
    if (id !== "file")
      chooseSource(sample?.source ?? { kind: "generated", shape: id as Shape, n, seed }, sample?.k).catch(report);
  };
  const value = source?.kind === "generated" ? source.shape : (source?.sample ?? "file");
  return <Choice isLabelHidden label="Instance" value={value} choices={choices} onChange={choose} />;
}

function onFile({ currentTarget }: TargetedEvent<HTMLInputElement>): void {
  const file = currentTarget.files?.[0];
  if (file) void openFile(file);
  // Otherwise choosing the same file again, once mended, would do nothing.
  currentTarget.value = "";
}

export function Header(): JSX.Element {
  const hasTool = isTool(panel.value);
  return (
    <header>
      <h1>k-center lab</h1>
      <label class="button upload">
        Open file
        <input type="file" aria-label="Open file" onChange={onFile} />
      </label>
      <div class="setup">
        <InstanceChoice />
        <NumberField label="k" value={runs.value.at(0)?.options.k} onChange={chooseK} />
        <AlgorithmChoice side={0} label="Algorithm" />
      </div>
      <nav aria-label="More">
        <Button aria-pressed={panel.value === "options"} onClick={() => togglePanel("options")}>
          Options
        </Button>
        <Button aria-pressed={panel.value === "lessons"} onClick={() => togglePanel("lessons")}>
          Lessons
        </Button>
        <Button aria-pressed={hasTool} onClick={setting(panel, hasTool ? undefined : "debug")}>
          Tools
        </Button>
        <Button aria-pressed={runs.value.length > 1} onClick={toggleComparison}>
          Compare
        </Button>
        <Button onClick={setting(dialog, "table")}>Table</Button>
        <Button onClick={setting(dialog, "share")}>Share</Button>
      </nav>
      <Button class="help" aria-label="Help" onClick={setting(dialog, "help")}>
        ?
      </Button>
    </header>
  );
}
