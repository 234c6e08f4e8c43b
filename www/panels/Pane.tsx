// One run's stage, with its legend and result.

import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { algorithmTitle, narrate } from "../explain";
import { Scene } from "../explain/scene";
import { lead, leadIndex, runs } from "../state/lab";
import { pictureOf } from "../state/pictures";
import type { Run } from "../state/run";
import { Button, setting } from "./controls";
import { Result } from "./Result";
import { Stage } from "./Stage";

const GLYPHS: Record<string, string | undefined> = { star: "★", alert: "!", check: "✓", bar: "–" };

export function Pane({ run, side }: { run: Run; side: number }): JSX.Element {
  const picture = useMemo(() => computed(() => pictureOf(run)), [run]).value;
  const isCompared = runs.value.length > 1;
  const shot = run.shot.value;
  return (
    <div class="pane">
      {isCompared && (
        <div class="pane-title">
          <Button
            aria-pressed={lead.value === run}
            title="The controls and panels follow this run"
            onClick={setting(leadIndex, side)}
          >
            {side ? "B" : "A"}: {algorithmTitle(run.options)}
          </Button>
          <p>{shot ? narrate(new Scene(shot)) : run.refusal.value}</p>
        </div>
      )}
      <Stage run={run} picture={picture} />
      <ul class="legend" aria-label="Legend">
        {picture.legend.map(([sign, tone, text]) => (
          <li key={text}>
            <span class={`sign ${sign}`} style={{ "--tone": `var(--${tone})` }} aria-hidden="true">
              {GLYPHS[sign]}
            </span>
            {text}
          </li>
        ))}
      </ul>
      <Result run={run} name={side ? "Outcome of B" : "Result"} />
    </div>
  );
}
