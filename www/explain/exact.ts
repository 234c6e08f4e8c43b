// The branch and bound.

import { formatNumber } from "../../package/core/numbers";
import { Flag } from "../../package/core/types";
import { halos, rampFills, rays } from "../stage/picture";
import type { Explainer } from "./explainer";
import type { Scene } from "./scene";
import { answerScene } from "./service";
import { capitalize, count, ordinal } from "./words";

function bounds(s: Scene): string {
  const [lower, upper] = [s.fact("lower"), s.fact("upper")];
  if (lower >= upper) return `The optimum is proved: ${s.length(upper)}.`;
  return `The optimum is between ${s.length(lower)} and ${s.length(upper)}.`;
}

function closing(s: Scene, sentence: string): string {
  return `${sentence} ${bounds(s)}${s.fact("omitted") > 0 ? ` (${count(s.fact("omitted"), "further step")} not shown.)` : ""}`;
}

export const exact: Explainer<"exact"> = {
  pseudocode: ({ options: { sweep } }) => [
    [0, "while lower < upper:"],
    [1, sweep === "descend" ? "r ← just below upper (Minieka)" : "r ← halfway between them (Daskin)", "begin"],
    [1, "track clients that the centers miss", "track"],
    [2, "take a site that a client must have", "forced"],
    [2, "drop dominated sites and clients", "dominated-sites", "dominated-clients"],
    [2, "drop sites that the bound rules out", "priced-out"],
    [2, "at a dead end:", "stranded", "spent", "bound"],
    [3, "undo the last try; rule its site out", "backtrack"],
    [2, "else try a site of the tightest client", "branch", "take"],
    [2, "until the tracked are covered", "cover", "swaps"],
    [1, "all covered: upper ← their radius", "feasible"],
    [1, "no try left: lower ← above r", "refuted"],
    [0, "return the centers that gave upper", "best", "timeout"],
  ],
  sentences: {
    begin: (s) =>
      s.round.verdict === "recap"
        ? "Back to the best centers found."
        : `${bounds(s)} Can ${count(s.k, "center")} cover everything within ${s.threshold}?`,
    track: (s) =>
      `Track ${s.titles(s.frame.reach)}: only the tracked vertices, the clients, have to be covered for now, and there ${s.value === 1 ? "is 1" : `are ${s.value}`}. If even these cannot be covered, nothing can.`,
    forced: (s) =>
      `${capitalize(s.title(s.u))} has no other way left to be covered, so ${s.u === s.v ? "it" : s.title(s.v)} must be a center.`,
    "dominated-sites": (s) =>
      `Rule out ${s.titles(s.frame.reach)} as sites for a center: ${s.event.other === null ? `${s.name(s.v)} covers no tracked client in need` : `whatever ${s.name(s.v)} would cover, ${s.name(s.u)} covers too`}${s.frame.reach.length > 1 ? ", and the others are of no more use" : ""}.`,
    "dominated-clients": (s) =>
      `Set aside ${s.names(s.frame.reach)}: any center that covers ${s.name(s.u)} covers ${s.name(s.v)} too.`,
    "priced-out": (s) =>
      `Rule out ${s.names(s.frame.reach)}: taking one would lift the bound of ${formatNumber(s.value)} centers above k = ${s.k}.`,
    branch: (s) =>
      `No rule applies, so branch. ${capitalize(s.title(s.u))} has the fewest sites to spare; of its ${s.frame.ties.length}, try ${s.name(s.v)}.`,
    take: (s) => `${capitalize(s.title(s.v))} becomes the ${ordinal(s.frame.centers.length)} center, on trial.`,
    stranded: (s) => `A dead end: ${s.title(s.v)} has too few sites left.`,
    spent: (s) => `A dead end: ${s.title(s.v)} is still in need, and too few of the ${s.k} centers are left.`,
    bound: (s) =>
      `A dead end: the prices on ${s.names(s.frame.cause)} prove that at least ${formatNumber(s.value)} centers are needed, and k is ${s.k}.`,
    backtrack: (s) => `Backtrack: ${s.title(s.v)} led nowhere, so it is ruled out.`,
    cover: (s) => `The tracked clients are covered, by ${s.names(s.frame.centers)}. Are all the others?`,
    swaps: (s) => `A quick search by swaps covers the tracked clients, with ${s.names(s.frame.centers)}.`,
    feasible: (s) => closing(s, `Yes: ${s.names(s.frame.centers)} cover everything, with radius ${s.radius}.`),
    refuted: (s) => closing(s, `No ${count(s.k, "center")} can cover ${s.names(s.frame.cause)} within ${s.threshold}.`),
    timeout: (s) => closing(s, "Time ran out before this threshold was decided."),
    best: (s) => `Done: centers ${s.names(s.frame.centers)}, with radius ${s.radius}. ${bounds(s)}`,
  },
  picture(s) {
    if (s.round.verdict === "recap" || s.event.action === "feasible") return answerScene(s);
    const { centers, flags, reach, cause } = s.frame;
    const isTaking = s.event.action === "forced" || s.event.action === "take";
    const wanting = [...flags.keys()].filter(
      (vertex) => (flags[vertex] & (Flag.TRACKED | Flag.COVERED)) === Flag.TRACKED,
    );
    const [covers, options] = [s.column("covers"), s.column("options")];
    return {
      centers,
      flags,
      fills: rampFills(covers),
      chips: [
        { values: covers, tone: "fill" },
        { values: options, tone: "cover" },
      ],
      edges: s.snapshot.edges,
      discs: centers.map((vertex) => ({ vertex, radius: s.round.threshold ?? 0, tone: "center" })),
      lines: rays(s.event.vertex, isTaking ? reach : s.event.other === null ? [] : [s.u], "focus"),
      halos: [
        ...halos(wanting, "cover"),
        ...halos(cause, "warn"),
        ...halos(isTaking ? [s.v] : [...reach, s.event.vertex], "focus"),
      ],
      legend: [
        ["ramp", "muted", "clients it would cover (left)"],
        ["halo", "cover", "tracked; its sites (right)"],
        ["alert", "warn", "no site to spare"],
        ["faded", "muted", "ruled out"],
        ["star", "center", "center"],
      ],
    };
  },
  question: "Which site might the search branch on? Look for the tracked client with the fewest sites.",
  whyNot: (s, guess) => `${capitalize(s.title(guess))} is not an open site of ${s.title(s.u)}.`,
};
