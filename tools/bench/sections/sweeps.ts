// Elimination where the thresholds are many: unrounded distances in the plane.

import { tsplib } from "../data";
import { freshEngine } from "../engine";
import { measure, timed, total } from "../measure";
import { count, duration, megabytes, table } from "../report";

const CASES = [
  { name: "u1060", k: 50, sweep: "every" },
  { name: "u1060", k: 10, sweep: "every" },
  { name: "uniform", n: 2000, k: 10, sweep: "every" },
  { name: "clusters", n: 2000, k: 10, sweep: "every" },
  { name: "uniform", n: 5000, k: 20, sweep: "every" },
  { name: "pcb3038", k: 50, sweep: "bisect" },
  { name: "usa13509", k: 100, sweep: "bisect" },
] as const;

export async function benchSweeps(): Promise<void> {
  const row = table("set", "k", "sweep", "radius", "file to answer", "memory", "with the outline");
  for (const set of CASES) {
    const { k, sweep } = set;
    const [name, input] =
      "n" in set ? [`${count(set.n)} ${set.name}`, { shape: set.name, n: set.n }] : [set.name, tsplib(set.name)];
    const options = { algorithm: "elimination", k, sweep };
    const { first, memory } = await measure([input], options, 1);
    const model = (await freshEngine()).open(input);
    const [, outlined] = timed(() =>
      sweep === "every" ? model.stretch(options, 0, 2 ** 31, Number.POSITIVE_INFINITY) : model.solve(options, () => {}),
    );
    const figures = [first.radii[0].toFixed(2), duration(total(first)), megabytes(memory)];
    row(name, k, sweep, ...figures, duration(outlined));
  }
}
