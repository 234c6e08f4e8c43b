// The strongest search against the best published radii of TSPLIB's point sets.

import { publishedRadii, tsplib } from "../data";
import { freshEngine } from "../engine";
import { runPass } from "../measure";
import { table } from "../report";

/** The published radii are rounded, or cut, to two decimals. */
const TOLERANCE = 0.01;

export async function benchWeighting(): Promise<void> {
  const row = table("set", "k", "reached in 1 s", "reached in 10 s");
  const engine = await freshEngine();
  for (const name of ["pr226", "pr439", "u1060"]) {
    const misses = (timeLimit: number) => (best: { k: number; radius: number }) =>
      runPass(engine, [tsplib(name)], { algorithm: "weighting", k: best.k, timeLimit }).radii[0] >
      best.radius + TOLERANCE;
    const all = publishedRadii(name);
    const slow = all.filter(misses(1));
    const missed = slow.filter(misses(10));
    const reached = [slow, missed].map(({ length }) => `${all.length - length} of ${all.length}`);
    row(name, `${all[0].k} to ${all[all.length - 1].k}`, ...reached);
  }
}

export async function benchPcb3038(): Promise<void> {
  const row = table("k", "radius after 60 s", "best published", "gap");
  const engine = await freshEngine();
  for (const { k, radius } of publishedRadii("pcb3038").filter(({ k }) => [50, 100, 500].includes(k))) {
    const [ours] = runPass(engine, [tsplib("pcb3038")], { algorithm: "weighting", k, timeLimit: 60 }).radii;
    row(k, ours.toFixed(2), radius.toFixed(2), `${(100 * (Number(ours.toFixed(2)) / radius - 1)).toFixed(2)}%`);
  }
}
