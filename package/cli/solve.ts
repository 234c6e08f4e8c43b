// `kcenter solve` and `kcenter trace`.

import { once } from "node:events";
import { type Instance, type Options, type ReadOptions, type Solution, solve, step } from "../api";
import { open, splitFlags } from "./open";

/** A solution with the names that `--json` promises. */
export function toJson({ lowerBound, ...solution }: Solution): object {
  return { ...solution, lower_bound: lowerBound };
}

async function prepare(path: string, flags: Options & ReadOptions): Promise<[Instance, Options]> {
  const [reading, options] = splitFlags(flags);
  const instance = await open(path, reading);
  console.error(`${path}: ${instance.summary}`);
  if (instance.guessed) console.error(`${path}: that is a guess; --format, --columns and --header say otherwise`);
  if (options.radius !== undefined && options.k !== undefined) {
    console.error("warning: with --radius the number of centers is the answer, so --k does not limit it");
  }
  return [instance, options];
}

export async function printSolution(
  path: string,
  { json, ...flags }: Options & ReadOptions & { json?: boolean },
): Promise<void> {
  const [instance, options] = await prepare(path, flags);
  const solution = solve(instance, options);
  if (json) return console.log(JSON.stringify({ ...toJson(solution), ...(options.sweep && { sweep: options.sweep }) }));
  const rows = [
    ["algorithm", `${solution.algorithm}${options.sweep ? `, sweep ${options.sweep}` : ""}`],
    ["radius", `${solution.radius}${solution.optimal ? " (optimal)" : ""}`],
    ["lower bound", solution.lowerBound],
    ["threshold", solution.threshold],
    ["centers", `${solution.centers.join(" ")} (${solution.centers.length} of k = ${solution.k})`],
    ["seconds", solution.seconds.toFixed(3)],
  ] as const;
  for (const [name, value] of rows) if (value !== undefined) console.log(`${name.padEnd(12)} ${value}`);
}

export async function printTrace(
  path: string,
  { state, ...flags }: Options & ReadOptions & { state?: boolean },
): Promise<void> {
  for (const event of step(...(await prepare(path, flags)))) {
    const line = JSON.stringify(state ? { ...event, ...event.state() } : event);
    if (!process.stdout.write(`${line}\n`)) await once(process.stdout, "drain");
  }
}
