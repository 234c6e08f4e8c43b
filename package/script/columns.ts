// Which of a script's values hold something for each vertex.

import { isVertex } from "./problem";
import { isList, ownValue, sizeOf } from "./values";

export interface Cells {
  /** How the script would write a cell, with `v` for the vertex. */
  index: "[v]" | "[v-1]" | ".get(v)" | ".has(v)";
  at(vertex: number): unknown;
}

function areVertices(keys: Iterable<unknown>, n: number, most: number): boolean {
  let count = 0;
  for (const key of keys) {
    if (!isVertex(key, n)) return false;
    if (++count >= most) break;
  }
  return count > 0;
}

/** Looks at up to `most` keys. A list of n distinct vertices is an order, and no column. */
export function cellsOf(value: unknown, n: number, most: number = n): Cells | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (isList(value)) {
    const isByVertex = value.length === n + 1 || (value.length > 1 && value.length <= n && !(0 in value));
    if (isByVertex) return { index: "[v]", at: (vertex) => value[vertex] };
    if (value.length !== n || (areVertices(value, n, most) && new Set(value).size === n)) return undefined;
    return { index: "[v-1]", at: (vertex) => value[vertex - 1] };
  }
  if (value instanceof Set)
    return value.size === 0 || areVertices(value, n, most)
      ? { index: ".has(v)", at: (vertex) => value.has(vertex) }
      : undefined;
  if (value instanceof Map)
    return areVertices(value.keys(), n, most) ? { index: ".get(v)", at: (vertex) => value.get(vertex) } : undefined;
  return areVertices(Object.keys(value).map(Number), n, most)
    ? { index: "[v]", at: (vertex) => ownValue(value, vertex) }
    : undefined;
}

/** True is 1, a collection is its size, and anything else that is no number is blank. */
export function cellNumber(cell: unknown): number {
  return typeof cell === "number" || typeof cell === "boolean" ? Number(cell) : (sizeOf(cell) ?? Number.NaN);
}

export function cellName(column: string, vertex: number): string {
  return column.replace(/v(-1)?(?=[\])]$)/, (_, less) => String(less ? vertex - 1 : vertex));
}
