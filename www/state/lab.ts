// What is loaded and what runs on it. Every change of instance or options goes through here.

import { batch, computed, signal } from "@preact/signals";
import { refusal } from "../../package/core/refusal";
import type { Algorithm, Options } from "../../package/core/types";
import { runJob } from "../engine/pool";
import { START } from "../engine/positions";
import type { Source } from "../engine/source";
import { HOME } from "../stage/view";
import { type Instance, loadInstance } from "./instance";
import { Latest, notice, withTask } from "./notices";
import { Run, type Target } from "./run";
import { nameOf } from "./samples";
import { camera, selected } from "./ui";

/** An instance with the options of one run, or of two that are compared. */
export interface Setup {
  source: Source;
  options: Options[];
}

export const algorithms = signal<Algorithm[]>([]);
export const runs = signal<Run[]>([]);
/** Of two compared runs, the one that the controls and the side panels follow. */
export const leadIndex = signal(0);
export const lead = computed<Run | undefined>(() => runs.value.at(leadIndex.value) ?? runs.value.at(0));
export const instance = computed<Instance | undefined>(() => runs.value.at(0)?.instance);

/** How often the user has asked for the end. */
export const endAsks = { count: 0 };
const loading = new Latest();

export async function startEngine(): Promise<void> {
  algorithms.value = await runJob(undefined, new AbortController().signal, (engine) => engine.algorithms());
}

export function algorithmOf(id: string): Algorithm {
  const algorithm = algorithms.peek().find((known) => known.id === id);
  if (!algorithm) throw refusal(`there is no algorithm "${id}"`);
  return algorithm;
}

export function currentOptions(): Options[] {
  return runs.peek().map((run) => run.options);
}

export interface Opening {
  source: Source;
  /** Worked out once the instance is known, from the options in force by then. */
  options: (loaded: Instance) => Options[];
  targets?: Target[];
  /** The source is a change to the instance shown, which keeps its place on the screen. */
  isEdit?: boolean;
  /** `endAsks.count` when the user chose the source, if that was earlier than now. */
  asksBefore?: number;
}

/** Loads a source, and only then lets go of what was loaded. */
export async function open({ source, options, targets, isEdit, asksBefore = endAsks.count }: Opening): Promise<void> {
  const before = instance.peek();
  const load = (signal: AbortSignal) => loadInstance(source, signal, isEdit ? before : undefined);
  const controller = loading.next();
  const loaded = source === before?.source ? before : await withTask(`Reading ${nameOf(source)}`, load, controller);
  // Whoever asks for the end while a file is being read means the end of its run.
  const wantsEnd = endAsks.count > asksBefore;
  start(loaded, options(loaded), targets ?? (wantsEnd ? ["end", "end"] : []), isEdit);
}

/** Reruns the instance with other options. A run whose options are unchanged goes on. */
export function setOptions(options: Options[], targets?: Target[]): void {
  const loaded = instance.peek();
  // Someone who is looking at the answer wants the new answer.
  const keptEnds = runs.peek().map((run): Target => (run.target.peek() === "end" ? "end" : START));
  if (loaded) start(loaded, options, targets ?? keptEnds, true);
}

function start(loaded: Instance, options: Options[], targets: Target[], keepsPicture = false): void {
  const before = runs.peek();
  const chosen = options.map(({ algorithm }) => algorithmOf(algorithm));
  const after = options.map((wanted, side) => {
    const old = before.at(side);
    if (old?.instance === loaded && old.options === wanted && old.status.peek() !== "cancelled") return old;
    const standIn = keepsPicture && old?.instance.n === loaded.n ? old.shot.peek() : undefined;
    return new Run(loaded, wanted, chosen[side], targets.at(side) ?? START, standIn);
  });
  for (const run of before) if (!after.includes(run)) run.close();
  if (before.length > 0 && before[0].instance !== loaded) before[0].instance.viewer.giveBack();
  batch(() => {
    notice.value = undefined;
    if (!keepsPicture) [camera.value, selected.value] = [HOME, undefined];
    runs.value = after;
    if (after.length === 1) leadIndex.value = 0;
  });
}
