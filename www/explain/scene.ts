// One moment of a run, with the words for its vertices and distances.

import { formatNumber } from "../../package/core/numbers";
import type { Event, Frame, Options, Round } from "../../package/core/types";
import type { Instance } from "../state/instance";
import type { Shot } from "../state/run";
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

export class Scene {
  readonly instance: Instance;
  readonly options: Options;
  readonly frame: Frame;
  readonly event: Event;
  readonly round: Round;
  readonly k: number;
  readonly alpha: number;
  /** The event's vertex, other vertex and value; not every event has them. */
  readonly v: number;
  readonly u: number;
  readonly value: number;

  constructor(readonly shot: Shot) {
    ({ instance: this.instance, options: this.options } = shot.run);
    this.frame = shot.frame;
    this.event = shot.frame.event;
    this.round = shot.run.rounds[shot.frame.position.round];
    this.k = this.options.k ?? 1;
    this.alpha = this.options.alpha ?? 1;
    this.v = this.event.vertex ?? 0;
    this.u = this.event.other ?? 0;
    this.value = this.event.value ?? Number.NaN;
  }

  get isAnswer(): boolean {
    const { status, rounds } = this.shot.run;
    return status.value === "solved" && this.frame.position.round === rounds.length - 1;
  }

  get isClosing(): boolean {
    return this.frame.position.step > this.round.steps;
  }

  /** Whether drawn distance is real distance. */
  get hasDiscs(): boolean {
    return this.instance.geometry === "plane" || this.instance.geometry === "globe";
  }

  /** Whether the triangle inequality holds, as far as the reader could tell. */
  get isMetric(): boolean {
    return !this.instance.understanding?.warnings.some((warning) => warning.includes("triangle inequality"));
  }

  get radius(): string {
    return this.length(this.frame.assignment.radius);
  }

  get threshold(): string {
    return this.length(this.round.threshold ?? Number.NaN);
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
  fact = (name: string): number => this.frame.facts.find(([known]) => known === name)?.[1] ?? Number.NaN;
  column = (name: string): Float64Array =>
    this.frame.columns.find((column) => column.name === name)?.values ?? new Float64Array();
  before = (name: string): Float64Array | undefined =>
    this.frame.columns.find((column) => column.name === name)?.before;

  /** " It ties with 4 and 9; …", or nothing. */
  tieNote(rule = "the lowest number goes first"): string {
    const others = this.frame.ties.filter((vertex) => vertex !== this.v);
    return others.length > 0 ? ` It ties with ${this.names(others)}; ${rule}.` : "";
  }
}
