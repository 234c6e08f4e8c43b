// The charts under the stage, by kind of algorithm.

import type { Position } from "../../package/core/types";
import { afterStep, startOf } from "../engine/positions";
import type { RunSoFar } from "./snapshot";

export interface Series {
  name: string;
  y(index: number): number;
}

/** Points 0 to `count` − 1, each of which is a place to go. */
export interface ChartSpec {
  title: string;
  xName: string;
  count: number;
  x(index: number): number;
  series: Series[];
  isGood?(index: number): boolean;
  level?: { y: number; label: string };
  /** Whether the points are separate trials, not to be joined. */
  isScatter?: boolean;
  positionOf(index: number): Position;
  indexAt(position: Position): number;
}

export function roundsChart({ rounds, algorithm, options }: RunSoFar): ChartSpec | undefined {
  const isGood = (index: number) => rounds[index].verdict === "success" || rounds[index].verdict === "recap";
  const byRound = {
    count: rounds.length,
    x: (index: number) => index + 1,
    xName: "round",
    isGood,
    positionOf: startOf,
    indexAt: (at: Position) => at.round,
  };
  // A recap repeats an earlier round, so it is no point of its own.
  const own = rounds.length - Number(rounds.length > 1 && rounds.at(-1)?.verdict === "recap");
  const radius = (index: number) => rounds[index].radius ?? Number.NaN;
  switch (algorithm.family.kind) {
    case "sweep":
      return {
        ...byRound,
        title: "Centers needed against threshold",
        xName: "threshold",
        x: (index) => rounds[index].threshold ?? 0,
        series: [
          {
            name: "centers",
            y: (index) => (rounds[index].verdict === "impossible" ? Number.NaN : rounds[index].centers),
          },
        ],
        level: options.radius === undefined ? { y: options.k ?? 1, label: `k = ${options.k}` } : undefined,
        isScatter: options.sweep === "bisect",
      };
    case "growth": {
      if (algorithm.start !== "every") return undefined;
      const best = rounds.at(-1)?.verdict === "recap" ? radius(rounds.length - 1) : Number.NaN;
      const x = (index: number) => (rounds[index].first ?? 0) + 1;
      return {
        ...byRound,
        title: "Radius from each start",
        xName: "start",
        x,
        series: [{ name: "radius", y: radius }],
        isGood: (index) => radius(index) === best,
        isScatter: true,
      };
    }
    case "search":
      return { ...byRound, count: own, title: "Best radius by round", series: [{ name: "best radius", y: radius }] };
    case "proof": {
      const series = [
        { name: "upper", y: radius },
        { name: "lower", y: (index: number) => rounds[index].lower ?? Number.NaN },
      ];
      return { ...byRound, count: own, title: "Bounds after each round", series };
    }
  }
}

export function stepsChart(run: RunSoFar, round: number, profile: Float64Array): ChartSpec | undefined {
  if (profile.length === 0) return undefined;
  const [name, xName] = [
    run.algorithm.id === "weighting" ? "uncovered" : "radius",
    run.algorithm.family.kind === "growth" ? "centers" : "step",
  ];
  return {
    title: name === "radius" ? `Radius against ${xName}` : "Uncovered vertices against step",
    xName,
    count: profile.length,
    x: (index) => index + 1,
    series: [{ name, y: (index) => profile[index] }],
    positionOf: (index) => afterStep(run, round, index + 1),
    indexAt: ({ step, phase }) => Math.min(phase + 1 < run.phases ? step - 1 : step, profile.length) - 1,
  };
}
