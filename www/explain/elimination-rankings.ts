// Elimination as a race between two rankings.

import { Flag } from "../../package/core/types";
import { isMutual } from "../engine/instance";
import type { Tone } from "../stage/picture";
import type { RankedVertex, Ranking } from "../stage/ranking";
import { countScale, MOST_ROWS, rankingOf } from "./rankings";
import type { Scene } from "./scene";
import { ordinal } from "./words";

/** At a round's end the race is over, so the two rankings say, row by row, how each center came about. */
function outcomeRankings(s: Scene): Ranking[] {
  const forced = s.frame.forced.slice(0, MOST_ROWS);
  const rest = (shown: number) => (s.frame.forced.length > shown ? `and ${s.frame.forced.length - shown} more` : "");
  const rowOf = (vertex: number, value: string, tone: Tone): RankedVertex => ({
    vertex,
    name: s.tag(vertex),
    value,
    tone,
    share: 0,
    shareBefore: 0,
    note: "",
    hasChanged: false,
  });
  return [
    {
      title: "Scores",
      caption: "none left; the centers:",
      rest,
      rows: forced.map(([center], place) => rowOf(center, ordinal(s.open.length + place + 1), "center")),
    },
    {
      title: "Cover counts",
      caption: "all covered; forced by:",
      rest,
      rows: forced.map(([, client]) => rowOf(client, "", "cover")),
    },
  ];
}

export function eliminationRankings(s: Scene): Ranking[] {
  const { sites, clients, siteCount, clientCount, isByCenters } = s.cover;
  if (isByCenters) return outcomeRankings(s);
  const { least = 0, most = 1 } = s.snapshot.start ?? {};
  // A score can at most double. Large ones are drawn from the least that the round began with.
  const origin = most > 12 ? least - 1 : 0;
  const cover = s.column("cover");
  const isUncovered = (vertex: number) => cover[vertex] > 0;
  const isOut = (site: number) => s.has(site, Flag.CENTER | Flag.ELIMINATED);
  const [isHolding, next] = [s.event.vertex !== null && !s.isClosing, sites.find((site) => !isOut(site))];
  return [
    rankingOf(s, {
      title: "Scores",
      caption: "▸ the least goes next",
      column: "score",
      vertices: sites,
      total: siteCount,
      tone: "site",
      isCount: true,
      // Where covering is not mutual, a site may gain a point for each of its clients from each other site.
      ...(isMutual(s.instance)
        ? { share: (score) => (score - origin) / (2 * most - origin) }
        : {
            share: (score) => Math.log1p(score) / Math.log1p(most * s.instance.sites),
            noteLetters: 1.5 + String(most).length,
          }),
      special(site) {
        if (isOut(site))
          return {
            tone: "focus",
            share: 0,
            shareBefore: 0,
            value: "",
            note: s.has(site, Flag.CENTER) ? "★" : "out",
            isStruck: s.has(site, Flag.ELIMINATED),
          };
        if (isHolding && site === s.v) return { tone: "focus" };
        return { isNext: site === next };
      },
    }),
    rankingOf(s, {
      title: "Cover counts",
      caption: s.alpha > 1 ? "none to spare forces a center" : "1 forces a center",
      column: "cover",
      vertices: clients,
      total: clientCount,
      isIn: isUncovered,
      tone: "cover",
      ...countScale(s.instance.n),
      special: (client) =>
        s.has(client, Flag.LAST_CHANCE) ? { tone: "warn" } : isUncovered(client) ? undefined : { note: "✓" },
    }),
  ];
}
