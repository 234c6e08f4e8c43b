import { expect, test } from "vitest";
import { eventually, generated, NEVER, TRAP, workers } from "./support";

const GONZALEZ = { algorithm: "gonzalez-1center", k: 2 };
const solve = ({ call }) => call("solve", GONZALEZ);

test("a worker is reused, also after a refusal, and loads an instance once", async () => {
  const { pool, threads, hooks } = workers();
  let loads = 0;
  hooks.load = () => loads++;
  const source = generated(10);
  await expect(pool.run(source, NEVER, ({ call }) => call("solve", { algorithm: "none", k: 1 }))).rejects.toThrow(
    "none",
  );
  expect((await pool.run(source, NEVER, solve)).centers).toHaveLength(2);
  expect([threads.length, loads]).toEqual([1, 1]);
});

test("a call to a worker that is ended rejects, whether it came before or after", async () => {
  const { pool, hold } = workers();
  const worker = await pool.borrow(generated(10), NEVER);
  const gate = hold("solve");
  const pending = solve(worker);
  await gate.reached;
  worker.end();
  await expect(pending).rejects.toMatchObject({ name: "AbortError" });
  await expect(solve(worker)).rejects.toMatchObject({ name: "AbortError" });
});

test("a trap is no answer even to a job that swallows it, and its worker is not reused", async () => {
  const { pool, threads, hooks } = workers();
  hooks.solve = () => Promise.reject(TRAP);
  const swallowing = (worker) => solve(worker).catch(() => "an answer");
  await expect(pool.run(generated(10), NEVER, swallowing)).rejects.toMatchObject({ name: "RuntimeError" });
  delete hooks.solve;
  await pool.run(generated(10), NEVER, solve);
  expect(threads.map(({ isEnded }) => isEnded)).toEqual([true, false]);
});

test("cancelling rejects at once, and ends a worker that goes on", async () => {
  const { pool, threads, hold } = workers();
  const [gate, job] = [hold("solve"), new AbortController()];
  const pending = pool.run(generated(10), job.signal, solve);
  await gate.reached;
  job.abort();
  await expect(pending).rejects.toMatchObject({ name: "AbortError" });
  await eventually(() => expect(threads[0].isEnded).toBe(true));
});

test("a borrowed worker is lent to nobody else, and is ended if it comes back stuck", async () => {
  const { pool, threads, hold } = workers();
  const [source, loan] = [generated(10), new AbortController()];
  const worker = await pool.borrow(source, loan.signal);
  await pool.run(source, NEVER, solve);
  expect(threads).toHaveLength(2);
  hold("solve");
  const stuck = solve(worker);
  loan.abort();
  await expect(stuck).rejects.toMatchObject({ name: "AbortError" });
  expect(threads.map(({ isEnded }) => isEnded)).toEqual([true, false]);
});

test("a worker that held a large instance is not used for another", async () => {
  const { pool, threads } = workers();
  await pool.run(generated(1501), NEVER, solve);
  await pool.run(generated(10), NEVER, solve);
  expect(threads.map(({ isEnded }) => isEnded)).toEqual([true, false]);
});

test("every round arrives before the answer", async () => {
  const rounds = [];
  const { threshold } = await workers().pool.run(generated(40), NEVER, (worker) =>
    worker.solveByRounds({ algorithm: "elimination", k: 2 }, (batch) => rounds.push(...batch)),
  );
  expect(rounds.length).toBeGreaterThan(100);
  expect(rounds.at(-1).threshold).toBe(threshold);
});
