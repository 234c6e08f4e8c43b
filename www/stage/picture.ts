// What to draw at one moment, in terms of vertices and distances. The stage decides how it looks, and what fits.

export type Tone = "focus" | "center" | "warn" | "cover" | "site" | "muted" | "optimum" | "ink" | "link";

/** What a mark stands for. The legend is made of the meanings of the marks that are drawn, once for each id. */
export interface Meaning {
  id: string;
  text: string;
  /** What Play says when the mark first appears. */
  about?: string;
}

export const TINTS = 10;
export const RAMP_STEPS = 8;
/** A vertex's body. The tints, one for each center, and the ramp, from low to high, each take a range. */
export const Fill = { PLAIN: 0, SITE: 1, FAINT: 2, TINT: 3, RAMP: 3 + TINTS } as const;
/** A vertex's ring. */
export const Ring = { NONE: 0, LOOSE: 1, TIGHT: 2, DANGER: 3 } as const;

export interface Fills {
  kinds: Uint8Array;
  plain?: Meaning;
  site?: Meaning;
  faint?: Meaning;
  tint?: Meaning;
  ramp?: Meaning;
}

export interface Rings {
  kinds: Uint8Array;
  /** A ring is cut into this many arcs, where there is room. */
  counts: Float64Array;
  loose: Meaning;
  tight: Meaning;
  danger: Meaning;
}

/** A number under each vertex, where there is room; NaN shows nothing. */
export interface Chip {
  values: Float64Array;
  tone: Tone;
  meaning: Meaning;
  /** The values a moment earlier, to show the change where it lands. */
  before?: Float64Array;
}

export interface Discs {
  vertices: number[];
  radius: number;
  tone: Tone;
  meaning: Meaning;
  /** Each takes the colour of its vertex. */
  isTinted?: boolean;
  isDashed?: boolean;
}

export interface Lines {
  /** From and to, line after line. */
  ends: number[];
  tone: Tone;
  meaning: Meaning;
  weight?: "bold" | "arrow";
  /** Each takes the colour of the vertex that it leads to. */
  isTinted?: boolean;
  labels?: string[];
}

export interface Halos {
  vertices: number[];
  tone: Tone;
  meaning: Meaning;
  shape?: "dashed" | "star" | "bar";
}

export interface Picture {
  centers: number[];
  /** Those of the centers that existed before the run. */
  open?: number[];
  fills?: Fills;
  rings?: Rings;
  chips?: Chip[];
  discs?: Discs[];
  lines?: Lines[];
  halos?: Halos[];
  /** The vertices that the sentence names, which get their names however small they are drawn. */
  named?: number[];
  /** Leaves out a graph's own edges, which would be taken for links. */
  hidesEdges?: boolean;
}

export function tintOf(centerIndex: number): number {
  return Fill.TINT + (centerIndex % TINTS);
}

/** `share` is from 0 to 1, on a scale that must hold still from frame to frame. */
export function rampOf(share: number): number {
  return Fill.RAMP + Math.round(Math.max(0, Math.min(1, share)) * (RAMP_STEPS - 1));
}

export function rays(from: number, ends: number[]): number[] {
  return ends.flatMap((to) => (to === from ? [] : [from, to]));
}

/** The picture with further marks on top. */
export function withMarks(
  picture: Picture,
  { discs = [], lines = [], halos = [], named = [] }: Partial<Picture>,
): Picture {
  return {
    ...picture,
    discs: [...(picture.discs ?? []), ...discs],
    lines: [...(picture.lines ?? []), ...lines],
    halos: [...(picture.halos ?? []), ...halos],
    named: [...(picture.named ?? []), ...named],
  };
}

/** A kind of fill or ring for each vertex. */
export function kindsOf(n: number, kindOf: (vertex: number) => number): Uint8Array {
  const kinds = new Uint8Array(n);
  for (let vertex = 0; vertex < n; vertex++) kinds[vertex] = kindOf(vertex);
  return kinds;
}
