// The charts of a run. A press or a drag goes to the nearest point.

import type { JSX, TargetedPointerEvent } from "preact";
import { useMemo } from "preact/hooks";
import { formatNumber } from "../../package/core/numbers";
import type { Position } from "../../package/core/types";
import { type ChartSpec, roundsChart, stepsChart } from "../explain/charts";
import { useLab } from "../state/context";
import type { Run } from "../state/run";
import { useSize } from "../widgets/hooks";

const MARGIN = { left: 52, right: 66, top: 8, bottom: 18 };
const MOST_DOTS = 150;

function extent(values: Iterable<number>): [number, number] {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return least <= most ? [least, most] : [0, 0];
}

function plot(spec: ChartSpec, width: number, height: number) {
  // Two points a pixel are all that can be seen; the last is always kept.
  const skip = Math.ceil(spec.count / Math.max(1, 2 * width));
  const indexes = Array.from(
    { length: Math.ceil(spec.count / skip) },
    (_, at) => ((spec.count - 1) % skip) + at * skip,
  );
  const xs = extent([spec.x(0), ...indexes.map(spec.x)]);
  const ys = extent([...spec.series.flatMap(({ y }) => [y(0), ...indexes.map(y)]), spec.level?.y ?? Number.NaN]);
  // Counts of centers fall from n to k, and what matters is near k.
  const warp = spec.level && ys[1] > 8 * ys[0] && ys[0] > 0 ? Math.log : (value: number) => value;
  const share = (value: number, [least, most]: number[]) => (most > least ? (value - least) / (most - least) : 0.5);
  const toX = (index: number) => MARGIN.left + share(spec.x(index), xs) * (width - MARGIN.left - MARGIN.right);
  const toY = (value: number) =>
    height - MARGIN.bottom - share(warp(value), ys.map(warp)) * (height - MARGIN.top - MARGIN.bottom);
  const marks = spec.series.map(({ name, y }, order) => {
    const known = indexes.filter((index) => Number.isFinite(y(index)));
    const points = (some: number[], after: string) =>
      some.map((index) => `${toX(index).toFixed(1)},${toY(y(index)).toFixed(1)}${after}`);
    const dotted = spec.isScatter || spec.count <= MOST_DOTS ? known : [];
    return (
      <g key={name} class={`series-${order}`}>
        {!spec.isScatter && <polyline points={points(known, "").join(" ")} />}
        <path
          class={spec.count > MOST_DOTS ? "dots small" : "dots"}
          d={points(dotted, "h0")
            .map((point) => `M${point}`)
            .join("")}
        />
        {order === 0 && (
          <path
            class="dots good"
            d={points(
              known.filter((index) => spec.isGood?.(index)),
              "h0",
            )
              .map((point) => `M${point}`)
              .join("")}
          />
        )}
      </g>
    );
  });
  return { xs, ys, toX, toY, marks };
}

function Chart({ spec, position }: { spec: ChartSpec; position: Position }): JSX.Element {
  const { playhead } = useLab();
  const [box, width, height] = useSize<HTMLDivElement>();
  const { xs, ys, toX, toY, marks } = useMemo(() => plot(spec, width, height), [spec, width, height]);
  const at = Math.min(spec.indexAt(position), spec.count - 1);
  const go = (event: TargetedPointerEvent<HTMLDivElement>) => {
    if (event.type === "pointerdown") event.currentTarget.setPointerCapture(event.pointerId);
    else if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const x = event.clientX - event.currentTarget.getBoundingClientRect().left;
    let nearest = 0;
    for (let index = 1; index < spec.count; index++)
      if (Math.abs(toX(index) - x) < Math.abs(toX(nearest) - x)) nearest = index;
    playhead.seek(spec.positionOf(nearest));
  };
  const reading =
    at < 0
      ? ""
      : [
          `${spec.xName} ${formatNumber(spec.x(at))}`,
          ...spec.series.map(({ name, y }) => `${name} ${formatNumber(y(at))}`),
        ].join(" · ");
  const brief = (value: number) => formatNumber(value >= 100 ? Math.round(value) : value);
  return (
    <figure class="chart">
      <figcaption>
        <strong>{spec.title}</strong> <span>{reading}</span>
      </figcaption>
      <div ref={box} class="plot" onPointerDown={go} onPointerMove={go}>
        <svg width={width} height={height} role="img" aria-label={spec.title}>
          {[...new Set(ys)].map((y) => (
            <text key={y} x={MARGIN.left - 10} y={toY(y) + 4} text-anchor="end">
              {brief(y)}
            </text>
          ))}
          <text x={MARGIN.left} y={height - 2} text-anchor="middle">
            {brief(xs[0])}
          </text>
          <text x={width / 2} y={height - 2} text-anchor="middle">
            {spec.xName}
          </text>
          <text x={width - MARGIN.right} y={height - 2} text-anchor="middle">
            {brief(xs[1])}
          </text>
          {spec.level && (
            <g class="level">
              <path d={`M${MARGIN.left},${toY(spec.level.y)}H${width - MARGIN.right}`} />
              <text x={width - MARGIN.right + 8} y={toY(spec.level.y) + 4}>
                {spec.level.label}
              </text>
            </g>
          )}
          {marks}
          {at >= 0 && <path class="cursor" d={`M${toX(at)},0V${height - MARGIN.bottom + 4}`} />}
        </svg>
      </div>
    </figure>
  );
}

export function Charts({ run }: { run: Run }): JSX.Element {
  const snapshot = run.snapshot.value?.run === run ? run.snapshot.value : undefined;
  const ofRounds = useMemo(() => roundsChart(run), [run, run.roundCount.value]);
  const ofSteps = useMemo(
    () => snapshot && stepsChart(run, snapshot.frame.position.round, snapshot.profile),
    [snapshot?.profile],
  );
  return (
    <div class="charts">
      {snapshot &&
        [ofRounds, ofSteps].map(
          (spec) => spec && spec.count > 0 && <Chart key={spec.title} spec={spec} position={snapshot.frame.position} />,
        )}
    </div>
  );
}
