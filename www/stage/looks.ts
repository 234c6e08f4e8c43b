// How a vertex looks at each size. Its body is its part as a site, and its ring is its part as a client.

import type { Speck } from "./pen";
import { Fill, Ring } from "./picture";
import type { Theme } from "./theme";
import type { View } from "./view";

/** The least radius of a vertex, in pixels, at which each detail appears. */
export const ROOM_FOR = { outline: 3.5, arcs: 6, number: 7.5, chips: 10 };
export const RING_KINDS = 4;
export const BUBBLE_ALPHA = 0.22;

type Circle = Speck[number];

/** A vertex with a name of its own has that beside it, and no number. */
export function hasNumbers({ size, ground }: View): boolean {
  return size >= ROOM_FOR.number && ground.vertices.label(0) === undefined;
}

export function bodyOf(theme: Theme, size: number, fill: number, isNumbered: boolean, isCrowd = false): Circle {
  const width = size >= ROOM_FOR.number ? 1.5 : 0.7;
  if (fill === Fill.FAINT)
    return isNumbered
      ? { radius: size, width, fill: theme.paper, stroke: theme.link, dash: [3, 3] }
      : { radius: Math.max(1, Math.min(size * 0.45, 4)), fill: theme.fills[fill] };
  if (fill === Fill.SITE) return { radius: size, fill: theme.fills[fill] };
  if (fill === Fill.PLAIN && size < ROOM_FOR.outline) return { radius: size, fill: theme.muted };
  return { radius: size, width, fill: theme.fills[fill], stroke: isCrowd ? undefined : theme.muted };
}

/** Tight rings keep a least size, so that they stand out of any crowd, unless they are the crowd. */
export function ringOf(theme: Theme, size: number, ring: number, isCrowd = false): Circle {
  const radius = size * 1.22 + (size < ROOM_FOR.outline ? 0.6 : 1.4);
  const stroke = ring === Ring.DANGER ? theme.warn : theme.cover;
  if (ring === Ring.LOOSE || isCrowd)
    return {
      radius,
      stroke,
      width: Math.max(0.8, Math.min(size / 3.6, 1.4), size / 8),
      alpha: ring === Ring.LOOSE && size < ROOM_FOR.arcs ? 0.55 : 1,
    };
  if (ring === Ring.TIGHT) return { radius: Math.max(radius, 6), stroke, width: Math.max(2.6, size / 4.5) };
  return { radius: Math.max(radius + size / 14, 8), stroke, width: Math.max(3.5, size / 3.4) };
}

export function starRadius(size: number, centers: number): number {
  return Math.max(size * 1.5, centers > 200 ? 4.5 : centers > 40 ? 7 : 10);
}

export function haloRadius(size: number, count: number): number {
  return Math.max(size * 1.62 + 1, count > 40 ? 4.5 : 12);
}

const made = new WeakMap<Theme, { key: string; specks: Speck[] }>();

/** Every body with every ring, under `fill * RING_KINDS + ring`. The same array comes back while the look holds. */
export function specksOf(theme: Theme, size: number, isCrowd: boolean): Speck[] {
  const [key, known] = [`${size} ${isCrowd}`, made.get(theme)];
  if (known?.key === key) return known.specks;
  const specks = theme.fills.flatMap((_, fill) =>
    Object.values(Ring).map((ring) => [
      ...(ring === Ring.NONE ? [] : [ringOf(theme, size, ring, true)]),
      bodyOf(theme, size, fill, false, isCrowd),
    ]),
  );
  made.set(theme, { key, specks });
  return specks;
}
