// Adding centers one at a time: Gonzalez and pure greedy.

import { formatNumber } from "../../package/core/numbers";
import { halos, type Line, type Picture, rampFills } from "../stage/picture";
import type { CodeLine, Explainer, RunRequest, Sentences } from "./explainer";
import type { Scene } from "./scene";
import { answerScene, servedScene, withWorst } from "./service";
import { capitalize, count, ordinal } from "./words";

/** More witnesses than this would make a thicket of lines. */
const MOST_JOINED_WITNESSES = 9;

function pseudocode({ algorithm, options: { first } }: RunRequest, choice: CodeLine[], closing: CodeLine): CodeLine[] {
  const isPlus = algorithm.start === "every";
  const drawn = first === undefined ? "a random vertex" : `vertex ${first + 1}`;
  const start = isPlus ? "s" : algorithm.start === "one-center" ? "the vertex whose farthest vertex is nearest" : drawn;
  const body: CodeLine[] = [
    [0, "C ← no centers", "begin"],
    [0, `v ← ${start}`, "first"],
    [0, "loop:"],
    [1, "add v to C; update each distance to C", "add"],
    [1, "stop at k centers, or at radius 0"],
    ...choice,
    closing,
  ];
  const nested = body.map(([depth, ...rest]): CodeLine => [depth + 1, ...rest]);
  return isPlus ? [[0, "for each start s:"], ...nested, [0, "keep the start with the least radius"]] : body;
}

/** How this start stands among the others. */
function standing(s: Scene): string {
  if (s.algorithm.start !== "every" || s.round.verdict === "recap") return "";
  return s.round.verdict === "success" ? " It is the best start so far." : " An earlier start did at least as well.";
}

const shared: Sentences<"begin" | "first" | "add" | "done"> = {
  begin(s) {
    const first = s.title(s.round.first ?? 0);
    if (s.round.verdict === "recap")
      return `Every start has been tried. The best was ${first}; here is that run again.`;
    if (s.algorithm.start === "every")
      return `Start ${s.frame.position.round + 1} of ${s.instance.n}: try ${first} as the first center.`;
    return `There are no centers yet. Up to ${s.k} will be added, one at a time, and none is ever taken back.`;
  },
  first(s) {
    const [vertex, farthest] = [capitalize(s.title(s.v)), s.length(s.fact("eccentricity"))];
    if (s.algorithm.start === "one-center")
      return `${vertex} goes first: its farthest vertex is ${farthest} away, and no other's is nearer.`;
    const isDrawn = s.algorithm.start === "random" && s.options.first === undefined;
    return `${vertex} is ${isDrawn ? "drawn at random as" : "given as"} the first center. Its farthest vertex is ${farthest} away.`;
  },
  add(s) {
    const before = s.snapshot.profile[s.frame.position.step - 2];
    const change = before === undefined ? "is" : before > s.value ? `falls from ${s.length(before)} to` : "stays at";
    return `${capitalize(s.title(s.v))} becomes the ${ordinal(s.frame.centers.length)} center of ${s.k}. The radius ${change} ${s.radius}.`;
  },
  done: (s) =>
    `Done: ${count(s.frame.centers.length, "center")} (${s.names(s.frame.centers)}), with radius ${s.radius}.${standing(s)}`,
};

function focused(s: Scene, picture: Picture): Picture {
  return { ...picture, halos: [...(picture.halos ?? []), ...halos([s.event.vertex], "focus")] };
}

function witnessPicture(s: Scene): Picture {
  const { cause } = s.frame;
  const joined = cause.length <= MOST_JOINED_WITNESSES ? cause : [];
  const pairs = joined.flatMap((from, index) =>
    joined.slice(0, index).map((to): Line => ({ from, to, tone: "focus", isThin: true })),
  );
  const picture = withWorst(s.instance, { ...servedScene(s), lines: pairs }, s.frame.assignment);
  return {
    ...picture,
    halos: halos(cause, "focus"),
    legend: [...servedScene(s).legend, ["halo", "focus", `${cause.length} witnesses`]],
  };
}

export const gonzalez: Explainer<"gonzalez"> = {
  pseudocode: (request) =>
    pseudocode(
      request,
      [[1, "v ← the vertex farthest from C", "farthest"]],
      [0, "C and its farthest vertex: k + 1 witnesses", "witness", "done"],
    ),
  sentences: {
    ...shared,
    farthest(s) {
      const place =
        s.event.other === null ? "no center can reach it" : `${s.length(s.value)} from its nearest, ${s.name(s.u)}`;
      return `${capitalize(s.title(s.v))} is the farthest from the centers: ${place}.${s.tieNote()}`;
    },
    witness(s) {
      const [bound, half] = [s.fact("bound"), s.value / 2];
      const proof =
        s.instance.isMetric && bound >= half
          ? `so the optimum is at least half of it, ${s.length(half)}`
          : `so the optimum is at least ${s.length(bound)}; without the triangle inequality no factor is guaranteed`;
      return `Done, with radius ${s.radius}. The centers and ${s.title(s.v)} are ${s.frame.cause.length} witnesses, all at least that far apart. Two of them share a center in any solution, ${proof}.${standing(s)}`;
    },
  },
  picture(s) {
    if (s.event.action === "witness") return witnessPicture(s);
    return s.event.action === "farthest" ? answerScene(s) : focused(s, servedScene(s));
  },
  question: "Which vertex does Gonzalez add next?",
  whyNot: (s, guess) =>
    `${capitalize(s.title(guess))} is only ${s.length(s.column("distance")[guess])} from its nearest center.`,
};

export const greedy: Explainer<"greedy"> = {
  pseudocode: (request) =>
    pseudocode(
      request,
      [
        [1, "v ← the non-center that leaves the least radius", "best"],
        [2, "even if none lowers it: a stall", "stall"],
      ],
      [0, "return C", "done"],
    ),
  sentences: {
    ...shared,
    best: (s) =>
      `Of all candidates, ${s.title(s.v)} would leave the least radius: ${s.length(s.value)}, down from ${s.radius}.${s.tieNote()}`,
    stall: (s) =>
      `A stall: no single center lowers the radius of ${s.radius}, because none is near enough to ${s.frame.cause.length === 2 ? "both" : "all of"} ${s.names(s.frame.cause)}. Every candidate ties, so ${s.title(s.v)} is taken.`,
  },
  picture(s) {
    if (s.event.action === "done") return answerScene(s);
    if (s.event.action !== "best" && s.event.action !== "stall") return focused(s, servedScene(s));
    const values = s.column("achieves");
    const { discs, centers } = servedScene(s);
    return focused(s, {
      centers,
      discs: discs?.map((disc) => ({ ...disc, fill: undefined })),
      fills: rampFills(values),
      chips: [{ values, tone: "fill" }],
      halos: halos(s.frame.cause, "warn"),
      legend: [
        ["star", "center", "center"],
        ["ramp", "muted", "radius if added"],
        ["halo", "warn", "worst served"],
        ["halo", "focus", "chosen"],
      ],
    });
  },
  question: "Which vertex does greedy add next?",
  whyNot: (s, guess) =>
    `Adding ${s.title(guess)} would leave a radius of ${formatNumber(s.column("achieves")[guess])}.`,
};
