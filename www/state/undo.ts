// Earlier instances, so that neither an edit nor opening another file loses one.

import { signal } from "@preact/signals";
import { currentOptions, instance, open, runs, type Setup } from "./lab";
import { report } from "./notices";

const MOST_STEPS = 200;
/** The files that old steps may keep in memory. */
const MOST_BYTES = 200e6;

interface Step extends Setup {
  /** The step between this setup and its neighbour is an edit. */
  isEdit: boolean;
}

export const past = signal<Step[]>([]);
export const future = signal<Step[]>([]);

function present(isEdit: boolean): Step[] {
  const source = instance.peek()?.source;
  return source ? [{ source, options: currentOptions(), isEdit }] : [];
}

/** Notes the present setup. Call the result once the change has succeeded. */
export function remember(isEdit = false): () => void {
  const step = present(isEdit);
  return () => {
    const steps = [...past.peek(), ...step].slice(-MOST_STEPS);
    const bytes = () => steps.reduce((sum, { source }) => sum + (source.kind === "file" ? source.bytes.length : 0), 0);
    while (steps.length > 1 && bytes() > MOST_BYTES) steps.shift();
    past.value = steps;
    future.value = [];
  };
}

let travelling: Promise<void> = Promise.resolve();

function travel(from: typeof past, to: typeof past): void {
  const go = async () => {
    const step = from.peek().at(-1);
    if (!step) return;
    const left = present(step.isEdit);
    const targets = step.isEdit ? runs.peek().map((run) => run.target.peek()) : [];
    await open({ source: step.source, options: () => step.options, targets, isEdit: step.isEdit });
    from.value = from.peek().slice(0, -1);
    to.value = [...to.peek(), ...left];
  };
  travelling = travelling.then(go).catch(report);
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);
