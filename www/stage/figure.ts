// A picture or a table, arranged for a stage of some size.

import { type Arrangement, arrange } from "./arrange";
import { arrangeTable, type CoverTable, drawTable, type TableArrangement, vertexInTable } from "./cover-table";
import { drawBackdrop, drawPicture } from "./draw";
import { Motion } from "./motion";
import type { Surface } from "./pen";
import type { Picture } from "./picture";
import type { View } from "./view";
export type Figure = { kind: "drawing"; arrangement: Arrangement } | { kind: "table"; arrangement: TableArrangement };

export function figureOf(content: Picture | CoverTable, view: View): Figure {
  return "cells" in content
    ? { kind: "table", arrangement: arrangeTable(content, view.ground.vertices.n, view.width, view.height) }
    : { kind: "drawing", arrangement: arrange(content, view) };
}

export function vertexInFigure({ kind, arrangement }: Figure, x: number, y: number): number | undefined {
  return kind === "table" ? vertexInTable(arrangement, x, y) : arrangement.view.vertexAt(x, y);
}

/** All of it, at rest. */
export function drawFigure(surface: Surface, { kind, arrangement }: Figure): void {
  if (kind === "table") {
    drawTable(surface, arrangement, new Motion());
  } else {
    drawBackdrop(surface, arrangement.view, arrangement.picture.hidesEdges);
    drawPicture(surface, arrangement, new Motion());
  }
}
