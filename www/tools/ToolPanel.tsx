// The panel that holds whichever tool is open.

import type { ComponentType, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Lessons } from "../lessons/Lessons";
import { Button, setting } from "../panels/controls";
import { lead } from "../state/lab";
import type { Run } from "../state/run";
import { isTool, type Panel, panel, setPresenting } from "../state/ui";
import { BadCase } from "./BadCase";
import { Beat } from "./Beat";
import { Debug } from "./Debug";
import { Edit } from "./Edit";
import { FileReading } from "./FileReading";
import { OptionsPanel } from "./OptionsPanel";
import { Predict } from "./Predict";

const PANELS: Record<Panel, [title: string, ComponentType<{ run: Run }>]> = {
  options: ["Options", OptionsPanel],
  file: ["How the file is read", FileReading],
  lessons: ["Lessons", Lessons],
  debug: ["Debug", Debug],
  edit: ["Edit", Edit],
  predict: ["Predict", Predict],
  beat: ["Beat the algorithm", Beat],
  "bad-case": ["Bad case", BadCase],
};

export function ToolPanel(): JSX.Element | null {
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
          {(Object.keys(PANELS) as Panel[]).filter(isTool).map((id) => (
            <Button key={id} aria-pressed={panel.value === id} onClick={setting(panel, id)}>
              {PANELS[id][0]}
            </Button>
          ))}
          <Button
            onClick={() => {
              panel.value = undefined;
              setPresenting(true);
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
