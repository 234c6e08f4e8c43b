// The package's options, checked and turned into the engine's.

import type { Model } from "../../generated/kcenter";
import { refusal } from "../core/refusal";
import type * as Core from "../core/types";
import { SWEEPS } from "../core/types";
import { labelFinder, siteLabelled } from "./open-centers";
import type { Options } from "./types";

export function refuseAny(unknownOptions: object): void {
  const [stray] = Object.keys(unknownOptions);
  if (stray) throw refusal(`there is no option "${stray}"`);
}

/** WebAssembly's sizes have 32 bits, and would wrap silently. */
export function whole(name: string, value: number, least: number, most: number = 2 ** 32 - 1): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw refusal(value > most ? `${name} must be at most ${most}` : `${name} must be a whole number, at least ${least}`);
}

export function toCore(model: Model, options: Options): Core.Options {
  const {
    algorithm,
    k,
    seed,
    first,
    alpha,
    open,
    radius,
    sweep,
    timeLimit,
    iterations,
    coveredRule,
    ties,
    ...unknown
  } = options;
  refuseAny(unknown);
  if (typeof algorithm !== "string") throw refusal('an algorithm is needed, such as "elimination"');
  if (sweep !== undefined && !SWEEPS.includes(sweep)) throw refusal('the sweep is "every", "bisect" or "descend"');
  if (ties !== undefined && ties !== "lowest" && ties !== "highest") throw refusal('ties go to "lowest" or "highest"');
  if (open !== undefined && !Array.isArray(open)) throw refusal("the open centers are an array of numbers or labels");
  const find = labelFinder(model);
  const toVertex = (center: number | string) =>
    typeof center === "string" ? siteLabelled(model, center, find(center)) : whole("an open center", center, 1) - 1;
  return {
    algorithm,
    k: k === undefined ? k : whole("k", k, 1),
    seed: seed === undefined ? seed : whole("the seed", seed, 0, Number.MAX_SAFE_INTEGER),
    first: first === undefined ? first : whole("the first center", first, 1) - 1,
    alpha: alpha === undefined ? alpha : whole("alpha", alpha, 1),
    iterations: iterations === undefined ? iterations : whole("iterations", iterations, 0, Number.MAX_SAFE_INTEGER),
    open: open?.map(toVertex),
    radius,
    sweep,
    timeLimit,
    coveredRule,
    tiesHigh: ties === "highest",
  };
}
