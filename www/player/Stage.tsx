import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { algorithmTitle } from "../explain";
import { titleOf } from "../explain/scene";
import { describeVertex } from "../explain/vertex";
import { capitalize, countVertices } from "../explain/words";
import { Painter } from "../stage/painter";
import type { Picture } from "../stage/picture";
import { DARK, LIGHT } from "../stage/theme";
import { View } from "../stage/view";
import { useLab } from "../state/context";
import type { Run } from "../state/run";
import { useSize } from "../widgets/hooks";
import { attachPointing } from "./pointing";

const MOTION_MILLISECONDS = 420;

function Tip({ run, view, vertex }: { run: Run; view: View; vertex: number }): JSX.Element {
  const [x, y, gap] = [view.x(vertex), view.y(vertex), view.size * 1.6 + 8];
  const style = {
    ...(x < view.width / 2 ? { left: x + gap } : { right: view.width - x + gap }),
    ...(y < view.height / 2 ? { top: y } : { bottom: view.height - y }),
  };
  return (
    <div class="tip" role="tooltip" style={style}>
      <strong>{capitalize(titleOf(run.instance, vertex))}</strong>
      {describeVertex(run.instance, run.snapshot.value, vertex).map((line) => (
        <div key={line}>{line}</div>
      ))}
    </div>
  );
}

export function Stage({ run, picture }: { run: Run; picture: Picture }): JSX.Element {
  const { instance } = run;
  const lab = useLab();
  const [camera, { hovered, selected, interaction }] = [lab.camera.current, lab.selection];
  const [box, width, height] = useSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useRef<Painter>();
  const view = useMemo(
    () => new View(instance.ground, width, height, camera.value),
    [instance, width, height, camera.value],
  );
  const latestView = useRef(view);
  latestView.current = view;
  const pointed = [hovered.value, selected.value].filter(
    (vertex): vertex is number => vertex !== undefined && vertex < instance.n,
  );
  const [theme, isStill] = [lab.theme.isDark.value ? DARK : LIGHT, lab.theme.prefersStillness.value];

  useLayoutEffect(() => {
    if (!canvas.current) return;
    painter.current = new Painter(canvas.current);
    return attachPointing(lab, canvas.current, () => latestView.current);
  }, []);
  useLayoutEffect(() => {
    const milliseconds = Math.min(MOTION_MILLISECONDS, 700 * lab.playback.dwellSeconds.peek());
    if (width > 0 && height > 0)
      painter.current?.show(picture, { view, theme, pointed }, isStill || milliseconds < 60 ? 0 : milliseconds);
  });
  // A vertex chosen in the table is brought into view.
  useEffect(() => {
    const vertex = selected.value;
    if (vertex === undefined || vertex >= instance.n || width === 0 || view.shows(vertex, 0)) return;
    const { zoom, x, y } = camera.peek();
    camera.value = { zoom, x: x + 0.5 - view.x(vertex) / width, y: y + 0.5 - view.y(vertex) / height };
  }, [selected.value]);

  const cursor =
    hovered.value !== undefined
      ? interaction.value?.drag
        ? "move"
        : "pointer"
      : interaction.value?.pickPlace
        ? "crosshair"
        : "grab";
  return (
    <div class="stage" ref={box}>
      <canvas
        ref={canvas}
        style={{ cursor }}
        role="img"
        aria-label={`${algorithmTitle(run.options)} on ${countVertices(instance.n)}`}
      />
      {hovered.value !== undefined && hovered.value < instance.n && (
        <Tip run={run} view={view} vertex={hovered.value} />
      )}
    </div>
  );
}
