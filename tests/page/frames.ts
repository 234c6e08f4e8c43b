// Seeded runs, frame by frame, as the page's explanations get them.

import { readFileSync } from "node:fs";
import { algorithms, initSync, Model } from "../../generated/kcenter";
import { instanceOf } from "../../www/engine/instance";
import { compare, endOf, move, startOf } from "../../www/engine/positions";
import { RunViewer } from "../../www/engine/run-viewer";
import { dice } from "../engine/support";

initSync({ module: readFileSync(new URL("../../generated/kcenter_bg.wasm", import.meta.url)) });

export const IDS = algorithms().map(({ id }) => id);

export function read(text) {
  return Model.read(new TextEncoder().encode(text), {});
}

/** Vertices are named Q0, Q1, …, so that a sentence's vertices can be told from its numbers. */
export function namedPoints(n, seed, side = 100) {
  const below = dice(seed);
  return read(["name,x,y", ...Array.from({ length: n }, (_, v) => `Q${v},${below(side)},${below(side)}`)].join("\n"));
}

export function namedGraph(n, seed) {
  const below = dice(seed);
  const path = Array.from({ length: n - 1 }, (_, v) => `Q${v},Q${v + 1},${1 + below(20)}`);
  const chords = Array.from({ length: n >> 1 }, (_, v) => `Q${v},Q${v + 2 + below(n - v - 2)},${1 + below(20)}`);
  return read(["from,to,cost", ...path, ...chords].join("\n"));
}

export function runOf(model, options) {
  const [viewer, rounds] = [new RunViewer(model, options), []];
  const solution = model.solve(options, (batch) => rounds.push(...batch));
  viewer.append(rounds);
  const algorithm = algorithms().find(({ id }) => id === options.algorithm);
  const run = {
    instance: instanceOf(model.describe(), model.drawing(3000)),
    options,
    algorithm,
    rounds,
    phases: algorithm.family.phases,
    isSolving: false,
    isSolved: true,
    hidesOptimum: { value: false },
    bounds: { lower: 0, upper: solution.radius, centers: solution.centers },
  };
  const profiles = [];
  const profileOf = (round) => {
    profiles[round] ??= viewer.replay.profile(round);
    return profiles[round];
  };
  const snapshotAt = (position) => ({
    run,
    ...viewer.momentAt(position),
    profile: profileOf(position.round),
  });
  return { run, solution, snapshotAt };
}

/** Every frame of the first two rounds, a middle one and the last three, up to `most` of each. */
export function* framesOf({ run, snapshotAt }, most = 125) {
  const count = run.rounds.length;
  for (const round of new Set(
    [0, 1, count >> 1, count - 3, count - 2, count - 1].filter((each) => each >= 0 && each < count),
  )) {
    let at = startOf(round);
    for (let frames = 0; frames < most && compare(at, endOf(run, round)) < 0; frames++) {
      yield snapshotAt(at);
      at = move(run, at, "phase", 1);
    }
    yield snapshotAt(endOf(run, round));
  }
}
