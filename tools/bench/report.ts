// The benchmark's output, as Markdown that docs/benchmarks.md can take as it is.

import type { Options } from "../../package/core/types";

export type Cell = string | number;

export function heading(title: string): void {
  console.log(`\n## ${title}\n`);
}

export function note(text: string): void {
  console.log(`${text}\n`);
}

/** Prints a table's head, and gives the function that prints a row, so that slow tables fill in as they go. */
export function table(...columns: string[]): (...cells: Cell[]) => void {
  const row = (...cells: Cell[]) => console.log(`| ${cells.join(" | ")} |`);
  row(...columns);
  row(...columns.map(() => "---"));
  return row;
}

export function duration(seconds: number): string {
  if (seconds < 0.0995) return `${Number((seconds * 1000).toPrecision(2))} ms`;
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
}

export function count(value: number): string {
  return value.toLocaleString("en-US");
}

/** An algorithm as the command would be asked for it. */
export function label({ algorithm, sweep }: Options): string {
  return `\`${algorithm}${sweep ? ` --sweep ${sweep}` : ""}\``;
}

/** A target, marked if it was missed. */
export function target(text: string, isMet: boolean): string {
  return isMet ? text : `${text}: **missed**`;
}

/** A wrong answer fails the command; a slow one does not. */
export function agreeing(actual: unknown[], expected: unknown[]): string {
  const equal = expected.filter((value, index) => value === actual[index]).length;
  if (equal < expected.length) process.exitCode = 1;
  return `${equal} of ${expected.length}`;
}
