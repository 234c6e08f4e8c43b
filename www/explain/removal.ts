// Picking a remaining vertex and removing those round it: Shmoys, and Hochbaum–Shmoys.

import { Flag } from "../../package/core/types";
import { type Disc, halos, type LegendItem, type Line, type Picture, rampFills, rays } from "../stage/picture";
import type { Explainer } from "./explainer";
import type { Scene } from "./scene";
import { answerScene } from "./service";
import { closings, opening, sweepCode } from "./sweep";
import { capitalize, countVertices, ordinal } from "./words";

const isByDegree = (s: Scene) => s.options.algorithm === "shmoys-degree";
const isRemoved = (s: Scene, vertex: number) => (s.frame.flags[vertex] & Flag.COVERED) !== 0;

function removal(s: Scene, how: string): string {
  const others = s.frame.reach.filter((vertex) => vertex !== s.v);
  const removed = others.length > 0 ? `removes ${s.titles(others)}, ${how}` : `has nothing else to remove ${how}`;
  return `${capitalize(s.title(s.v))} becomes the ${ordinal(s.frame.centers.length)} center and ${removed}. That leaves ${countVertices(s.fact("remaining"))}.`;
}

function base(s: Scene, legend: LegendItem[]): Picture {
  const common: LegendItem[] = [
    ["star", "center", "center"],
    ["faded", "muted", "removed"],
  ];
  return {
    centers: s.frame.centers,
    flags: s.frame.flags,
    edges: s.snapshot.edges,
    halos: halos([s.event.vertex], "focus"),
    legend: [...common, ...legend],
  };
}

export const shmoys: Explainer<"shmoys"> = {
  pseudocode: ({ options }) =>
    sweepCode(options, [
      [0, "every vertex remains", "begin"],
      [0, "while some remain:"],
      [
        1,
        options.algorithm === "shmoys-degree"
          ? "v ← the remaining one with most within r"
          : "v ← a random remaining vertex",
        "pick",
      ],
      [1, "v is a center; remove all within 2r", "remove"],
    ]),
  sentences: {
    ...closings,
    begin: (s) =>
      `${opening(s)} Each center will remove everything within twice that, ${s.length(2 * (s.round.threshold ?? 0))}.`,
    pick: (s) =>
      isByDegree(s)
        ? `Of those remaining, ${s.title(s.v)} has the most vertices within ${s.threshold}: ${s.value}.${s.tieNote()}`
        : `${capitalize(s.title(s.v))} is drawn at random from the ${s.fact("remaining")} remaining.`,
    remove: (s) => removal(s, `within 2r = ${s.length(2 * (s.round.threshold ?? 0))}`),
  },
  picture(s) {
    if (s.event.action === "fits") return answerScene(s);
    const radius = s.round.threshold ?? 0;
    const discsOf = (vertex: number, tone: Disc["tone"]): Disc[] => [
      { vertex, radius, tone },
      { vertex, radius: 2 * radius, tone, isDashed: true },
    ];
    const earlier = s.frame.centers
      .filter((center) => center !== s.event.vertex)
      .flatMap((center) => discsOf(center, "center"));
    const degrees = s.column("degree").map((degree, vertex) => (isRemoved(s, vertex) ? Number.NaN : degree));
    const reach: LegendItem = s.hasDiscs
      ? ["disc", "focus", "r, and 2r dashed"]
      : ["line", "focus", "removed, within 2r"];
    return {
      ...base(s, isByDegree(s) ? [reach, ["ramp", "muted", "vertices within r"]] : [reach]),
      ...(isByDegree(s) && { fills: rampFills(degrees), chips: [{ values: degrees, tone: "fill" }] }),
      discs: [...earlier, ...(s.event.vertex === null ? [] : discsOf(s.v, "focus"))],
      edges: s.hasDiscs ? undefined : s.snapshot.edges,
      lines: rays(s.event.vertex, s.frame.reach, "focus"),
    };
  },
  question: "Which vertex becomes the next center?",
  whyNot: (s, guess) =>
    `${capitalize(s.title(guess))} ${isRemoved(s, guess) ? "has been removed" : `has only ${s.column("degree")[guess]} within r`}.`,
};

/** For each vertex removed beyond the first hop, one link by which it is reached. */
function secondHops(s: Scene): Line[] {
  const stops = new Set(s.frame.cause);
  const waiting = new Set(s.frame.reach.filter((vertex) => !stops.has(vertex)));
  const [edges, lines]: [ArrayLike<number>, Line[]] = [s.snapshot.edges ?? [], []];
  for (let end = 0; end < edges.length; end++) {
    const [from, to] = [edges[end], edges[end ^ 1]];
    if (stops.has(from) && waiting.delete(to)) lines.push({ from, to, tone: "cover", isThin: true });
  }
  return lines;
}

export const hochbaumShmoys: Explainer<"hochbaum-shmoys"> = {
  pseudocode: ({ options }) =>
    sweepCode(options, [
      [0, "link the vertices within r; all remain", "begin"],
      [0, "while some remain:"],
      [1, "v ← the lowest remaining vertex", "pick"],
      [1, "v is a center; remove all within two links", "remove"],
    ]),
  sentences: {
    ...closings,
    begin: (s) =>
      `${opening(s)} Vertices that near are linked, and each center will remove all that it reaches in two hops.`,
    pick: (s) => `${capitalize(s.title(s.v))} is the lowest-numbered of the ${s.fact("remaining")} remaining.`,
    remove: (s) => removal(s, "within two hops"),
  },
  picture(s) {
    if (s.event.action === "fits") return answerScene(s);
    const legend: LegendItem[] = [
      ["line", "muted", "within the threshold"],
      ["line", "focus", "first hop"],
      ["line", "cover", "second hop"],
    ];
    return { ...base(s, legend), lines: [...rays(s.event.vertex, s.frame.cause, "focus"), ...secondHops(s)] };
  },
  question: "Which vertex becomes the next center?",
  whyNot: (s, guess) =>
    `${capitalize(s.title(guess))} ${isRemoved(s, guess) ? "has been removed" : "remains, but so does a lower number"}.`,
};
