// One vertex, in words.

import { formatNumber } from "../../package/core/numbers";
import { Flag, type Frame } from "../../package/core/types";
import { CLIENT, type Instance, SITE } from "../state/instance";
import { columnTitle, VERTEX_COLUMNS } from ".";
import { lengthOf, nameOf } from "./scene";

const FLAG_NAMES: [number, string][] = [
  [Flag.CENTER, "center"],
  [Flag.LAST_CHANCE, "last chance"],
  [Flag.ELIMINATED, "eliminated"],
  [Flag.BARRED, "barred"],
  [Flag.TRACKED, "tracked"],
  [Flag.COVERED, "covered"],
];

export function flagNames(flags: number): string[] {
  return FLAG_NAMES.filter(([flag]) => flags & flag).map(([, name]) => name);
}

/** A vertex's state at a frame. Where there is no threshold, "covered" serves only the breakpoints. */
export function stateNames(frame: Frame | undefined, vertex: number): string[] {
  if (frame?.columns.some(({ name }) => name === "removedBy")) {
    return frame.flags[vertex] & Flag.CENTER ? ["center"] : frame.flags[vertex] ? ["removed"] : [];
  }
  const hasThreshold = !frame?.columns.some(({ name }) => name === "distance");
  return flagNames((frame?.flags[vertex] ?? 0) & ~(hasThreshold ? 0 : Flag.COVERED));
}

export function formatCell(instance: Instance, column: string, value: number): string {
  return VERTEX_COLUMNS.includes(column) && value > 0 ? nameOf(instance, value - 1) : formatNumber(value);
}

export function roleName(role: number): "site" | "client" | "both" {
  return role === SITE ? "site" : role === CLIENT ? "client" : "both";
}

export function describeVertex(instance: Instance, frame: Frame | undefined, vertex: number): string[] {
  const [x, y] = [0, 1].map((axis) => formatNumber(instance.places[2 * vertex + axis]));
  const place = { globe: [`latitude ${y}, longitude ${x}`], plane: [`at (${x}, ${y})`], sketch: [], layout: [] }[
    instance.geometry
  ];
  const role = instance.hasRoles ? [`role: ${roleName(instance.roles[vertex])}`] : [];
  if (!frame) return [...place, ...role];
  const values = frame.columns.filter(
    ({ name, values }) => name !== "distance" && name !== "nearest" && !Number.isNaN(values[vertex]),
  );
  const { nearest, distances } = frame.assignment;
  return [
    ...place,
    ...role,
    ...values.map(({ name, values }) => `${columnTitle(name)}: ${formatCell(instance, name, values[vertex])}`),
    nearest[vertex] >= 0
      ? `served at ${lengthOf(instance, distances[vertex])}; nearest center ${nameOf(instance, nearest[vertex])}`
      : "",
    stateNames(frame, vertex).join(", "),
  ].filter(Boolean);
}
