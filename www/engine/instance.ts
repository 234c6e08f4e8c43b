// What the page knows of an instance.

import type { Description, Drawing } from "../../package/core/types";

export const SITE = 1;
export const CLIENT = 2;

export interface Instance extends Description, Omit<Drawing, "labels"> {
  label(vertex: number): string | undefined;
}

export function instanceOf(description: Description, { labels: joined, ...drawing }: Drawing): Instance {
  let labels: string[] | undefined;
  const label = (vertex: number) => {
    labels ??= joined?.split("\0") ?? [];
    return labels[vertex] && labels[vertex] !== String(vertex + 1) ? labels[vertex] : undefined;
  };
  return { ...description, ...drawing, label };
}

export function hasRole(instance: Instance, vertex: number, role: typeof SITE | typeof CLIENT): boolean {
  return !instance.hasRoles || (instance.roles[vertex] & role) !== 0;
}
