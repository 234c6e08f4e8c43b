// Mihelič and Robič's elimination heuristic.

import { type ColumnName, Flag } from "../../package/core/types";
import { halos, rampFills, rays } from "../stage/picture";
import type { CodeLine, Explainer } from "./explainer";
import type { Scene } from "./scene";
import { answerScene } from "./service";
import { closings, opening, sweepCode } from "./sweep";
import { capitalize, count, ordinal } from "./words";

function centerSentence(s: Scene): string {
  const forced = s.u === s.v ? "itself" : s.title(s.u);
  const opening = `${capitalize(s.title(s.v))} is ${s.alpha > 1 ? "needed by" : "the last that can cover"} ${forced}, so it becomes the ${ordinal(s.value)} center.`;
  if (s.options.coveredRule === false)
    return `${opening} With the covered rule off, the cover counts round it only drop by 1.`;
  const changed = s.alpha > 1 ? "need" : "cover";
  const served = s.frame.reach.filter((vertex) => (s.before(changed)[vertex] ?? 0) > 0);
  if (s.alpha > 1) return `${opening} The need of ${s.titles(served)} drops by 1.`;
  return `${opening} Now ${s.titles(served)} ${served.length > 1 ? "are" : "is"} covered.`;
}

function eliminateSentence(s: Scene): string {
  const changed = (name: ColumnName) =>
    s.frame.reach.filter((v) => Math.abs(s.column(name)[v] - (s.before(name)[v] ?? 0)) > 0);
  const [raised, lowered] = [changed("score"), changed("cover")];
  const effects = [
    raised.length > 0 && `score +1 for ${s.titles(raised)}`,
    lowered.length > 0 && `cover −1 for ${s.titles(lowered)}`,
  ];
  return `${capitalize(s.title(s.v))} is eliminated${effects.some(Boolean) ? `: ${effects.filter(Boolean).join("; ")}` : ", and no count changes"}.`;
}

export const elimination: Explainer<"elimination"> = {
  pseudocode({ options, instance: { hasRoles } }) {
    const isAlpha = (options.alpha ?? 1) > 1;
    const covering =
      options.coveredRule === false
        ? "cover −1 within r"
        : isAlpha
          ? "need −1, cover −1 within r"
          : "cover ← 0 within r";
    const round: CodeLine[] = [
      [0, hasRoles ? "score ← clients within r; cover ← sites within r" : "score ← cover ← vertices within r", "begin"],
      ...(isAlpha ? [[0, `need ← ${options.alpha}`] satisfies CodeLine] : []),
      [0, `until every ${hasRoles ? "site" : "vertex"} is processed:`],
      [1, "v ← the unprocessed one of least score", "pick"],
      [1, `if some u within r of v has cover ${isAlpha ? "= need" : "1"}:`, "last-chance", "spare"],
      [2, `v is a center; ${covering}`, "center"],
      [1, "else:"],
      [2, "eliminate v; score +1, cover −1 within r", "eliminate"],
    ];
    return sweepCode(options, round);
  },
  sentences: {
    ...closings,
    begin: (s) =>
      s.instance.hasRoles
        ? `${opening(s)} A site's score starts as the number of clients that near, and a client's cover count as the number of sites.`
        : `${opening(s)} A vertex's score and cover count both start as the number of vertices that near, itself included.${s.round.threshold === 0 ? " A count of 1 is marked “!”." : ""}`,
    pick: (s) =>
      `${capitalize(s.title(s.v))} has the least score, ${s.value}.${s.tieNote(s.options.tiesHigh ? "the highest number goes first" : undefined)}`,
    "last-chance": (s) =>
      s.alpha > 1
        ? `${capitalize(s.title(s.u))} still needs ${count(s.column("need")[s.u], "center")} and has no site to spare, so it cannot do without ${s.name(s.v)}.`
        : `${capitalize(s.title(s.u))} has cover count 1, so ${s.u === s.v ? "it is its own last chance" : `${s.title(s.v)} is its last chance`}.`,
    spare(s) {
      const [tightest] = s.frame.cause;
      if (tightest === undefined)
        return `Nothing within ${s.threshold} of ${s.title(s.v)} still needs it, so it can be spared.`;
      return `Can ${s.title(s.v)} be spared? Yes: all that it reaches have another option. The tightest, ${s.title(tightest)}, has cover count ${s.column("cover")[tightest]}.`;
    },
    center: centerSentence,
    eliminate: eliminateSentence,
  },
  picture(s) {
    if (s.event.action === "fits") return answerScene(s);
    const { centers, flags, reach, cause } = s.frame;
    const [score, cover, radius] = [s.column("score"), s.column("cover"), s.round.threshold ?? 0];
    const isReaching = s.event.vertex !== null && s.event.action !== "pick";
    const tested = isReaching && s.event.action !== "center" ? [{ vertex: s.v, radius, tone: "focus" as const }] : [];
    return {
      centers,
      flags,
      fills: rampFills(score),
      chips: [
        { values: score, tone: "fill", before: s.before("score") },
        { values: cover, tone: "cover", before: s.before("cover") },
      ],
      rings: cover,
      ticksCovered: s.options.coveredRule !== false,
      edges: s.snapshot.edges,
      discs: [...centers.map((vertex) => ({ vertex, radius, tone: "center" as const })), ...tested],
      lines: isReaching ? rays(s.v, reach, "focus") : [],
      halos: [...halos(s.event.action === "last-chance" ? cause : [], "warn"), ...halos([s.event.vertex], "focus")],
      legend: [
        ["ramp", "muted", "score (left number)"],
        ["ring", "cover", "cover count (right)"],
        ["alert", "warn", "last chance"],
        ["check", "cover", "covered"],
        ["faded", "muted", "eliminated"],
        ["star", "center", "center"],
        ["line", "muted", s.snapshot.edges ? "within the threshold" : "too many links to draw"],
      ],
    };
  },
  question: "Which vertex is processed next?",
  whyNot(s, guess) {
    const vertex = capitalize(s.title(guess));
    if (s.frame.flags[guess] & (Flag.CENTER | Flag.ELIMINATED)) return `${vertex} has already been processed.`;
    return Number.isNaN(s.column("score")[guess])
      ? `${vertex} is not a site.`
      : `${vertex} has score ${s.column("score")[guess]}.`;
  },
};
