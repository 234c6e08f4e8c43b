// The table's rows, and the work that fills them in over several workers.

import { signal } from "@preact/signals";
import { isRefusal } from "../../package/core/refusal";
import type { Solution } from "../../package/core/types";
import { PAPER_ROWS, type PaperRow, paperRow } from "../../package/table/paper";
import { byName, OPTIMUM_SECONDS, PAPER_HEURISTICS, type Row } from "../../package/table/results";
import { isCancellation } from "../engine/aborting";
import type { EngineWorker } from "../engine/engine-worker";
import { fileSource } from "../engine/file-source";
import type { RunOptions, Source } from "../engine/source";
import type { Lab } from "../state/lab";
import { messageOf } from "../state/notices";
import type { Work } from "../state/tasks";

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

/** Rows are filled in place, and shown this often. */
const REDRAW_MILLISECONDS = 200;

/** A refusal is the algorithm's answer. A trap is not, and ends the worker. */
function orRefusal(solving: Promise<Solution>): Promise<Solution | string> {
  return solving.catch((error) => (isRefusal(error) ? messageOf(error) : Promise.reject(error)));
}

export class Table {
  readonly rows = signal<TableRow[]>(generatedRows());
  readonly chosen = signal<string[]>(PAPER_HEURISTICS);
  readonly filling = signal<AbortController | undefined>(undefined);

  /** The user's own algorithm, as it was last run. */
  script: RunOptions | undefined;

  constructor(private readonly lab: Lab) {}

  /** A script that has changed starts its column afresh. */
  followScript(): void {
    const latest = this.lab.guest?.latest;
    if (!latest || (["code", "seed", "sweep"] as const).every((name) => latest[name] === this.script?.[name])) return;
    this.script = latest;
    this.filling.peek()?.abort();
    for (const row of this.rows.peek()) row.cells[latest.algorithm] = row.errors[latest.algorithm] = undefined;
    this.chosen.value = [...new Set([latest.algorithm, ...this.chosen.peek()])];
  }

  replaceRows(wanted: TableRow[]): void {
    if (wanted.length === 0) return;
    this.rows.value = wanted;
    this.fill().catch(this.lab.notices.report);
  }

  async fill(): Promise<void> {
    const [life, all] = [new AbortController(), this.rows.peek()];
    this.filling.peek()?.abort();
    this.filling.value = life;
    const waiting = [...all];
    let done = 0;
    const work: Work<void> = async (signal, progress) => {
      for (let row = waiting.shift(); row && !signal.aborted; row = waiting.shift()) {
        await this.fillRow(row, signal);
        progress(`${++done} of ${all.length} instances`);
      }
    };
    const workers = Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2);
    const redrawing = setInterval(() => this.redraw(), REDRAW_MILLISECONDS);
    try {
      await this.lab.tasks.run("Filling the table", [life.signal], (signal, progress) =>
        Promise.all(Array.from({ length: workers }, () => work(signal, progress))),
      );
    } finally {
      clearInterval(redrawing);
      this.redraw();
      if (this.filling.peek() === life) this.filling.value = undefined;
    }
  }

  private redraw(): void {
    this.rows.value = [...this.rows.peek()];
  }

  private async fillRow(row: TableRow, signal: AbortSignal): Promise<void> {
    const { pool } = this.lab;
    row.errors = {};
    try {
      row.source ??= row.input instanceof File ? await fileSource(pool, row.input, signal) : row.input;
      await pool.run(row.source, signal, (worker) => this.solveRow(row, worker, signal));
    } catch (error) {
      if (!isCancellation(error)) row.errors[""] = messageOf(error);
    }
  }

  private async solveRow(row: TableRow, worker: EngineWorker, signal: AbortSignal): Promise<void> {
    const description = await worker.call("describe");
    const k = row.k ?? description.k ?? this.lab.options[0].k;
    Object.assign(row, { n: description.n, k, paper: paperRow(description, k) });
    const solve = (algorithm: string) => {
      signal.throwIfAborted();
      const { guest } = this.lab;
      if (algorithm === this.script?.algorithm && guest && worker.source)
        return orRefusal(guest.solve(worker.source, { ...this.script, k, open: undefined }, signal));
      return orRefusal(
        worker.call("solve", { algorithm, k, timeLimit: algorithm === "exact" ? OPTIMUM_SECONDS : undefined }),
      );
    };
    for (const algorithm of this.chosen.peek().filter((id) => !row.cells[id])) {
      const outcome = await solve(algorithm);
      if (typeof outcome === "string") row.errors[algorithm] = outcome;
      else row.cells[algorithm] = outcome;
    }
    if (row.lowerBound !== undefined) return;
    const best = row.cells.exact ?? (await solve("exact"));
    if (typeof best === "string") row.lowerBound = 0;
    else Object.assign(row, { lowerBound: best.lowerBound, optimum: best.optimal ? best.radius : undefined });
  }
}
