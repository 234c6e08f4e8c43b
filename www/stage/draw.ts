// Draws a picture: the backdrop, which changes only between rounds, and the reach of what is happening.

import { drawVertices } from "./draw-vertices";
import type { Polyline, Vertices } from "./ground";
import type { Motion } from "./motion";
import { circle, type Path, type Pen, textWidth } from "./pen";
import type { Disc, Line, Picture } from "./picture";
import type { Theme } from "./theme";
import type { View } from "./view";

/** Filling more discs than this is slow, and hides the vertices. */
const MOST_FILLED_DISCS = 24;
const MOST_DISCS = 400;
const MOST_TO_AVOID = 200;
const MOST_SPOKES = 5_000;

export interface Surface {
  pen: Pen;
  view: View;
  theme: Theme;
  instance: Vertices;
}

const placeOf = ({ places }: Vertices, vertex: number): [number, number] => [
  places[2 * vertex],
  places[2 * vertex + 1],
];

function tracePolylines(path: Path, view: View, polylines: Polyline[]): void {
  for (const polyline of polylines) {
    for (let at = 0; at < polyline.length; at += 2)
      path[at ? "lineTo" : "moveTo"](view.toX(polyline[at]), view.toY(polyline[at + 1]));
  }
}

/** `share` is how much of a straight edge is drawn. */
function traceEdge(path: Path, { view, instance }: Surface, from: number, to: number, share = 1): void {
  const { atlas } = view.ground;
  if (atlas && Math.abs(instance.places[2 * from] - instance.places[2 * to]) > 30) {
    tracePolylines(path, view, atlas.route(placeOf(instance, from), placeOf(instance, to)));
    return;
  }
  path.moveTo(view.x(from), view.y(from));
  path.lineTo(view.x(from) + (view.x(to) - view.x(from)) * share, view.y(from) + (view.y(to) - view.y(from)) * share);
}

export function drawBackdrop(surface: Surface, edges: Uint32Array | undefined): void {
  const { pen, view, theme, instance } = surface;
  pen.shape({ fill: theme.paper }, (path) => path.rect(0, 0, view.width, view.height));
  pen.shape({ fill: theme.land, stroke: theme.link, width: 0.5 }, (path) =>
    tracePolylines(path, view, view.ground.atlas?.land ?? []),
  );
  const ends = edges ?? instance.edges;
  const paint = {
    stroke: theme.link,
    width: edges && view.size >= 9 ? 1.5 : 1,
    alpha: (edges ? 1 : 0.4) * Math.max(0.15, Math.min(1, (6 * instance.n) / ends.length)),
  };
  pen.shape(paint, (path) => {
    for (let at = 0; at < ends.length; at += 2) traceEdge(path, surface, ends[at], ends[at + 1]);
  });
}

function drawDiscs({ pen, view, theme, instance }: Surface, motion: Motion): void {
  if (instance.geometry !== "plane" && instance.geometry !== "globe") return;
  const discs = (motion.picture.discs ?? []).filter(({ radius }) => radius > 0 && Number.isFinite(radius));
  const { atlas } = view.ground;
  const trace = (disc: Disc) => (path: Path) =>
    atlas
      ? tracePolylines(path, view, atlas.circle(placeOf(instance, disc.vertex), motion.radiusOf(disc)))
      : circle(path, view.x(disc.vertex), view.y(disc.vertex), motion.radiusOf(disc) * view.scale);
  for (const disc of discs.length > MOST_DISCS ? discs.filter(({ tone }) => tone === "focus") : discs) {
    const colour = disc.fill ? theme.fills[disc.fill] : theme[disc.tone];
    const isFilled =
      !disc.isDashed && (disc.tone === "focus" || (discs.length <= MOST_FILLED_DISCS && instance.n < 5000));
    if (isFilled) pen.shape({ fill: colour, alpha: disc.fill ? 0.13 : 0.08 }, trace(disc));
    pen.shape(
      { stroke: colour, width: view.size >= 6 ? 1.6 : 1, alpha: 0.85, dash: disc.isDashed ? [7, 5] : undefined },
      trace(disc),
    );
  }
}

function drawSpokes(surface: Surface, { spokes, fills, centers }: Picture): void {
  if (!spokes || !fills || spokes.length > MOST_SPOKES) return;
  for (const fill of new Set(centers.map((center) => fills[center]))) {
    surface.pen.shape(
      { stroke: surface.theme.fills[fill], width: surface.view.size >= 6 ? 2 : 1, alpha: 0.8 },
      (path) => {
        for (const [vertex, center] of spokes.entries())
          if (center >= 0 && fills[vertex] === fill) traceEdge(path, surface, center, vertex);
      },
    );
  }
}

/** The label goes on the line, or beside it, wherever it is clearest of vertices. */
function drawLineLabel({ pen, view, theme, instance }: Surface, { from, to, label, tone }: Line, alpha: number): void {
  if (!label) return;
  const size = Math.max(14, view.size);
  const spots = [0, -1.8, 1.8].flatMap((lift) =>
    [0.5, 0.35, 0.65].map((along) => [
      view.x(from) + along * (view.x(to) - view.x(from)),
      view.y(from) + along * (view.y(to) - view.y(from)) + lift * size,
    ]),
  );
  const vertices = Array.from({ length: instance.n <= MOST_TO_AVOID ? instance.n : 0 }, (_, vertex) => vertex);
  const isClear = ([x, y]: number[]) =>
    vertices.every(
      (v) =>
        Math.abs(view.x(v) - x) > textWidth(label, size) / 2 + view.size ||
        Math.abs(view.y(v) - y) > view.size + size / 2,
    );
  const [x, y] = spots.find(isClear) ?? spots[0];
  pen.text(label, x, y, { size, fill: theme[tone], halo: theme.paper, alpha });
}

export function drawPicture(surface: Surface, motion: Motion): void {
  const { lines = [] } = motion.picture;
  drawDiscs(surface, motion);
  drawSpokes(surface, motion.picture);
  for (const { from, to, tone, isThin } of lines) {
    const width = isThin ? (surface.view.size >= 6 ? 2 : 1) : 3.5;
    surface.pen.shape({ stroke: surface.theme[tone], width, alpha: isThin ? 0.7 : 1 }, (path) =>
      traceEdge(path, surface, from, to, isThin ? 1 : motion.progress),
    );
  }
  drawVertices(surface, motion);
  for (const line of lines) drawLineLabel(surface, line, motion.progress);
}
