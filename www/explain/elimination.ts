// Mihelič and Robič's elimination heuristic.

import { Flag } from "../../package/core/types";
import { isMutual, openCenters } from "../engine/instance";
import { Fill, kindsOf, type Meaning, type Picture, withMarks } from "../stage/picture";
import { centerDiscs, coverTable, forcingArrow, linksIfFew, raysInHand, ringsOf, tightLinks } from "./cover";
import { eliminationRankings } from "./elimination-rankings";
import type { CodeLine, Explainer, Sentence } from "./explainer";
import { inHand, MEANS } from "./meanings";
import type { Scene } from "./scene";
import { answerScene, reachPicture } from "./service";
import { isDone, opening, riseEffect, riseMarks, sweepCode, tooMany, whatNext } from "./sweep";
import { agreeing, capitalize, count, ordinal } from "./words";

const MEANS_HERE = {
  running: {
    id: "site",
    text: "in the running",
    about: "A blue vertex is still in the running to be a center. The least score goes next.",
  },
  eliminated: {
    id: "faint",
    text: "eliminated",
    about: "A faded vertex is eliminated. It cannot be a center, but must still be covered.",
  },
  uncovered: {
    id: "uncovered",
    text: "uncovered",
    about: "A green ring is not covered yet. Its cover count is how many could still cover it.",
  },
  score: { id: "score", text: "score" },
  count: { id: "count", text: "cover count" },
} satisfies Record<string, Meaning>;

function centerSentence(s: Scene): Sentence {
  const forcer = s.u === s.v ? "itself" : s.title(s.u);
  const main = `${capitalize(s.title(s.v))} is ${s.alpha > 1 ? "needed by" : "the last that can cover"} ${forcer}, so it becomes the ${ordinal(s.frame.centers.length)} center.`;
  if (s.options.coveredRule === false)
    return [main, "With the covered rule off, the cover counts round it only drop by 1."];
  const served = s.where(s.change(s.alpha > 1 ? "need" : "cover"));
  if (s.alpha > 1) return [main, `The need of ${s.titles(served)} drops by 1.`];
  return [main, `Now ${s.titles(served)} ${agreeing(served, "is", "are")} covered.`];
}

function eliminateSentence(s: Scene): Sentence {
  const [gain, loss] = [s.change("score"), s.change("cover")];
  const [raised, lowered] = [s.where(gain), s.where(loss)];
  const effects = [
    raised.length > 0 &&
      `${raised.every((site) => gain(site) === 1) ? "score +1" : "the score rises"} for ${s.titles(raised)}`,
    lowered.length > 0 && `cover −1 for ${s.titles(lowered)}`,
  ].filter(Boolean);
  const endangered = lowered.filter((client) => s.has(client, Flag.LAST_CHANCE));
  return [
    `${capitalize(s.title(s.v))} is eliminated${effects.length > 0 ? `: ${effects.join("; ")}` : ", and no count changes"}.`,
    endangered.length > 0 ? `That puts ${s.titles(endangered)} in danger.` : "",
  ];
}

function fitsSentence(s: Scene): Sentence {
  const covering = `${s.centers()} cover${s.value === 1 ? "s" : ""} everything within ${s.threshold}`;
  if (!isDone(s)) return `${covering}, so look lower.`;
  return [`Done: ${covering}. The measured radius is ${s.radius}.`, riseEffect(s)];
}

function roundPicture(s: Scene): Picture {
  const [score, cover, threshold] = [s.column("score"), s.column("cover"), s.round.threshold ?? 0];
  const fillOf = (vertex: number) =>
    !Number.isNaN(score[vertex]) ? Fill.SITE : s.has(vertex, Flag.ELIMINATED) ? Fill.FAINT : Fill.PLAIN;
  const isReaching = s.event.vertex !== null && s.event.action !== "pick" && !s.isClosing;
  const wasUncovered = (vertex: number) => cover[vertex] > 0 || s.before("cover")[vertex] > 0;
  const reached = s.frame.reach.filter(
    (vertex) => wasUncovered(vertex) || (s.event.action === "eliminate" && score[vertex] >= 0),
  );
  const isHeld = s.event.action === "pick" || s.event.action === "spare" || s.event.action === "last-chance";
  const links = linksIfFew(s, (site, client) => cover[client] > 0 && (site !== s.event.vertex || isHeld));
  const picture: Picture = {
    centers: s.frame.centers,
    hidesEdges: true,
    fills: {
      kinds: kindsOf(s.instance.n, fillOf),
      site: MEANS_HERE.running,
      faint: MEANS_HERE.eliminated,
      plain: MEANS.clientOnly,
    },
    rings: ringsOf(s, cover, (vertex) => cover[vertex] > 0, MEANS_HERE.uncovered),
    chips: [
      { values: score, tone: "site", before: s.before("score"), meaning: MEANS_HERE.score },
      {
        values: cover.map((count) => count || Number.NaN),
        tone: "cover",
        before: s.before("cover"),
        meaning: MEANS_HERE.count,
      },
    ],
    discs: [
      centerDiscs(s, threshold),
      { vertices: isReaching ? [s.v] : [], radius: threshold, tone: "focus", meaning: MEANS.inHand },
    ],
    lines: [
      ...(links ? [links] : []),
      ...(isReaching ? [raysInHand(s, s.v, reached)] : []),
      ...tightLinks(s, links !== undefined),
    ],
    halos: [inHand(s.event.vertex)],
  };
  return withMarks(withMarks(picture, forcingArrow(s)), riseMarks(s));
}

