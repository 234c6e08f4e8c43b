// Between the engine and a script: the problem that it is given, and the measure of its answer.

import type { Model } from "../../generated/kcenter";
import { refusal } from "../core/refusal";
import type { Assignment, Options, Solution } from "../core/types";
import { type Problem, upTo } from "./problem";
import { LIMITS } from "./program";

export interface Posed extends Problem {
  lowerBound: number;
}

export const toIndex = (vertex: number): number => vertex - 1;
export const toNumber = (index: number): number => index + 1;

function refuseSettings({ alpha = 1, radius, first, iterations, coveredRule = true, tiesHigh, sweep }: Options): void {
  const asked = {
    "α above 1": alpha > 1,
    "fixed radius": radius !== undefined,
    "first center": first !== undefined,
    "budget of iterations": iterations !== undefined,
    "covered rule": !coveredRule,
    "rule for ties": tiesHigh,
    "downward sweep": sweep === "descend",
  };
  for (const [name, isAsked] of Object.entries(asked)) if (isAsked) throw refusal(`a script has no ${name}`);
}

function costsOf(model: Model, sites: number[]): Problem["costs"] {
  const { n, geometry, isRounded, hasDemands, isCostTable } = model.describe();
  const rows = [upTo(n), sites].find(({ length }) => length * n <= LIMITS.costs);
  if (rows) return { rows, table: model.costs(Uint32Array.from(rows, toIndex), Uint32Array.from(upTo(n), toIndex)) };
  if (geometry === "plane" && !isRounded && !hasDemands && !isCostTable) return { places: model.drawing(0).places };
  throw refusal(
    `a script takes up to ${LIMITS.costs} pairs of a site and a vertex, not ${sites.length * n}, unless they are plain points in the plane`,
  );
}

export function pose(model: Model, options: Options): Posed {
  refuseSettings(options);
  const [k, open, lowerBound] = model.problem(options.k, Uint32Array.from(options.open ?? []));
  const [sites, clients] = [model.sites(), model.clients()].map((indices) => Array.from(indices, toNumber));
  const settings = { seed: options.seed ?? 1, bisects: options.sweep === "bisect" };
  return {
    n: model.n,
    k,
    ...settings,
    sites,
    clients,
    open: open.map(toNumber),
    costs: costsOf(model, sites),
    lowerBound,
  };
}

/** With the engine's own measure of the centers. */
export function solutionOf(
  { k, lowerBound }: Posed,
  found: Pick<Solution, "centers" | "threshold" | "seconds">,
  { radius, worst }: Assignment,
): Solution {
  if (!Number.isFinite(radius)) throw refusal(`none of the script's centers can serve vertex ${worst + 1}`);
  return { ...found, k, radius, lowerBound, optimal: radius <= lowerBound };
}
