// What the stage draws with, so that the canvas and the SVG export share every line of the drawing.

import type { Theme } from "./theme";
import type { View } from "./view";

export interface Paint {
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
  alpha?: number;
}

/** Circles round one point, the lowest first. */
export type Speck = (Paint & { radius: number })[];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Lettering {
  size: number;
  fill: string;
  /** An outline that lifts the text off what lies under it. */
  halo?: string;
  alpha?: number;
  /** By default, the middle. */
  align?: "start" | "end";
  /** Reads upward. */
  isTurned?: boolean;
  isLight?: boolean;
}

/** Without `closePath`, which in Chromium takes longer the more shapes a path holds. */
export type Path = Pick<CanvasPath, "moveTo" | "lineTo" | "arc" | "rect">;

export const FONT = "system-ui, -apple-system, 'Segoe UI', 'Liberation Sans', sans-serif";

export interface Pen {
  shape(paint: Paint, trace: (path: Path) => void): void;
  /** Draws with the box's corner as the origin, and nothing outside it. */
  within(box: Box, draw: () => void): void;
  /** `y` is the middle of the letters. */
  text(text: string, x: number, y: number, lettering: Lettering): void;
  /** Every vertex as the speck that its kind names, which for many vertices is far quicker than shapes. */
  specks(view: View, kinds: Uint8Array, specks: Speck[]): void;
}

export function circle(path: Path, x: number, y: number, radius: number): void {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
}

const STAR_CORNERS = Array.from({ length: 10 }, (_, corner) => {
  const [angle, reach] = [(corner * Math.PI) / 5, corner % 2 ? 0.6 : 1];
  return [reach * Math.sin(angle), -reach * Math.cos(angle)];
});
/** A star starts and ends halfway along its last edge, where no seam shows. */
const STAR_START = [0, 1].map((axis) => (STAR_CORNERS[9][axis] + STAR_CORNERS[0][axis]) / 2);
const STAR = [...STAR_CORNERS, STAR_START];

export function star(path: Path, x: number, y: number, radius: number): void {
  path.moveTo(x + radius * STAR_START[0], y + radius * STAR_START[1]);
  for (const [across, down] of STAR) path.lineTo(x + radius * across, y + radius * down);
}

export function pill(path: Path, x: number, y: number, width: number, height: number): void {
  const [radius, half] = [height / 2, Math.max(0, width - height) / 2];
  path.moveTo(x + half, y - radius);
  path.arc(x + half, y, radius, -Math.PI / 2, Math.PI / 2);
  path.arc(x - half, y, radius, Math.PI / 2, (3 * Math.PI) / 2);
  path.lineTo(x + half, y - radius);
}

/** A circle in so many arcs. */
export function brokenCircle(path: Path, x: number, y: number, radius: number, arcs: number): void {
  if (arcs < 2) circle(path, x, y, radius);
  for (let arc = 0; arcs >= 2 && arc < arcs; arc++) {
    const gap = 1.8 / radius;
    const from = (2 * Math.PI * arc) / arcs - Math.PI / 2 + gap;
    path.moveTo(x + radius * Math.cos(from), y + radius * Math.sin(from));
    path.arc(x, y, radius, from, from + (2 * Math.PI) / arcs - 2 * gap);
  }
}

export function arrowHead(path: Path, x: number, y: number, angle: number, length: number): void {
  path.moveTo(x, y);
  for (const turn of [-0.45, 0.45])
    path.lineTo(x - length * Math.cos(angle + turn), y - length * Math.sin(angle + turn));
  path.lineTo(x, y);
}

export interface Surface {
  pen: Pen;
  theme: Theme;
}
