// Elimination where the thresholds are many: unrounded distances in the plane.

import { tsplib } from "../data";
import { freshEngine } from "../engine";
import { measure, timed, total } from "../measure";
import { duration, megabytes, table, target } from "../report";

const CASES = [
  { name: "u1060", k: 50, sweep: "every", seconds: 1 },
  { name: "u1060", k: 10, sweep: "every", seconds: 6 },
  { name: "pcb3038", k: 50, sweep: "bisect", seconds: 1 },
  { name: "usa13509", k: 100, sweep: "bisect", seconds: 10, bytes: 500e6 },
] as const;

export async function benchSweeps(): Promise<void> {
  const row = table("set", "k", "sweep", "radius", "file to answer", "memory", "target", "with the outline");
  for (const { name, k, sweep, seconds, ...limit } of CASES) {
    const options = { algorithm: "elimination", k, sweep };
    const { first, memory } = await measure([tsplib(name)], options, 1);
    const model = (await freshEngine()).open(tsplib(name));
    const [, outlined] = timed(() => model.solve(options, () => {}));
    const goals = [target(`${seconds} s`, total(first) <= seconds)];
    if ("bytes" in limit) goals.push(target(megabytes(limit.bytes), memory <= limit.bytes));
    const figures = [first.radii[0].toFixed(2), duration(total(first)), megabytes(memory)];
    row(name, k, sweep, ...figures, goals.join(", "), duration(outlined));
  }
}
