// Vertices, with as much of their state as there is room for.

import { formatNumber } from "../../package/core/numbers";
import { Flag } from "../../package/core/types";
import type { Surface } from "./draw";
import type { Motion } from "./motion";
import { circle, pill, type Speck, star, textWidth } from "./pen";
import type { Picture } from "./picture";
import { DARK_INK, isTint, STAR_FILL, textOn } from "./theme";

/** The least radius of a vertex, in pixels, at which each detail appears. */
const ROOM_FOR = { outline: 3.5, ring: 6, number: 7.5, chips: 10 };
const MOST_SHAPES = 4_000;
/** More small circles than this are slow to trace. */
const MOST_TRACED = 400;
const MOST_ARCS = 12;
const MOST_LABELS = 250;

/** The look of each kind of vertex: the fills, and last the eliminated. */
function bodiesOf({ view, theme }: Surface, isCrowd: boolean, plain: string): Speck[] {
  const [radius, isNumbered] = [view.size, view.size >= ROOM_FOR.number];
  const width = isNumbered ? 1.5 : 0.7;
  const whole = theme.fills.map((fill, kind) =>
    kind === 0 && radius < ROOM_FOR.outline
      ? { radius, width, fill: plain }
      : { radius, width, fill, stroke: isCrowd ? undefined : theme.muted },
  );
  const faded = isNumbered
    ? { radius, width, fill: theme.paper, stroke: theme.link, dash: [3, 3] }
    : { radius: radius * 0.6, width, fill: theme.link };
  return [...whole, faded];
}

/** `shown` is undefined for a crowd: too many vertices to list. */
function drawBodies(surface: Surface, { fills, flags }: Picture, shown: number[] | undefined): void {
  const { pen, view, theme, instance } = surface;
  const bodies = bodiesOf(surface, !shown, !shown && flags ? theme.link : theme.muted);
  const kinds = fills?.slice() ?? new Uint8Array(instance.n);
  for (let vertex = 0; flags && vertex < instance.n; vertex++)
    if (flags[vertex] & Flag.ELIMINATED) kinds[vertex] = bodies.length - 1;
  if (!shown || (shown.length > MOST_TRACED && view.size < ROOM_FOR.ring && !instance.isSiteOnly)) {
    pen.specks(view, kinds, bodies);
    return;
  }
  // The eliminated go underneath.
  for (const [kind, body] of [...bodies.entries()].reverse()) {
    const { radius } = body;
    pen.shape(body, (path) => {
      for (const vertex of shown.filter((each) => kinds[each] === kind)) {
        const [x, y] = [view.x(vertex), view.y(vertex)];
        if (!instance.isSiteOnly?.(vertex)) circle(path, x, y, radius);
        else path.rect(x - radius * 0.9, y - radius * 0.9, radius * 1.8, radius * 1.8);
      }
    });
  }
}

function drawRings({ pen, view, theme }: Surface, { rings, flags }: Picture, shown: number[]): void {
  const radius = view.size * 1.2 + 1;
  const isUrgent = (vertex: number) => ((flags?.[vertex] ?? 0) & Flag.LAST_CHANCE) !== 0;
  const urgent = shown.filter(isUrgent);
  if (urgent.length > MOST_TRACED && view.size < ROOM_FOR.ring) return;
  pen.shape({ stroke: theme.warn, width: Math.max(1, view.size / 5) }, (path) => {
    for (const vertex of urgent) circle(path, view.x(vertex), view.y(vertex), radius);
  });
  if (!rings || view.size < ROOM_FOR.ring) return;
  pen.shape({ stroke: theme.cover, width: view.size / 6 }, (path) => {
    for (const vertex of shown.filter((each) => !isUrgent(each))) {
      const arcs = Math.min(rings[vertex], MOST_ARCS);
      for (let arc = 0; arc < arcs; arc++) {
        const from = (2 * Math.PI * arc) / arcs - Math.PI / 2 + 0.13;
        path.moveTo(view.x(vertex) + radius * Math.cos(from), view.y(vertex) + radius * Math.sin(from));
        path.arc(view.x(vertex), view.y(vertex), radius, from, from + (2 * Math.PI) / arcs - 0.26);
      }
    }
  });
}

