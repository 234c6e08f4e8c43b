// What is open and shown. None of it changes a run.

import { signal } from "@preact/signals";
import type { Picture } from "../stage/picture";

export const TOOLS = ["debug", "edit", "predict", "beat", "bad-case", "curve"] as const;
export type Panel = "options" | "file" | "lessons" | (typeof TOOLS)[number];

export interface LessonPage {
  id: string;
  /** From 0. */
  page: number;
  /** A teacher's own lesson, packed. */
  data?: string;
  /** A link to a page may bring a setup of its own, which is kept. */
  keepsSetup?: boolean;
}

/** What may stand beside the picture. Lessons name these, so the names stay. */
export const PARTS = ["narration", "numbers", "pseudocode", "charts", "result", "controls"] as const;
export type Part = (typeof PARTS)[number];
export const PART_TITLES: Record<Part, string> = {
  narration: "The run's sentence",
  numbers: "Rankings or vertex table",
  pseudocode: "Pseudocode",
  charts: "Charts",
  result: "Radius and centers",
  controls: "Playback controls",
};
const PRESENTED: Part[] = ["narration", "numbers", "result", "controls"];

/** Marks to leave out of the picture, by the ids of their meanings, and marks to add to it. */
export interface Retouch {
  hides?: string[];
  adds?: Partial<Picture>;
}

/** What a lesson's page has chosen to be on the screen. */
export interface Focus extends Retouch {
  parts: Part[];
}

export function isTool(panel: Panel | undefined): boolean {
  return TOOLS.some((tool) => tool === panel);
}

export class Layout {
  readonly panel = signal<Panel | undefined>(undefined);
  readonly dialog = signal<"share" | "help" | "table" | "cards" | "marking" | undefined>(undefined);
  readonly lessonPage = signal<LessonPage | undefined>(undefined);
  readonly focus = signal<Focus | undefined>(undefined);
  /** What Page Down and Page Up do while a lesson is open. */
  turnPage: ((by: 1 | -1) => void) | undefined;
  /** Files and links of answers that wait to be marked. */
  readonly handedIn = signal<(File | string)[]>([]);
  readonly showsOptimum = signal(false);
  /** Keeps the optimum, and the bounds on it, out of everything. */
  readonly hidesOptimum = signal(false);
  /** Undefined leaves it to the instance: see `showsTable`. */
  readonly chosenView = signal<"drawing" | "table" | undefined>(undefined);
  readonly showsVertexTable = signal(false);
  readonly isPresenting = signal(false);
  /** The parts that the presenter has switched on or off. */
  readonly presented = signal<Partial<Record<Part, boolean>>>({});
  readonly isEmbedded = signal(false);

  shows(part: Part): boolean {
    const chosen = this.focus.value?.parts;
    if (!this.isPresenting.value) return chosen?.includes(part) ?? true;
    return this.presented.value[part] ?? (chosen ?? PRESENTED).includes(part);
  }

  mark(...handed: (File | string)[]): void {
    this.handedIn.value = [...this.handedIn.peek(), ...handed];
    this.dialog.value = "marking";
  }

  togglePanel(wanted: Panel): void {
    this.panel.value = this.panel.peek() === wanted ? undefined : wanted;
  }

  readonly closeDialog = (): void => {
    this.dialog.value = undefined;
  };
}
