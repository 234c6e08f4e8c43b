// The user's choices of instance, algorithm and settings, turned into runs.

import type { Options, Variant } from "../../package/core/types";
import type { Source } from "../engine/source";
import type { Lab, Opening } from "./lab";
import { restingTarget } from "./run";

/** Keeps the options in force. A file's own k goes before the current one, and `k` before both. */
export function openingOf(source: Source, k?: number): Opening {
  return {
    source,
    options: (loaded, current) =>
      current.map((options) => ({ ...options, first: undefined, k: k ?? loaded.k ?? options.k })),
  };
}

export function chooseK(lab: Lab, k: number): void {
  lab.setOptions(lab.options.map((options) => ({ ...options, k })));
}

export function changeOptions(lab: Lab, side: number, change: Partial<Options>): void {
  lab.setOptions(lab.options.map((options, index) => (index === side ? { ...options, ...change } : options)));
}

/**
 * Settings of the old algorithm that the new one lacks leave with it. α and a fixed radius say which problem
 * is to be solved, so they stay, and an algorithm that cannot solve it says so.
 */
export function withAlgorithm(lab: Lab, options: Options, id: string): Options {
  const { variants, family } = lab.algorithmOf(id);
  const kept = (name: Variant & keyof Options) => (variants.includes(name) ? { [name]: options[name] } : {});
  const { k, seed, alpha, radius, sweep } = options;
  const settings = (["first", "timeLimit", "iterations", "coveredRule", "tiesHigh"] as const).map(kept);
  const keepsSweep = lab.algorithmOf(options.algorithm).family.kind === family.kind;
  return Object.assign({ algorithm: id, k, seed, alpha, radius, sweep: keepsSweep ? sweep : undefined }, ...settings);
}

export function chooseAlgorithm(lab: Lab, side: number, id: string): void {
  lab.setOptions(lab.options.map((options, index) => (index === side ? withAlgorithm(lab, options, id) : options)));
}

export function toggleComparison(lab: Lab): void {
  const [ours, theirs] = lab.options;
  if (!ours) return;
  const rival = ours.algorithm === "elimination" ? "gonzalez-1center" : "elimination";
  const target = restingTarget(lab.runs.peek()[0]);
  lab.setOptions(theirs ? [ours] : [ours, withAlgorithm(lab, ours, rival)], [target, target]);
}
