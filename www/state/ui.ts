// What is open, selected and shown. None of it changes a run.

import { computed, signal } from "@preact/signals";
import type { Picture } from "../explain/picture";
import { type Camera, HOME } from "../stage/view";

export type Panel = "options" | "file" | "lessons" | "debug" | "edit" | "predict" | "beat" | "bad-case";

export const panel = signal<Panel | undefined>(undefined);
export const dialog = signal<"share" | "help" | "table" | undefined>(undefined);
export const hovered = signal<number | undefined>(undefined);
export const selected = signal<number | undefined>(undefined);
export const showsOptimum = signal(false);
export const isPresenting = signal(false);
export const isEmbedded = signal(false);
/** The lesson that is open, and its page, from 0. A link to a page may bring a setup of its own, which is kept. */
export const lessonPage = signal<{ id: string; page: number; keepsSetup?: boolean } | undefined>(undefined);

export const MOST_ZOOM = 2_000;
export const camera = signal<Camera>(HOME);

export function zoomBy(factor: number): void {
  const { zoom, x, y } = camera.peek();
  const by = Math.max(0.5, Math.min(MOST_ZOOM, zoom * factor)) / zoom;
  camera.value = { zoom: zoom * by, x: 0.5 - (0.5 - x) * by, y: 0.5 - (0.5 - y) * by };
}

export type Place = [x: number, y: number];

/** What the open tool does with the stage and the keys, in place of the usual. */
export interface Grip {
  /** A press on a vertex, on the stage or in the table. */
  pick?(vertex: number): void;
  /** A press on empty ground. */
  pickPlace?(place: Place): void;
  drag?(vertex: number, place: Place, isDone: boolean): void;
  /** The user's own centers, shown in place of the run's. */
  own?: { picture: Picture; radius: number };
  /** Vertices that the tool points out. */
  marked?: number[];
  /** Page Down and Page Up. */
  turnPage?(by: 1 | -1): void;
}

export const grip = signal<Grip | undefined>(undefined);

export function pickVertex(vertex: number): void {
  const pick = grip.peek()?.pick;
  if (pick) pick(vertex);
  else selected.value = selected.peek() === vertex ? undefined : vertex;
}

export function togglePanel(wanted: Panel): void {
  panel.value = panel.peek() === wanted ? undefined : wanted;
}

export function setPresenting(isOn: boolean): void {
  isPresenting.value = isOn;
  // Where full screen is refused or missing, the large type still serves.
  if (isOn) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

function mediaSignal(query: string): { readonly value: boolean } {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => {
    matches.value = media.matches;
  });
  return matches;
}

const prefersDark = mediaSignal("(prefers-color-scheme: dark)");
export const prefersStillness = mediaSignal("(prefers-reduced-motion: reduce)");
/** Undefined follows the system. */
export const chosenDark = signal<boolean | undefined>(undefined);
export const isDark = computed<boolean>(() => chosenDark.value ?? prefersDark.value);

export function isTool(wanted: Panel | undefined): boolean {
  return wanted !== undefined && !["options", "file", "lessons"].includes(wanted);
}
