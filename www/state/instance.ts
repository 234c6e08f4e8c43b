// A loaded instance, with the worker that serves its frames.

import type { Description, Drawing } from "../../package/core/types";
import { borrow, type EngineWorker } from "../engine/pool";
import type { Source } from "../engine/source";
import { type Ground, layGround } from "../stage/ground";

export const SITE = 1;
export const CLIENT = 2;

export interface Instance extends Description, Omit<Drawing, "labels"> {
  source: Source;
  viewer: EngineWorker;
  ground: Ground;
  label(vertex: number): string | undefined;
}

/** An edit keeps the `ground` of the instance that it changes, so that the picture holds still. */
export async function loadInstance(source: Source, signal: AbortSignal, edited?: Instance): Promise<Instance> {
  const [[description, drawing], viewer] = await borrow(source, signal, (engine) => engine.describe());
  try {
    const ground = await layGround(description.geometry, drawing.places, edited?.ground);
    signal.throwIfAborted();
    let labels: string[] | undefined;
    const label = (vertex: number) => {
      labels ??= drawing.labels?.split("\0") ?? [];
      return labels[vertex] && labels[vertex] !== String(vertex + 1) ? labels[vertex] : undefined;
    };
    return { ...description, ...drawing, source, viewer, ground, label };
  } catch (error) {
    viewer.giveBack();
    throw error;
  }
}

export function hasRole(instance: Instance, vertex: number, role: typeof SITE | typeof CLIENT): boolean {
  return !instance.hasRoles || (instance.roles[vertex] & role) !== 0;
}
