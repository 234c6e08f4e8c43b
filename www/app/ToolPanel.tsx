// The panel that holds whichever tool is open.

import type { ComponentType, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useLab } from "../state/context";
import { isTool, type Panel, TOOLS } from "../state/layout";
import type { Run } from "../state/run";
import { Button, setting } from "../widgets/controls";
import { lazy } from "../widgets/lazy";

const PANELS: Record<Panel, [title: string, ComponentType<{ run: Run }>]> = {
  options: ["Options", lazy(async () => (await import("../options/OptionsPanel")).OptionsPanel)],
  file: ["How the file is read", lazy(async () => (await import("../files/FileReading")).FileReading)],
  lessons: ["Lessons", lazy(async () => (await import("../lessons/Lessons")).Lessons)],
  debug: ["Debug", lazy(async () => (await import("./tools")).Debug)],
  edit: ["Edit", lazy(async () => (await import("./tools")).Edit)],
  predict: ["Predict", lazy(async () => (await import("./tools")).Predict)],
  beat: ["Beat the algorithm", lazy(async () => (await import("./tools")).Beat)],
  "bad-case": ["Bad case", lazy(async () => (await import("./tools")).BadCase)],
  curve: ["How many centers?", lazy(async () => (await import("./tools")).Curve)],
};

export function ToolPanel(): JSX.Element | null {
  const { lead, layout } = useLab();
  const { panel } = layout;
  const box = useRef<HTMLElement>(null);
  // On a phone the panel opens below the stage.
  useEffect(() => box.current?.scrollIntoView({ block: "nearest" }), [panel.value]);
  if (!panel.value || !lead.value) return null;
  const [title, Tool] = PANELS[panel.value];
  return (
    <section ref={box} class="tool" aria-label={title}>
      <div class="heading">
        <h2>{isTool(panel.value) ? "Tools" : title}</h2>
        <Button class="link" onClick={setting(panel, undefined)}>
          Close
        </Button>
      </div>
      {isTool(panel.value) && (
        <div class="row tabs">
          {TOOLS.map((id) => (
            <Button key={id} aria-pressed={panel.value === id} onClick={setting(panel, id)}>
              {PANELS[id][0]}
            </Button>
          ))}
          <Button
            onClick={() => {
              panel.value = undefined;
              layout.isPresenting.value = true;
            }}
          >
            Present
          </Button>
        </div>
      )}
      <Tool run={lead.value} />
    </section>
  );
}
