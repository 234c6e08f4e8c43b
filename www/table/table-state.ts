// The table's rows, and the work that fills them in over several workers.

import { signal } from "@preact/signals";
import type { Solution } from "../../package/core/types";
import { PAPER_ROWS, type PaperRow, paperRow } from "../../package/table/paper";
import { byName, OPTIMUM_SECONDS, PAPER_HEURISTICS, type Row } from "../../package/table/results";
import { type RemoteEngine, runJob } from "../engine/pool";
import type { Source } from "../engine/source";
import { toSource } from "../state/files";
import { currentOptions } from "../state/lab";
import { isCancellation, Latest, messageOf, withTask } from "../state/notices";

const MOST_WORKERS = 8;

export interface TableRow extends Row {
  name: string;
  input: Source | File;
  source?: Source;
  n?: number;
  k?: number;
  cells: Record<string, Solution | undefined>;
  /** By algorithm, or under "" for the instance itself. */
  errors: Record<string, string | undefined>;
  paper?: PaperRow;
  /** Set once `exact` has had its time, whether or not it finished. */
  lowerBound?: number;
}

/** Random graphs with the sizes and k of the OR-Library's. */
export function generatedRows(): TableRow[] {
  return PAPER_ROWS.map(({ n, k }, index) => ({
    name: `graph ${index + 1}`,
    input: { kind: "generated", shape: "graph", n, seed: index + 1 },
    n,
    k,
    cells: {},
    errors: {},
  }));
}

export function fileRows(files: File[]): TableRow[] {
  return files
    .sort((a, b) => byName(a.name, b.name))
    .map((file) => ({ name: file.name.replace(/\.[^.]*$/, ""), input: file, cells: {}, errors: {} }));
}

export const rows = signal<TableRow[]>(generatedRows());
export const chosen = signal<string[]>(PAPER_HEURISTICS);
export const isFilling = signal(false);
const filling = new Latest();

let isRedrawDue = false;

/** Rows are filled in place, and shown a few times a second. */
function announce(): void {
  if (isRedrawDue) return;
  isRedrawDue = true;
  setTimeout(() => {
    isRedrawDue = false;
    rows.value = [...rows.peek()];
  }, 200);
}

async function fillRow(row: TableRow, engine: RemoteEngine, signal: AbortSignal): Promise<void> {
  const description = await engine.description();
  const k = row.k ?? description.k ?? currentOptions()[0].k;
  Object.assign(row, { n: description.n, k, paper: paperRow(description, k) });
  for (const algorithm of chosen.peek().filter((id) => !row.cells[id])) {
    signal.throwIfAborted();
    const timeLimit = algorithm === "exact" ? OPTIMUM_SECONDS : undefined;
    await engine.solve({ algorithm, k, timeLimit }).then(
      (solution) => Object.assign(row.cells, { [algorithm]: solution }),
      (error) => Object.assign(row.errors, { [algorithm]: messageOf(error) }),
    );
    announce();
  }
  if (row.lowerBound !== undefined) return;
  const best =
    row.cells.exact ??
    (await engine.solve({ algorithm: "exact", k, timeLimit: OPTIMUM_SECONDS }).catch(() => undefined));
  Object.assign(row, { lowerBound: best?.lowerBound ?? 0, optimum: best?.optimal ? best.radius : undefined });
}

export async function fill(): Promise<void> {
  const [controller, all] = [filling.next(), rows.peek()];
  const waiting = [...all];
  let done = 0;
  const work = async (signal: AbortSignal, progress: (text: string) => void) => {
    for (let row = waiting.shift(); row && !signal.aborted; row = waiting.shift()) {
      const filled = row;
      try {
        row.source ??= row.input instanceof File ? await toSource(row.input, signal) : row.input;
        await runJob(row.source, signal, (engine) => fillRow(filled, engine, signal));
      } catch (error) {
        if (!isCancellation(error)) row.errors[""] = messageOf(error);
      }
      progress(`${++done} of ${all.length} instances`);
      announce();
    }
  };
  const workers = Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2);
  isFilling.value = true;
  await withTask(
    "Filling the table",
    (signal, progress) => Promise.all(Array.from({ length: workers }, () => work(signal, progress))),
    controller,
  );
  rows.value = [...rows.peek()];
  if (filling.is(controller)) isFilling.value = false;
}
