import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { joinParts } from "../../www/engine/parts";
import { SAMPLES } from "../../www/state/samples";
import { generated, NEVER, workers } from "./support";

const part = (name) => readFileSync(new URL(`../../generated/kcenter_${name}.wasm`, import.meta.url));

test("the two parts make the whole module, to the byte", () => {
  expect(part("bg").equals(joinParts(part("first"), part("readers")))).toBe(true);
});

test("what is no part is refused", () => {
  expect(() => joinParts(part("first"), Buffer.from("<!doctype html><p>Not found"))).toThrow("damaged");
});

test("the first sample is the same instance with the readers and without", async () => {
  const { pool } = workers();
  const look = async ({ call }) => [{ ...(await call("describe")), understanding: null }, await call("drawing")];
  const { source } = SAMPLES[0];
  expect(await pool.run(source, NEVER, look)).toEqual(await pool.run({ ...source, sample: undefined }, NEVER, look));
});

test("the readers are fetched once, for a file, and workers without them are not lent again", async () => {
  const { pool, threads, hooks } = workers();
  let fetches = 0;
  hooks.fetchWhole = () => void fetches++;
  const loan = new AbortController();
  const describe = ({ call }) => call("describe");
  await pool.borrow(generated(10), loan.signal);
  await pool.run(SAMPLES[0].source, NEVER, describe);
  expect(fetches).toBe(0);
  for (const { source } of SAMPLES.slice(1)) await pool.run(source, NEVER, describe);
  expect(fetches).toBe(1);
  expect(threads.map(({ isEnded }) => isEnded)).toEqual([false, true, false]);
  loan.abort();
  await expect.poll(() => threads[0].isEnded).toBe(true);
});
