// The local searches: tabu, variable neighbourhood search and vertex weighting.

import { Flag } from "../../package/core/types";
import { halos, type Line, type Picture, rampFills } from "../stage/picture";
import type { CodeLine, Explainer, Sentences } from "./explainer";
import type { Scene } from "./scene";
import { answerScene, servedScene, withWorst } from "./service";
import { capitalize, count, countVertices } from "./words";

const START: CodeLine = [0, "C ← Gonzalez's centers", "begin"];
const FINISH: CodeLine = [0, "return the best C seen", "best"];

const best = (s: Scene) => s.length(s.fact("best"));
const swapped = (s: Scene) => `${capitalize(s.title(s.v))} comes in and ${s.name(s.u)} goes out`;

const shared: Sentences<"begin" | "pause" | "best"> = {
  begin(s) {
    if (s.round.verdict === "recap") return "The search is over. Back to the best centers that it saw.";
    return s.frame.position.round === 0
      ? `Start from Gonzalez's centers, with radius ${s.radius}.`
      : `The search goes on. The best radius so far is ${best(s)}.`;
  },
  pause: (s) => `After ${count(s.round.steps, "step")} in this round, the best radius is ${best(s)}.`,
  best: (s) => `Done: the best centers seen are ${s.names(s.frame.centers)}, with radius ${s.radius}.`,
};

const interchange: Sentences<keyof typeof shared | "critical" | "pick"> = {
  ...shared,
  critical: (s) =>
    `${capitalize(s.title(s.v))} is the worst served, at ${s.radius}. Only the ${countVertices(s.frame.reach.length)} nearer to it than that can help.`,
  pick: (s) =>
    `The best swap brings in ${s.title(s.v)} for ${s.name(s.u)}, and leaves a radius of ${s.length(s.value)}.`,
};

function swapLines(s: Scene): Line[] {
  return s.event.vertex !== null && s.event.other !== null
    ? [{ from: s.u, to: s.v, tone: "focus", label: "swap" }]
    : [];
}

function interchangePicture(s: Scene): Picture {
  if (s.event.action === "best") return answerScene(s);
  const served = servedScene(s);
  const picture: Picture = {
    ...served,
    flags: s.frame.flags,
    chips: [{ values: s.column("result"), tone: "focus" }],
    legend: [...served.legend, ["dot", "focus", "number: radius after its best swap"]],
  };
  if (s.options.algorithm === "tabu") picture.legend.push(["bar", "ink", "barred"]);
  if (s.event.action === "critical" || s.event.action === "stuck")
    return withWorst(s.instance, picture, s.frame.assignment, s.v);
  return {
    ...picture,
    lines: swapLines(s),
    halos: [...halos([s.event.other], "muted"), ...halos([s.event.vertex], "focus")],
  };
}

const swapping = {
  picture: interchangePicture,
  question: "Which vertex is swapped in next?",
  whyNot(s: Scene, guess: number): string {
    const [vertex, result] = [capitalize(s.title(guess)), s.column("result")[guess]];
    if (s.frame.flags[guess] & Flag.CENTER) return `${vertex} is a center already.`;
    if (s.frame.flags[guess] & Flag.BARRED) return `${vertex} is barred for now.`;
    if (Number.isNaN(result)) return `${vertex} is too far from the vertex in need to help it.`;
    const left = s.options.algorithm === "weighting" ? `weight ${result} uncovered` : `a radius of ${s.length(result)}`;
    return `${vertex}'s best swap leaves ${left}${result === s.value ? ", but more vertices at it" : ""}.`;
  },
};

export const tabu: Explainer<"tabu"> = {
  ...swapping,
  pseudocode: () => [
    START,
    [0, "until the budget is spent:", "pause"],
    [1, "w ← a worst-served vertex", "critical"],
    [1, "find the best unbarred swap that helps w", "pick"],
    [1, "make it, even uphill; bar its undoing", "swap"],
    [1, "if the radius is the least yet, keep C", "record"],
    FINISH,
  ],
  sentences: {
    ...interchange,
    swap: (s) =>
      `${swapped(s)}; both are barred for a while. The radius is ${s.radius}, and the best is still ${best(s)}.`,
    record: (s) => `${swapped(s)}. The radius of ${s.radius} is the best yet.`,
  },
};

