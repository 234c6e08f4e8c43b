// The public instance files and their reference radii, which are not part of the repository.

import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { csvParse } from "d3-dsv";
import { ROOT } from "../shell";

export const DATA = resolve(ROOT, process.env.KCENTER_DATA ?? "../shared/data");

/** An instance file, and whether to measure a TSPLIB set unrounded, as the p-center papers do. */
export interface File {
  path: string;
  euclidean?: boolean;
}

export const OR_LIBRARY: File[] = Array.from({ length: 40 }, (_, index) => ({
  path: join(DATA, "orlib", `pmed${index + 1}.txt`),
}));

export function tsplib(name: string, { euclidean } = { euclidean: true }): File {
  return { path: join(DATA, "tsplib", `${name}.tsp`), euclidean };
}

export function hasData(): boolean {
  return existsSync(DATA);
}

function rows(name: string): Record<string, string>[] {
  return csvParse(readFileSync(join(DATA, name), "utf8"));
}

/** An algorithm's radius on each OR-Library graph; `exact` gives the optima. */
export function expectedRadii(column: string): number[] {
  return rows("orlib-expected.csv").map((row) => Number(row[column]));
}

/** The best published radii of a TSPLIB set, to two decimals. */
export function publishedRadii(name: string): { k: number; radius: number }[] {
  return rows("tsplib-published.csv")
    .filter((row) => row.instance === name)
    .map((row) => ({ k: Number(row.k), radius: Number(row.radius) }));
}