function outcomePicture(s: Scene): Picture {
  const { centers, assignment } = s.frame;
  if (s.event.action === "fits") return withMarks(answerScene(s), riseMarks(s));
  const picture = reachPicture(s.instance, centers, assignment);
  return withMarks({ ...picture, discs: [centerDiscs(s, s.round.threshold ?? 0)] }, riseMarks(s));
}

export const elimination: Explainer<"elimination"> = {
  pseudocode({ options, instance }) {
    const { hasRoles } = instance;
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
      ...(openCenters(instance, options).length > 0
        ? [[0, "the open centers cover their clients"] satisfies CodeLine]
        : []),
      [0, `until every ${hasRoles ? "site" : "vertex"} is processed:`],
      [1, "v ← the unprocessed one of least score", "pick"],
      [1, `if some u within r of v has cover ${isAlpha ? "= need" : "1"}:`, "last-chance", "spare"],
      [2, `v is a center; ${covering}`, "center"],
      [1, "else:"],
      [
        2,
        isMutual(instance)
          ? "eliminate v; score +1, cover −1 within r"
          : "eliminate v; its stand-ins gain; cover −1 within r",
        "eliminate",
      ],
    ];
    return sweepCode(options, round);
  },
  sentences: {
    begin: (s) => [
      opening(s),
      s.openNote +
        (s.instance.hasRoles || !isMutual(s.instance)
          ? "A site's score starts as the number of clients that it can cover, and a client's cover count as the number of its sites."
          : "A vertex's score and cover count both start as the number of vertices that near, itself included."),
    ],
    pick: (s) =>
      `${capitalize(s.title(s.v))} has the least score, ${s.value}.${s.tieNote(s.options.tiesHigh ? "the highest number goes first" : undefined)}`,
    "last-chance": (s) => [
      `Can ${s.title(s.v)} be spared? No: ${s.u === s.v ? "it is itself" : `${s.title(s.u)} is`} in danger.`,
      s.alpha > 1
        ? `It still needs ${count(s.column("need")[s.u], "center")}, and has just that many candidates left.`
        : `Its cover count is 1, and ${s.u === s.v ? "no other" : `only ${s.title(s.v)}`} can still cover it.`,
    ],
    spare(s) {
      const [tightest] = s.frame.cause;
      const question = `Can ${s.title(s.v)} be spared? Yes:`;
      if (tightest === undefined)
        return `${question} nothing that it covers within ${s.threshold} still needs a center.`;
      return [
        `${question} nothing that it reaches is in danger.`,
        `The tightest, ${s.title(tightest)}, has cover count ${s.column("cover")[tightest]}.`,
      ];
    },
    center: centerSentence,
    eliminate: eliminateSentence,
    fits: fitsSentence,
    "too-many": (s) => [`${tooMany(s)}, so ${whatNext(s)}.`, riseEffect(s)],
    unreachable: (s) =>
      `${capitalize(s.title(s.v))} has ${s.alpha > 1 ? `fewer than ${s.alpha} sites` : "no site"} within ${s.threshold}, so this threshold cannot work.`,
  },
  picture: (s) => (s.cover.isByCenters ? outcomePicture(s) : roundPicture(s)),
  rankings: eliminationRankings,
  table: (s) =>
    coverTable(s, {
      sites: "in the running, least score first",
      clients: "uncovered, least cover count first",
      siteColumn: "score",
      clientColumn: "cover",
    }),
  question: "Which vertex is processed next?",
  whyNot(s, guess) {
    const vertex = capitalize(s.title(guess));
    if (s.has(guess, Flag.CENTER | Flag.ELIMINATED)) return `${vertex} has already been processed.`;
    return Number.isNaN(s.column("score")[guess])
      ? `${vertex} is not a site.`
      : `${vertex} has score ${s.column("score")[guess]}.`;
  },
};
