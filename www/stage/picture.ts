// What to draw at one moment, in terms of vertices and distances. The stage decides how it looks.

export type Tone = "focus" | "center" | "warn" | "cover" | "muted" | "optimum" | "ink";

/** Fill 0 is plain. The next are the centers' colours, and the last a scale from low to high. */
export const CATEGORIES = 10;
export const RAMP_STEPS = 8;

export interface Disc {
  vertex: number;
  radius: number;
  tone: Tone;
  /** A fill's number, to colour the disc like its center. */
  fill?: number;
  isDashed?: boolean;
}

export interface Line {
  from: number;
  to: number;
  tone: Tone;
  label?: string;
  isThin?: boolean;
}

export interface Halo {
  vertex: number;
  tone: Tone;
}

/** A number under each vertex; NaN shows nothing. */
export interface Chip {
  values: Float64Array;
  /** A "fill" chip takes its vertex's colour. */
  tone: Tone | "fill";
  /** The values a moment earlier, to show the change where it lands. */
  before?: Float64Array;
}

export type Sign =
  | "star"
  | "dot"
  | "faded"
  | "halo"
  | "disc"
  | "line"
  | "ramp"
  | "tints"
  | "ring"
  | "alert"
  | "check"
  | "square"
  | "bar";
export type LegendItem = [Sign, Tone, text: string];

export interface Picture {
  centers: number[];
  flags?: Uint8Array;
  fills?: Uint8Array;
  chips?: Chip[];
  /** How many arcs go round each vertex. */
  rings?: Float64Array;
  /** Whether a covered vertex gets a tick in place of its last chip. */
  ticksCovered?: boolean;
  edges?: Uint32Array;
  /** Each vertex's center, to link it to where discs would mislead. */
  spokes?: Int32Array;
  discs?: Disc[];
  lines?: Line[];
  halos?: Halo[];
  legend: LegendItem[];
}

/** Beyond this, marks on single vertices hide the picture. */
const MOST_MARKS = 300;

/** The vertex that matters most goes last: of many, it is the one that is sure to be drawn and numbered. */
export function halos(vertices: (number | null)[], tone: Tone): Halo[] {
  return vertices.slice(-MOST_MARKS).flatMap((vertex) => (vertex === null ? [] : [{ vertex, tone }]));
}

export function rays(from: number | null, ends: number[], tone: Tone): Line[] {
  return from === null ? [] : ends.slice(0, MOST_MARKS).map((to) => ({ from, to, tone, isThin: true }));
}

/** Colours values on the scale, from the least shown to the greatest. */
export function rampFills(values: Float64Array): Uint8Array {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) {
    if (Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  const step = (value: number) =>
    most > least ? Math.round(((value - least) / (most - least)) * (RAMP_STEPS - 1)) : 0;
  return new Uint8Array(values.length).map((_, v) =>
    Number.isFinite(values[v]) ? 1 + CATEGORIES + step(values[v]) : 0,
  );
}

/** Colours each vertex like its center. */
export function tintFills(centers: number[], nearest: Int32Array): Uint8Array {
  const [ofCenter, fills] = [new Uint8Array(nearest.length), new Uint8Array(nearest.length)];
  for (const [index, center] of centers.entries()) ofCenter[center] = tintOf(index);
  for (let vertex = 0; vertex < fills.length; vertex++)
    fills[vertex] = nearest[vertex] < 0 ? 0 : ofCenter[nearest[vertex]];
  return fills;
}

export function tintOf(centerIndex: number): number {
  return 1 + (centerIndex % CATEGORIES);
}
