// The way that a line between two vertices takes across the screen.

import type { Polyline } from "./ground";
import type { Path } from "./pen";
import type { View } from "./view";

/** On a map, the shortest way between places further apart than this is visibly curved. */
const STRAIGHT_DEGREES = 12;

export function placeOf({ ground }: View, vertex: number): [number, number] {
  return [ground.vertices.places[2 * vertex], ground.vertices.places[2 * vertex + 1]];
}

export function onScreen(view: View, polylines: Polyline[]): Polyline[] {
  return polylines.map((polyline) => polyline.map((value, at) => (at % 2 ? view.toY(value) : view.toX(value))));
}

/** In more than one piece where it leaves one side of a map for the other. */
export function routeOf(view: View, from: number, to: number): Polyline[] {
  const { atlas, vertices } = view.ground;
  if (atlas && Math.abs(vertices.places[2 * from] - vertices.places[2 * to]) > STRAIGHT_DEGREES)
    return onScreen(view, atlas.route(placeOf(view, from), placeOf(view, to)));
  return [[view.x(from), view.y(from), view.x(to), view.y(to)]];
}

export function tracePolylines(path: Path, polylines: Polyline[]): void {
  for (const polyline of polylines) {
    for (let at = 0; at < polyline.length; at += 2) path[at ? "lineTo" : "moveTo"](polyline[at], polyline[at + 1]);
  }
}

/** The point that lies this share of the way along a route. */
export function pointAlong(route: Polyline[], share: number): [number, number] {
  const segments = route.flatMap((piece) =>
    Array.from({ length: piece.length / 2 - 1 }, (_, at) => piece.slice(2 * at, 2 * at + 4)),
  );
  const lengthOf = ([x0, y0, x1, y1]: number[]) => Math.hypot(x1 - x0, y1 - y0);
  let left = share * segments.reduce((sum, segment) => sum + lengthOf(segment), 0);
  for (const segment of segments) {
    const [[x0, y0, x1, y1], length] = [segment, lengthOf(segment)];
    if (left <= length && length > 0) return [x0 + ((x1 - x0) * left) / length, y0 + ((y1 - y0) * left) / length];
    left -= length;
  }
  return [route[0]?.[0] ?? 0, route[0]?.[1] ?? 0];
}
