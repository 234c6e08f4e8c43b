// What `--algorithm` names: a built-in, or a user's script, whose tools load only then.

import { type Instance, type Options, type Solution, solve } from "../api";

export function isScript(algorithm: string): boolean {
  return /\.m?js$/.test(algorithm);
}

export async function solveByAny(instance: Instance, options: Options): Promise<Solution> {
  return isScript(options.algorithm)
    ? (await import("./script")).solveByScript(instance, options)
    : solve(instance, options);
}
