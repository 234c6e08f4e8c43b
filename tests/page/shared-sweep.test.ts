// A long sweep gives its answer first, and its workers share the rest.

import { expect, test, vi } from "vitest";
import { Model } from "../../generated/kcenter";
import { eventually, generated, labWith, settled, TRAP } from "./support";

vi.setConfig({ testTimeout: 60_000 });

const N = 500;
const ELIMINATION = { algorithm: "elimination", k: 4 };

function alone(options, shape = "uniform") {
  const rounds = [];
  const { seconds, ...solution } = Model.generate(shape, N, 1).solve(options, (more) => rounds.push(...more));
  return { rounds, solution };
}

/** A run that has its answer, while all its stretches wait. */
async function answered() {
  const engine = await labWith(generated(N), { algorithm: "gonzalez-1center", k: 4 });
  let release: () => void;
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  engine.hooks.stretch = () => released;
  engine.lab.setOptions([ELIMINATION]);
  const run = engine.lab.lead.value;
  await run.finished;
  return { ...engine, run, release };
}

test.each([
  ["uniform", ELIMINATION],
  ["clusters", { ...ELIMINATION, k: 30, alpha: 2, tiesHigh: true }],
  ["grid", { ...ELIMINATION, coveredRule: false }],
])("a shared sweep of %s points has the outline of one that is run alone", async (shape, options) => {
  const { run } = await labWith(generated(N, 1, shape), options);
  const { rounds, solution } = alone(options, shape);
  expect(run.solution.value).toMatchObject(solution);
  expect(JSON.stringify(run.rounds) === JSON.stringify(rounds)).toBe(true);
});

test("a large sweep gives its first rounds before its answer is sought", async () => {
  const { lab, hooks } = await labWith(generated(1_500), { algorithm: "gonzalez-1center", k: 4 });
  const shown = [];
  hooks.answerFirst = () => void shown.push(lab.lead.value.rounds.length);
  lab.setOptions([{ ...ELIMINATION, k: 300 }]);
  expect([(await settled(lab)).status.value, shown]).toEqual(["solved", [20]]);
});

test("the rounds that are held back while the playhead waits at the end arrive with the answer", async () => {
  const { lab, hooks } = await labWith(generated(N), { algorithm: "gonzalez-1center", k: 4 });
  const third = new Promise<void>((resolve) => {
    let stretches = 0;
    hooks.stretch = () => void (++stretches === 3 && resolve());
  });
  hooks.answerFirst = () => third;
  lab.playhead.seek("end");
  lab.setOptions([{ ...ELIMINATION, k: 3 }]);
  const run = lab.lead.value;
  await third;
  expect(run.rounds).toHaveLength(20);
  await settled(lab);
  expect(JSON.stringify(run.rounds) === JSON.stringify(alone({ ...ELIMINATION, k: 3 }).rounds)).toBe(true);
});

test("the last round can be stepped, under its own number, before the earlier ones are run", async () => {
  const { lab, run, release } = await answered();
  const { rounds, solution } = alone(ELIMINATION);
  expect([run.status.value, run.rounds.length, run.rounds[5].centers]).toEqual(["solved", rounds.length, Number.NaN]);
  const left = run.rounds.filter(({ centers }) => Number.isNaN(centers)).length;
  expect(lab.tasks.list.value[0].progress.value).toBe(`${left.toLocaleString("en")} rounds left`);
  // The search for the answer has run all rounds from the optimum on.
  const optimum = Model.generate("uniform", N, 1).solve({ algorithm: "exact", k: 4 }).radius;
  expect(left).toBeLessThanOrEqual(rounds.findIndex(({ threshold }) => threshold === optimum));
  lab.playhead.seek("end");
  lab.playhead.stride("phase", -1);
  await eventually(() => expect(run.isSettled).toBe(true));
  const { position, centers } = run.snapshot.value.frame;
  expect([position, centers]).toEqual([{ round: rounds.length - 1, step: N, phase: 2 }, solution.centers]);
  release();
  await settled(lab);
  expect(run.rounds.every(({ centers }, index) => centers === rounds[index].centers)).toBe(true);
});

test("cancelling the chart keeps the answer, and ends the workers", async () => {
  const { lab, run, threads } = await answered();
  await eventually(() => expect(threads.some((thread) => thread.isEnded)).toBe(true));
  const living = () => threads.filter((thread) => !thread.isEnded).length;
  const before = living();
  lab.tasks.list.value[0].cancel();
  await eventually(() => expect(living()).toBeLessThan(before));
  expect([(await settled(lab)).status.value, run.roundsFilledIn.value]).toEqual(["solved", 0]);
});

test("a trap in a stretch fails the run, and is told", async () => {
  const { lab, run, hooks, release } = await answered();
  hooks.stretch = () => Promise.reject(TRAP);
  release();
  await settled(lab);
  expect(run.status.value).toBe("failed");
  expect(run.trouble.value).toContain("the engine stopped");
});