export const vns: Explainer<"vns"> = {
  ...swapping,
  pseudocode: () => [
    START,
    [0, "until the budget is spent:", "pause"],
    [1, "w ← a worst-served vertex", "critical"],
    [1, "find the best swap that helps w", "pick", "stuck"],
    [1, "if it improves C: make it", "descend"],
    [1, "else:"],
    [2, "if C beats home: home ← C; j ← 1", "accept"],
    [2, "else: go home, unless as good; j ← j + 1", "revert", "drift"],
    [2, "shake: make j random swaps", "shake", "draw", "shaken"],
    FINISH,
  ],
  sentences: {
    ...interchange,
    descend: (s) => `Downhill: ${s.title(s.v)} comes in and ${s.name(s.u)} goes out. The radius is ${s.radius}.`,
    stuck: (s) => `No swap improves on ${s.radius}: this is a local optimum.`,
    accept: (s) => `Radius ${s.radius} is the best local optimum so far. It becomes home, and j goes back to 1.`,
    drift: (s) => `Radius ${s.radius} is as good as home, so the search stays here, with j = ${s.fact("j")}.`,
    revert: (s) => `That was worse than home, so go back to radius ${s.radius}, with j = ${s.fact("j")}.`,
    shake: (s) => `To escape the local optimum, shake it with j = ${count(s.value, "random swap")}.`,
    draw: (s) => `At random, ${s.title(s.v)} is drawn to replace center ${s.name(s.u)}.`,
    shaken: (s) => `${swapped(s)}. The radius is now ${s.radius}.`,
  },
};

export const weighting: Explainer<"weighting"> = {
  ...swapping,
  pseudocode: () => [
    START,
    [0, "r ← just below the best radius; weights ← 1"],
    [0, "until the budget is spent:", "pause"],
    [1, "w ← a random uncovered vertex", "uncovered"],
    [1, "find the swap covering w that leaves least weight", "pick"],
    [1, "make it; bar both for one step", "swap"],
    [1, "if no fewer are uncovered: their weights +1", "weigh"],
    [1, "if all are covered: keep C; lower r", "covered"],
    FINISH,
  ],
  sentences: {
    ...shared,
    uncovered: (s) =>
      `${capitalize(s.title(s.v))}, of weight ${s.value}, has no center within ${s.length(s.fact("threshold"))}${s.fact("uncovered") > 1 ? `, and is drawn from ${s.fact("uncovered")} such vertices` : ""}; ${count(s.frame.reach.length, "candidate")} could cover it.`,
    pick: (s) => `Bringing in ${s.title(s.v)} for ${s.name(s.u)} leaves the least weight uncovered: ${s.value}.`,
    swap: (s) => `${swapped(s)}, which leaves ${countVertices(s.value)} uncovered.`,
    weigh: (s) =>
      `${swapped(s)}, but no fewer are uncovered, so each of those (${s.names(s.frame.reach)}) gains a unit of weight.`,
    covered: (s) => `Everything is covered, with radius ${s.radius}: the best yet. The threshold drops below it.`,
  },
  picture(s) {
    if (s.event.action === "best" || s.round.verdict === "recap") return answerScene(s);
    const { centers, flags } = s.frame;
    const [weights, radius] = [s.column("weight"), s.fact("threshold")];
    const uncovered = [...flags.keys()].filter((vertex) => !(flags[vertex] & Flag.COVERED));
    return {
      centers,
      flags,
      fills: rampFills(weights),
      chips: [
        {
          values: weights.map((weight) => (weight > 1 ? weight : Number.NaN)),
          tone: "fill",
          before: s.before("weight"),
        },
      ],
      discs: centers.map((vertex) => ({ vertex, radius, tone: "center" })),
      lines:
        s.event.action === "uncovered"
          ? s.frame.reach.slice(0, 100).map((to) => ({ from: s.v, to, tone: "focus", isThin: true }))
          : swapLines(s),
      halos: [...halos(uncovered, "warn"), ...halos([s.event.other], "muted"), ...halos([s.event.vertex], "focus")],
      legend: [
        ["star", "center", "center"],
        ["ramp", "muted", "weight, if above 1"],
        ["halo", "warn", "uncovered"],
        ["bar", "ink", "barred"],
      ],
    };
  },
};
