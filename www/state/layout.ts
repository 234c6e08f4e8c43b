// What is open and shown. None of it changes a run.

import { signal } from "@preact/signals";

export const TOOLS = ["debug", "edit", "predict", "beat", "bad-case"] as const;
export type Panel = "options" | "file" | "lessons" | (typeof TOOLS)[number];

export interface LessonPage {
  id: string;
  /** From 0. */
  page: number;
  /** A link to a page may bring a setup of its own, which is kept. */
  keepsSetup?: boolean;
}

export function isTool(panel: Panel | undefined): boolean {
  return TOOLS.some((tool) => tool === panel);
}

export class Layout {
  readonly panel = signal<Panel | undefined>(undefined);
  readonly dialog = signal<"share" | "help" | "table" | undefined>(undefined);
  readonly lessonPage = signal<LessonPage | undefined>(undefined);
  readonly showsOptimum = signal(false);
  /** Undefined leaves it to the instance: see `showsTable`. */
  readonly chosenView = signal<"drawing" | "table" | undefined>(undefined);
  readonly showsVertexTable = signal(false);
  readonly isPresenting = signal(false);
  readonly isEmbedded = signal(false);

  togglePanel(wanted: Panel): void {
    this.panel.value = this.panel.peek() === wanted ? undefined : wanted;
  }

  readonly closeDialog = (): void => {
    this.dialog.value = undefined;
  };
}