function drawChips({ pen, view, theme }: Surface, { picture, progress }: Motion, vertex: number): void {
  const { chips = [], flags, fills, ticksCovered } = picture;
  const size = Math.max(10, view.size * 0.72);
  const y = view.y(vertex) + view.size * 1.3 + size * 0.8;
  for (const [index, { values, tone, before }] of chips.entries()) {
    const value = values[vertex];
    if (Number.isNaN(value) || value === undefined) continue;
    const isTicked = ticksCovered && tone === "cover" && ((flags?.[vertex] ?? 0) & Flag.COVERED) !== 0;
    const text = isTicked ? "✓" : formatNumber(value >= 100 ? Math.round(value) : value);
    const side = chips.length > 1 ? 2 * index - 1 : 0;
    const width = Math.max(size * 1.4, textWidth(text, size) + size * 0.6);
    const x = view.x(vertex) + side * (width / 2 + 1);
    const colour = tone === "fill" ? theme.muted : theme[tone];
    const fill = tone === "fill" ? theme.fills[fills?.[vertex] ?? 0] : isTicked ? colour : theme.paper;
    pen.shape({ fill, stroke: colour }, (path) => pill(path, x, y, width, size * 1.35));
    pen.text(text, x, y, {
      size,
      fill: tone === "fill" ? textOn(fills?.[vertex] ?? 0) : isTicked ? theme.paper : colour,
    });
    const change = value - (before?.[vertex] ?? value);
    if (Math.abs(change) > 0 && !isTicked) {
      const lettering = { size: size * 1.05, fill: theme.focus, halo: theme.paper, alpha: progress };
      pen.text(
        `${change > 0 ? "+" : "−"}${Math.abs(change)}`,
        x + side * size * 0.1,
        y + size * (2.3 - progress),
        lettering,
      );
    }
  }
}

function drawBadge({ pen, view, theme }: Surface, vertex: number, flags: number): void {
  if (!(flags & (Flag.LAST_CHANCE | Flag.BARRED))) return;
  const [x, y, radius] = [view.x(vertex) + view.size, view.y(vertex) - view.size, Math.max(5, view.size * 0.45)];
  pen.shape({ fill: flags & Flag.BARRED ? theme.ink : theme.warn }, (path) => circle(path, x, y, radius));
  pen.text(flags & Flag.BARRED ? "–" : "!", x, y, { size: radius * 1.7, fill: theme.paper });
}

/** The foremost go first. A label that would cover another, or one of the rest that would cover a vertex, is left out. */
function drawLabels({ pen, view, theme, instance }: Surface, foremost: number[], rest: number[]): void {
  const size = Math.max(11, view.size * 0.7);
  const taken: [x: number, y: number, width: number][] = [];
  for (const vertex of [...new Set([...foremost, ...rest])].slice(0, MOST_LABELS)) {
    const label = instance.label(vertex)?.slice(0, 24);
    if (!label) continue;
    const [x, y, width] = [
      view.x(vertex),
      view.y(vertex) - Math.max(view.size * 1.4, 8) - size * 0.6,
      textWidth(label, size),
    ];
    if (taken.some(([tx, ty, tw]) => Math.abs(tx - x) < (tw + width) / 2 && Math.abs(ty - y) < size * 1.2)) continue;
    const isUnder = (other: number) =>
      Math.abs(view.x(other) - x) < width / 2 + view.size * 0.6 && Math.abs(view.y(other) - y) < view.size + size * 0.3;
    if (!foremost.includes(vertex) && rest.some(isUnder)) continue;
    taken.push([x, y, width]);
    pen.text(label, x, y, { size, fill: theme.ink, halo: theme.paper });
  }
}

