// One moment of a run, with the words for its vertices and distances.

import { formatNumber } from "../../package/core/numbers";
import type { Algorithm, Column, ColumnName, Event, Fact, Frame, Options, Round } from "../../package/core/types";
import type { Cover } from "../engine/cover";
import { type Instance, openCenters } from "../engine/instance";
import { verticesWhere } from "../engine/leading";
import type { Bounds, Snapshot } from "./snapshot";
import { agreeing, capitalize, count, countVertices, list } from "./words";

export function nameOf(instance: Instance, vertex: number): string {
  const label = instance.label(vertex)?.slice(0, 60);
  return label === undefined ? `${vertex + 1}` : /^[\d.]+$/.test(label) ? `${vertex + 1} (“${label}”)` : label;
}

/** "vertex 7", or its label. */
export function titleOf(instance: Instance, vertex: number): string {
  const name = nameOf(instance, vertex);
  return name === instance.label(vertex)?.slice(0, 60) ? name : `vertex ${name}`;
}

export function lengthOf(instance: Instance, distance: number): string {
  return (
    formatNumber(distance) +
    (instance.geometry === "globe" && !instance.hasDemands && Number.isFinite(distance) ? " km" : "")
  );
}

/** A sentence that asks for what its event lacks is a fault of ours, and must not pass for a number. */
function given<Value>(value: Value | null | undefined, what: string, { action }: Event): Value {
  if (value === null || value === undefined) throw new Error(`the event "${action}" has no ${what}`);
  return value;
}

/** A longer list is given as a count. */
const MOST_LISTED = 6;

export class Scene {
  readonly instance: Instance;
  readonly options: Options;
  readonly algorithm: Algorithm;
  readonly frame: Frame;
  readonly event: Event;
  readonly round: Round;
  readonly k: number;
  readonly alpha: number;
  readonly open: number[];

  /** The vertices that have been named, so that the picture can show which they are. */
  readonly named = new Set<number>();

  /** `optimum` is given while the user has it shown. */
  constructor(
    readonly snapshot: Snapshot,
    readonly optimum?: Bounds,
  ) {
    ({ instance: this.instance, options: this.options, algorithm: this.algorithm } = snapshot.run);
    this.frame = snapshot.frame;
    this.event = snapshot.frame.event;
    this.round = snapshot.run.rounds[snapshot.frame.position.round];
    this.k = this.options.k ?? 1;
    this.open = openCenters(this.instance, this.options);
    this.alpha = this.options.alpha ?? 1;
  }

  get v(): number {
    return given(this.event.vertex, "vertex", this.event);
  }

  get u(): number {
    return given(this.event.other, "other vertex", this.event);
  }

  get value(): number {
    return given(this.event.value, "value", this.event);
  }

  get isAnswer(): boolean {
    const { isSolved, rounds } = this.snapshot.run;
    return isSolved && this.frame.position.round === rounds.length - 1;
  }

  get isClosing(): boolean {
    return this.frame.position.step > this.round.steps;
  }

  get cover(): Cover {
    return given(this.snapshot.cover, "table of who covers whom", this.event);
  }

  get radius(): string {
    return this.length(this.frame.assignment.radius);
  }

  get threshold(): string {
    return this.length(given(this.round.threshold, "threshold", this.event));
  }

  name = (vertex: number): string => {
    this.named.add(vertex);
    return nameOf(this.instance, vertex);
  };
  title = (vertex: number): string => {
    this.named.add(vertex);
    return titleOf(this.instance, vertex);
  };
  /** "2 and 5", or "12 vertices". */
  names = (vertices: number[]): string =>
    vertices.length > MOST_LISTED ? countVertices(vertices.length) : list(vertices, this.name, MOST_LISTED);
  /** "vertex 7" or "vertices 2 and 5", where bare numbers could be taken for amounts. */
  titles = (vertices: number[]): string => {
    if (vertices.length < 2) return vertices.map(this.title).join("");
    const areBare = vertices.length <= MOST_LISTED && this.title(vertices[0]) !== this.name(vertices[0]);
    return `${areBare ? "vertices " : ""}${this.names(vertices)}`;
  };
  /** "2 centers (2 and 5)". */
  centers = (): string => `${count(this.frame.centers.length, "center")} (${list(this.frame.centers, this.name)})`;
  /** A vertex's label or number, for a row of its own. Long codes differ only where they would be cut off. */
  tag = (vertex: number): string => {
    const label = this.instance.label(vertex);
    return label === undefined || /^[\d.]{7,}$/.test(label) ? String(vertex + 1) : label;
  };
  where = (isWanted: (vertex: number) => unknown): number[] => verticesWhere(this.instance.n, isWanted);
  has = (vertex: number, flag: number): boolean => (this.frame.flags[vertex] & flag) !== 0;
  length = (distance: number): string => lengthOf(this.instance, distance);
  fact = (name: Fact): number => given(this.frame.facts[name], `fact "${name}"`, this.event);
  column = (name: ColumnName): Float64Array => this.columnNamed(name).values;
  /** Empty at the start of a round. */
  before = (name: ColumnName): Float64Array => this.columnNamed(name).before;

  /** By how much the event changed a vertex's value, where it had one before and after. */
  change(name: ColumnName): (vertex: number) => number {
    const { values, before } = this.columnNamed(name);
    return (vertex) => values[vertex] - before[vertex] || 0;
  }

  private columnNamed(name: ColumnName): Column {
    return given(
      this.frame.columns.find((column) => column.name === name),
      `column "${name}"`,
      this.event,
    );
  }

  /** "Vertex 3 is open already. ", or nothing. */
  get openNote(): string {
    return this.open.length > 0
      ? `${capitalize(this.titles(this.open))} ${agreeing(this.open, "is", "are")} open already. `
      : "";
  }

  /** " It ties with 4 and 9; …", or nothing. */
  tieNote(rule = "the lowest number goes first"): string {
    const others = this.frame.ties.filter((vertex) => vertex !== this.v);
    return others.length > 0 ? ` It ties with ${this.names(others)}; ${rule}.` : "";
  }
}
