import type { JSX } from "preact";
import { SHAPES } from "../../package/core/types";
import { openFiles } from "../files/open-file";
import { AlgorithmChoice } from "../player/AlgorithmChoice";
import { chooseK, openingOf, toggleComparison } from "../state/choices";
import { useLab } from "../state/context";
import { isTool } from "../state/layout";
import { SAMPLES, SHAPE_TITLES } from "../state/samples";
import { Button, Choice, FileButton, NumberField, setting } from "../widgets/controls";

const FIRST_SIZE = 40;

function InstanceChoice(): JSX.Element {
  const lab = useLab();
  const source = lab.instance.value?.source;
  const choices: [string, string][] = [
    ...SAMPLES.map(({ source: { sample = "", name } }): [string, string] => [sample, name]),
    ...Object.entries(SHAPE_TITLES),
  ];
  if (source?.kind === "file" && !source.sample) choices.push(["file", source.name]);
  const choose = (id: string) => {
    const sample = SAMPLES.find((known) => known.source.sample === id);
    const { n, seed } = source?.kind === "generated" ? source : { n: FIRST_SIZE, seed: 1 };
    const shape = SHAPES.find((known) => known === id);
    const chosen = sample?.source ?? (shape ? ({ kind: "generated", shape, n, seed } as const) : undefined);
    if (chosen) lab.open(openingOf(chosen, sample?.k)).catch(lab.notices.report);
  };
  const value = source?.kind === "generated" ? source.shape : (source?.sample ?? "file");
  return <Choice isLabelHidden label="Instance" value={value} choices={choices} onChange={choose} />;
}

export function Header(): JSX.Element {
  const lab = useLab();
  const { runs, layout } = lab;
  const { panel, dialog } = layout;
  const hasTool = isTool(panel.value);
  return (
    <header>
      <h1>k-center lab</h1>
      <FileButton label="Open file" onChoose={(files) => openFiles(lab, files)} />
      <div class="setup">
        <InstanceChoice />
        <NumberField label="k" value={runs.value.at(0)?.options.k} onChange={(k) => chooseK(lab, k)} />
        <AlgorithmChoice side={0} label="Algorithm" />
      </div>
      <nav aria-label="More">
        <Button aria-pressed={panel.value === "options"} onClick={() => layout.togglePanel("options")}>
          Options
        </Button>
        <Button aria-pressed={panel.value === "lessons"} onClick={() => layout.togglePanel("lessons")}>
          Lessons
        </Button>
        <Button aria-pressed={hasTool} onClick={setting(panel, hasTool ? undefined : "debug")}>
          Tools
        </Button>
        <Button aria-pressed={runs.value.length > 1} onClick={() => toggleComparison(lab)}>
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
