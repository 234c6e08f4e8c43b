// One moment of a run, with the words for its vertices and distances.

import { formatNumber } from "../../package/core/numbers";
import type { Algorithm, Column, ColumnName, Event, Fact, Frame, Options, Round } from "../../package/core/types";
import type { Instance } from "../engine/instance";
import type { Snapshot } from "./snapshot";
import { list } from "./words";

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
  return formatNumber(distance) + (instance.geometry === "globe" && Number.isFinite(distance) ? " km" : "");
}

/** A sentence that asks for what its event lacks is a fault of ours, and must not pass for a number. */
function given<Value>(value: Value | null | undefined, what: string, { action }: Event): Value {
  if (value === null || value === undefined) throw new Error(`the event "${action}" has no ${what}`);
  return value;
}

export class Scene {
  readonly instance: Instance;
  readonly options: Options;
  readonly algorithm: Algorithm;
  readonly frame: Frame;
  readonly event: Event;
  readonly round: Round;
  readonly k: number;
  readonly alpha: number;

  constructor(readonly snapshot: Snapshot) {
    ({ instance: this.instance, options: this.options, algorithm: this.algorithm } = snapshot.run);
    this.frame = snapshot.frame;
    this.event = snapshot.frame.event;
    this.round = snapshot.run.rounds[snapshot.frame.position.round];
    this.k = this.options.k ?? 1;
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

  /** Whether drawn distance is real distance. */
  get hasDiscs(): boolean {
    return this.instance.geometry === "plane" || this.instance.geometry === "globe";
  }

  get radius(): string {
    return this.length(this.frame.assignment.radius);
  }

  get threshold(): string {
    return this.length(given(this.round.threshold, "threshold", this.event));
  }

  name = (vertex: number): string => nameOf(this.instance, vertex);
  title = (vertex: number): string => titleOf(this.instance, vertex);
  names = (vertices: number[]): string => list(vertices, this.name, 5);
  /** "vertex 7" or "vertices 2 and 5", where bare numbers could be taken for amounts. */
  titles = (vertices: number[]): string => {
    if (vertices.length < 2) return vertices.map(this.title).join("");
    return `${this.title(vertices[0]) === this.name(vertices[0]) ? "" : "vertices "}${this.names(vertices)}`;
  };
  length = (distance: number): string => lengthOf(this.instance, distance);
  fact = (name: Fact): number => given(this.frame.facts[name], `fact "${name}"`, this.event);
  column = (name: ColumnName): Float64Array => this.columnNamed(name).values;
  /** Empty at the start of a round. */
  before = (name: ColumnName): Float64Array => this.columnNamed(name).before;

  private columnNamed(name: ColumnName): Column {
    return given(
      this.frame.columns.find((column) => column.name === name),
      `column "${name}"`,
      this.event,
    );
  }

  /** " It ties with 4 and 9; …", or nothing. */
  tieNote(rule = "the lowest number goes first"): string {
    const others = this.frame.ties.filter((vertex) => vertex !== this.v);
    return others.length > 0 ? ` It ties with ${this.names(others)}; ${rule}.` : "";
  }
}
