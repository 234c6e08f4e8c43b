// One run's stage, with its legend and result.

import { computed } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { algorithmTitle, narrate } from "../explain";
import { Scene } from "../explain/scene";
import { HOME } from "../stage/view";
import { useLab } from "../state/context";
import { pictureOf } from "../state/pictures";
import type { Run } from "../state/run";
import { Button, setting } from "../widgets/controls";
import { useSize } from "../widgets/hooks";
import { Result } from "./Result";
import { Stage } from "./Stage";

const GLYPHS: Record<string, string | undefined> = { star: "★", alert: "!", check: "✓", bar: "–" };

/** Keeps the greatest height that it has had, so that the stage above does not jump from frame to frame. */
function Steady({ resetBy, children }: { resetBy: unknown; children: ComponentChildren }): JSX.Element {
  const [box, width, height] = useSize<HTMLDivElement>();
  const tallest = useMemo(() => ({ height: 0 }), [resetBy, width]);
  tallest.height = Math.max(tallest.height, height);
  return (
    <div class="steady" style={{ minHeight: tallest.height }}>
      <div ref={box}>{children}</div>
    </div>
  );
}

export function Pane({ run, side }: { run: Run; side: number }): JSX.Element {
  const lab = useLab();
  const { runs, lead, leadIndex, camera } = lab;
  const picture = useMemo(() => computed(() => pictureOf(lab, run)), [run]).value;
  const isCompared = runs.value.length > 1;
  const snapshot = run.snapshot.value;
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
          <p>{snapshot ? narrate(new Scene(snapshot)) : run.trouble.value}</p>
        </div>
      )}
      <Stage run={run} picture={picture} />
      <Steady resetBy={`${run.id} ${lab.layout.panel.value}`}>
        <div class="caption">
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
          <div class="zoom">
            <Button aria-label="Zoom in" title="Zoom in" onClick={() => camera.zoomBy(1.5)}>
              +
            </Button>
            <Button aria-label="Zoom out" title="Zoom out" onClick={() => camera.zoomBy(1 / 1.5)}>
              −
            </Button>
            {camera.current.value !== HOME && <Button onClick={camera.fit}>Fit</Button>}
          </div>
        </div>
        <Result run={run} name={side ? "Outcome of B" : "Result"} />
      </Steady>
    </div>
  );
}
