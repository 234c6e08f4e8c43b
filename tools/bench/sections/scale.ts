// Each family at the size that it is usually given, and at ten times that.

import type { Options, Shape } from "../../../package/core/types";
import { measure, total } from "../measure";
import { count, duration, label, megabytes, table } from "../report";

const K = 50;

const CASES: [shape: Shape, usual: number, options: Options][] = [
  ["uniform", 100_000, { algorithm: "gonzalez-1center" }],
  ["uniform", 1_000, { algorithm: "gonzalez-plus" }],
  ["uniform", 500, { algorithm: "greedy-plus" }],
  ["uniform", 1_000, { algorithm: "shmoys-degree", sweep: "bisect" }],
  ["uniform", 1_000, { algorithm: "hochbaum-shmoys", sweep: "bisect" }],
  ["uniform", 1_000, { algorithm: "elimination", sweep: "bisect" }],
  ["uniform", 300, { algorithm: "elimination" }],
  ["graph", 500, { algorithm: "elimination" }],
  ["uniform", 1_000, { algorithm: "tabu" }],
  ["uniform", 1_000, { algorithm: "vns" }],
  ["uniform", 1_000, { algorithm: "weighting" }],
  ["uniform", 300, { algorithm: "exact", timeLimit: 10 }],
];

export async function benchScale(): Promise<void> {
  const row = table("algorithm", "instance", "usual n", "time, memory", "ten times", "time, memory");
  for (const [shape, usual, options] of CASES) {
    const cells = [];
    for (const n of [usual, 10 * usual]) {
      const { first, memory, solutions } = await measure([{ shape, n }], { ...options, k: K }, 1);
      const [{ optimal, radius, lowerBound }] = solutions;
      const gap = options.timeLimit && !optimal ? `; cut short at ${(radius / lowerBound).toFixed(2)} × its bound` : "";
      cells.push(count(n), `${duration(total(first))}, ${megabytes(memory)}${gap}`);
    }
    row(label(options), shape === "graph" ? "graph" : "points", ...cells);
  }
}
