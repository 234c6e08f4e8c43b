// `kcenter trace` for a script: a line for each statement, written while the script runs.

import { writeSync } from "node:fs";
import type { Instance, Options } from "../api";
import { contentsOf } from "../api/core";
import { closingOf, openingOf, statementOf } from "../script/events";
import { toIndex } from "../script/posing";
import { type State, stateAt } from "../script/state";
import type { Tracer } from "../script/tracer";
import { printer, solveByScript } from "./script";

const BATCH_LETTERS = 2 ** 16;

/** A script cannot be paused for a slow reader, so this waits for it. */
function writeNow(text: string): void {
  for (let bytes = Buffer.from(text); bytes.length > 0; ) {
    try {
      bytes = bytes.subarray(writeSync(1, bytes));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE") process.exit(0);
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function traceScript(instance: Instance, options: Options, hasState = false): void {
  const { model } = contentsOf(instance);
  const describe = ({ centers = [], columns = [], variables = [] }: Partial<State>) => ({
    centers,
    radius: model.assign(Uint32Array.from(centers, toIndex), 1).radius,
    columns: Object.fromEntries(columns.map(({ name, values }) => [name, [...values]])),
    variables: Object.fromEntries(variables.map(({ name, preview }) => [name, preview.join("")])),
  });
  const output: string[] = [];
  const print = printer((line) => output.push(line));
  let batch = "";
  const flush = () => {
    const text = batch;
    batch = "";
    writeNow(text);
  };
  try {
    solveByScript(instance, options, (script, name) => {
      const emit = (event: object, state: () => Partial<State>) => {
        batch += `${JSON.stringify(hasState ? { ...event, ...describe(state()) } : event)}\n`;
        if (batch.length > BATCH_LETTERS) flush();
      };
      const watcher = (tracer: Tracer) => {
        const event = statementOf(name, tracer.step, tracer.statementAt()?.line);
        emit(output.length > 0 ? { ...event, output: output.splice(0) } : event, () =>
          tracer.aside(() => stateAt(tracer, script.n)),
        );
      };
      emit(openingOf(name), () => ({ centers: script.open }));
      const outcome = script.run(name, { watcher, print, mode: hasState ? "watched" : "counted" });
      if (!outcome.fault) emit(closingOf(outcome, script.fits(outcome)), () => outcome);
      return outcome;
    });
  } finally {
    flush();
  }
}
