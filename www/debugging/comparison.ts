// The first difference between two compared runs.

import { signal } from "@preact/signals";
import type { Difference } from "../../package/core/types";
import { endOf } from "../engine/positions";
import { titleOf } from "../explain/scene";
import type { Lab } from "../state/lab";
import type { Run } from "../state/run";
import type { Work } from "../state/tasks";

function describe({ kind, vertices }: Difference, { instance }: Run): string {
  const [a, b] = vertices.map((vertex) => (vertex === null ? "nothing more" : titleOf(instance, vertex)));
  if (kind === "round") return "They agree up to here, and then go on to different rounds.";
  if (kind === "center") return `Their answers first differ here: A takes ${a}, and B takes ${b}.`;
  return kind === "pick"
    ? `They first differ here: A picks ${a}, and B picks ${b}.`
    : `They first differ here, over what to do with ${vertices[0] === null ? b : a}.`;
}

/** The first threshold at which two sweeps need different numbers of centers, or else the rounds of the answers. */
function roundsToCompare([ours, theirs]: Run[]): number[] {
  const theirRounds = new Map(theirs.rounds.map(({ threshold }, round) => [threshold, round]));
  const areSweeps = [ours, theirs].every(({ algorithm }) => algorithm.family.kind === "sweep");
  for (const [round, { threshold, centers }] of areSweeps ? ours.rounds.entries() : []) {
    const other = theirRounds.get(threshold);
    if (other !== undefined && Math.abs(theirs.rounds[other].centers - centers) > 0) return [round, other];
  }
  return [ours.rounds.length - 1, theirs.rounds.length - 1];
}

/** A script shares no steps with anything else, so it is compared by the centers that it makes. */
async function byCenters(pair: Run[]): Promise<Difference | "none"> {
  const rounds = roundsToCompare(pair);
  const [ours, theirs] = await Promise.all(pair.map((run, side) => run.call("centersMade", run.id, rounds[side])));
  const at = (ours.length > theirs.length ? ours : theirs).findIndex((_, at) => ours[at]?.[1] !== theirs[at]?.[1]);
  if (at < 0) return "none";
  return {
    kind: "center",
    positions: [ours[at]?.[0] ?? endOf(pair[0], rounds[0]), theirs[at]?.[0] ?? endOf(pair[1], rounds[1])],
    vertices: [ours[at]?.[1] ?? null, theirs[at]?.[1] ?? null],
  };
}

export class Comparison {
  readonly finding = signal<[pair: Run[], text: string] | undefined>(undefined);

  constructor(private readonly lab: Lab) {}

  async jumpToDifference(): Promise<void> {
    const pair = this.lab.runs.peek();
    const work: Work<string> = async (signal, progress) => {
      await Promise.all(pair.map((run) => run.finished));
      if (pair.some((run) => run.status.peek() !== "solved")) return "Both runs need an answer first.";
      let found = pair.some((run) => run.guest) ? await byCenters(pair) : undefined;
      for (let round = 0; !found; progress(`round ${round}`)) {
        signal.throwIfAborted();
        const slice = await pair[0].call("findDifference", [pair[0].id, pair[1].id], round);
        if ("next" in slice) round = slice.next;
        else found = slice.found;
      }
      if (found === "none") return "They make the same decisions.";
      signal.throwIfAborted();
      this.lab.playhead.seekEach(found.positions);
      return describe(found, pair[0]);
    };
    this.finding.value = [pair, await pair[0].task("Comparing", work, pair[1].signal)];
  }
}
