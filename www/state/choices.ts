// The user's choices of instance, algorithm and settings, turned into runs.

import type { Options, Variant } from "../../package/core/types";
import { START } from "../engine/positions";
import type { Source } from "../engine/source";
import { algorithmOf, currentOptions, open, runs, setOptions } from "./lab";
import { remember } from "./undo";

/** A file's own k goes before the current one, and `k` before both. */
export async function chooseSource(source: Source, k?: number, asksBefore?: number): Promise<void> {
  const commit = remember();
  await open({
    source,
    asksBefore,
    options: (loaded) =>
      currentOptions().map((options) => ({ ...options, first: undefined, k: k ?? loaded.k ?? options.k })),
  });
  commit();
}

export function chooseK(k: number): void {
  setOptions(currentOptions().map((options) => ({ ...options, k })));
}

export function changeOptions(side: number, change: Partial<Options>): void {
  setOptions(currentOptions().map((options, index) => (index === side ? { ...options, ...change } : options)));
}

/**
 * Settings of the old algorithm that the new one lacks leave with it. α and a fixed radius say which problem
 * is to be solved, so they stay, and an algorithm that cannot solve it says so.
 */
export function withAlgorithm(options: Options, id: string): Options {
  const { variants } = algorithmOf(id);
  const kept = (name: Variant & keyof Options) => (variants.includes(name) ? { [name]: options[name] } : {});
  const { k, seed, alpha, radius, sweep } = options;
  const settings = (["first", "timeLimit", "iterations", "coveredRule", "tiesHigh"] as const).map(kept);
  const keepsSweep = sweep !== undefined && algorithmOf(options.algorithm).family.kind === algorithmOf(id).family.kind;
  return Object.assign({ algorithm: id, k, seed, alpha, radius, sweep: keepsSweep ? sweep : undefined }, ...settings);
}

export function chooseAlgorithm(side: number, id: string): void {
  setOptions(currentOptions().map((options, index) => (index === side ? withAlgorithm(options, id) : options)));
}

export function toggleComparison(): void {
  const [ours, theirs] = currentOptions();
  if (!ours) return;
  const rival = ours.algorithm === "elimination" ? "gonzalez-1center" : "elimination";
  setOptions(theirs ? [ours] : [ours, withAlgorithm(ours, rival)], [
    START,
    runs.peek()[0].target.peek() === "end" ? "end" : START,
  ]);
}
