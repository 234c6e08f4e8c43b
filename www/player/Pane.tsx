// One run's stage, with its legend and result.

import { computed } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { algorithmTitle, explainerOf, sentenceOf } from "../explain";
import { figureOf } from "../stage/figure";
import { HOME, View } from "../stage/view";
import { useLab } from "../state/context";
import { contentOf, sceneOf, shownSnapshot } from "../state/pictures";
import type { Run } from "../state/run";
import { Button, setting } from "../widgets/controls";
import { useSize } from "../widgets/hooks";
import { Introduction, Legend } from "./Legend";
import { Result } from "./Result";
import { Stage } from "./Stage";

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

function ViewControls({ run, isTable }: { run: Run; isTable: boolean }): JSX.Element {
  const { camera, layout, selection } = useLab();
  return (
    <div class="zoom">
      {explainerOf(run.algorithm).table && !run.isAtIntro.value && !selection.interaction.value?.conceals && (
        <Button class="link" onClick={setting(layout.chosenView, isTable ? "drawing" : "table")}>
          {isTable ? "Drawing" : "Who covers whom"}
        </Button>
      )}
      {!isTable && (
        <>
          <Button aria-label="Zoom in" title="Zoom in" onClick={() => camera.zoomBy(1.5)}>
            +
          </Button>
          <Button aria-label="Zoom out" title="Zoom out" onClick={() => camera.zoomBy(1 / 1.5)}>
            −
          </Button>
          {camera.current.value !== HOME && <Button onClick={camera.fit}>Fit</Button>}
        </>
      )}
    </div>
  );
}

export function Pane({ run, side }: { run: Run; side: number }): JSX.Element {
  const lab = useLab();
  const { runs, lead, leadIndex, layout } = lab;
  const [box, width, height] = useSize<HTMLDivElement>();
  const camera = lab.camera.current.value;
  const view = useMemo(
    () => new View(run.instance.ground, width, height, camera),
    [run.instance, width, height, camera],
  );
  const snapshot = shownSnapshot(lab, run);
  const content = useMemo(() => computed(() => contentOf(lab, run, shownSnapshot(lab, run))), [run]).value;
  const figure = useMemo(() => figureOf(content, view), [content, view]);
  const { legend } = figure.arrangement;
  if (snapshot && lead.value === run) lab.tour.show(snapshot, legend);
  return (
    <div class="pane">
      {runs.value.length > 1 && (
        <div class="pane-title">
          <Button
            aria-pressed={lead.value === run}
            title="The controls and panels follow this run"
            onClick={setting(leadIndex, side)}
          >
            {side ? "B" : "A"}: {algorithmTitle(run.options)}
          </Button>
          {layout.shows("narration") && (
            <Steady resetBy={run}>
              <p>{snapshot ? sentenceOf(sceneOf(lab, snapshot))[0] : run.trouble.value}</p>
            </Steady>
          )}
        </div>
      )}
      <div class="stage" ref={box}>
        <Stage run={run} content={content} figure={figure} view={view} />
      </div>
      <Steady
        resetBy={`${run.id} ${layout.panel.value} ${figure.kind} ${layout.lessonPage.value?.page} ${layout.shows("result")}`}
      >
        <div class="caption">
          {lead.value === run && <Introduction items={legend} />}
          <Legend items={legend} />
          {layout.shows("result") && <ViewControls run={run} isTable={figure.kind === "table"} />}
        </div>
        {layout.shows("result") && <Result run={run} name={side ? "Outcome of B" : "Result"} />}
      </Steady>
    </div>
  );
}
