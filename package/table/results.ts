// The table's figures, shared by the page and the command.

import { deviation, mean, sum } from "d3-array";

export const PAPER_HEURISTICS = [
  "greedy-random",
  "greedy-1center",
  "greedy-plus",
  "gonzalez-random",
  "gonzalez-1center",
  "gonzalez-plus",
  "hochbaum-shmoys",
  "shmoys-random",
  "shmoys-degree",
  "elimination",
];

/** How long `exact` may take over one instance's optimum. */
export const OPTIMUM_SECONDS = 10;

export interface Cell {
  radius: number;
  seconds: number;
}

export interface Row {
  /** Only if proved. */
  optimum?: number;
  cells: Record<string, Cell | undefined>;
}

export interface Summary {
  /** Of radius ÷ optimum, over the rows whose optimum is proved. */
  mean: number | undefined;
  deviation: number | undefined;
  seconds: number;
}

export function ratio(radius: number, optimum: number): number {
  return radius === optimum ? 1 : radius / optimum;
}

export function summarize(rows: Row[], algorithm: string): Summary {
  const ratios = rows.map(({ optimum, cells: { [algorithm]: cell } }) =>
    cell && optimum !== undefined ? ratio(cell.radius, optimum) : undefined,
  );
  return {
    mean: mean(ratios),
    deviation: deviation(ratios),
    seconds: sum(rows, (row) => row.cells[algorithm]?.seconds),
  };
}

/** pmed2 before pmed10. */
export const byName: (a: string, b: string) => number = new Intl.Collator("en", { numeric: true }).compare;
