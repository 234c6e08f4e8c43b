import { refusal } from "../../package/core/refusal";
import type { Instance } from "../engine/instance";

/** The vertex that a typed number or label names. */
export function parseVertex(instance: Instance, text: string): number {
  const wanted = text.trim().toLowerCase();
  if (/^\d+$/.test(wanted) && Number(wanted) >= 1 && Number(wanted) <= instance.n) return Number(wanted) - 1;
  for (let vertex = 0; vertex < instance.n; vertex++)
    if (instance.label(vertex)?.toLowerCase() === wanted) return vertex;
  throw refusal(`there is no vertex "${text}": vertices are numbered from 1 to ${instance.n}`);
}