/** Where no vertex has room for its number, the few that matter get theirs beside them. */
function drawKeyNumbers({ pen, view, theme, instance }: Surface, { centers, halos = [], lines = [] }: Picture): void {
  const pointedOut = halos.filter(({ tone }) => tone === "focus" || tone === "warn").map(({ vertex }) => vertex);
  const numbered = [...(centers.length <= 12 ? centers : []), ...pointedOut.slice(pointedOut.length > 2 ? -1 : 0)];
  // Above a labelled line's lower end, the number would run into the label.
  const lowerEnds = lines.filter(({ label }) => label).map(({ from, to }) => (view.y(from) > view.y(to) ? from : to));
  for (const vertex of new Set(numbered)) {
    if (instance.label(vertex)) continue;
    const y = view.y(vertex) + (lowerEnds.includes(vertex) ? 21 : -21);
    pen.text(String(vertex + 1), view.x(vertex), y, { size: 14, fill: theme.ink, halo: theme.paper });
  }
}

export function drawVertices(surface: Surface, motion: Motion): void {
  const { pen, view, theme, instance } = surface;
  const { picture } = motion;
  const { fills, flags, centers, halos = [] } = picture;
  let shown: number[] = [];
  for (let vertex = 0; vertex < instance.n && shown.length <= MOST_SHAPES; vertex++)
    if (view.shows(vertex)) shown.push(vertex);
  const isCrowd = shown.length > MOST_SHAPES;
  if (isCrowd) shown = [];
  const isCenter = new Set(centers);
  const others = shown.filter((vertex) => !isCenter.has(vertex));
  drawBodies(surface, picture, isCrowd ? undefined : others);
  drawRings(surface, picture, others);

  const starSize = Math.max(view.size * 1.55, centers.length > 200 ? 4.5 : 9);
  const starFill = (center: number) => (fills && isTint(fills[center]) ? theme.fills[fills[center]] : STAR_FILL);
  for (const fill of new Set(centers.map(starFill))) {
    pen.shape({ fill, stroke: theme.ink, width: Math.max(1, starSize / 12) }, (path) => {
      for (const center of centers) if (starFill(center) === fill) star(path, view.x(center), view.y(center), starSize);
    });
  }
  for (const { vertex, tone } of halos) {
    const radius = Math.max(
      view.size * (tone === "optimum" ? 1.9 : 1.62),
      halos.length > 40 ? 4 : tone === "optimum" ? 12 : 9,
    );
    const paint = {
      stroke: theme[tone],
      width: Math.max(halos.length > 40 ? 1 : 2, view.size / 6),
      dash: tone === "optimum" ? [5, 3] : undefined,
    };
    pen.shape(paint, (path) =>
      circle(path, view.x(vertex), view.y(vertex), radius * (tone === "focus" ? 1.35 - 0.35 * motion.progress : 1)),
    );
  }

  const isNumbered = view.size >= ROOM_FOR.number;
  for (const vertex of isNumbered ? shown : []) {
    const state = flags?.[vertex] ?? 0;
    const number = String(vertex + 1);
    const fill = isCenter.has(vertex) ? DARK_INK : state & Flag.ELIMINATED ? theme.muted : textOn(fills?.[vertex] ?? 0);
    pen.text(number, view.x(vertex), view.y(vertex), { size: view.size * Math.min(1.1, 2.7 / number.length), fill });
    drawBadge(surface, vertex, state);
    if (view.size >= ROOM_FOR.chips) drawChips(surface, motion, vertex);
  }
  const foremost = [...halos.slice(-3).map(({ vertex }) => vertex), ...(centers.length <= 30 ? centers : [])];
  if (!isNumbered) drawKeyNumbers(surface, picture);
  drawLabels(surface, foremost, view.size >= ROOM_FOR.chips ? shown : []);
}
