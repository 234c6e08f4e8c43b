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

export type Path = Pick<CanvasPath, "moveTo" | "lineTo" | "arc" | "rect" | "closePath">;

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

export function star(path: Path, x: number, y: number, radius: number): void {
  for (let corner = 0; corner < 10; corner++) {
    const [angle, reach] = [(corner * Math.PI) / 5, corner % 2 ? radius * 0.6 : radius];
    path[corner ? "lineTo" : "moveTo"](x + reach * Math.sin(angle), y - reach * Math.cos(angle));
  }
  path.closePath();
}

export function pill(path: Path, x: number, y: number, width: number, height: number): void {
  const [radius, half] = [height / 2, Math.max(0, width - height) / 2];
  path.moveTo(x + half, y - radius);
  path.arc(x + half, y, radius, -Math.PI / 2, Math.PI / 2);
  path.arc(x - half, y, radius, Math.PI / 2, (3 * Math.PI) / 2);
  path.closePath();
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
  path.closePath();
}

export interface Surface {
  pen: Pen;
  theme: Theme;
}
