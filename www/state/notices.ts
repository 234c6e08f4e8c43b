// Messages for the user, and long work with its progress.

import { signal } from "@preact/signals";
import { isRefusal } from "../../package/core/refusal";
import { capitalize } from "../explain/words";

export interface Notice {
  text: string;
  remedy?: { label: string; apply: () => void };
}

export interface Task {
  id: number;
  label: string;
  progress: string;
  controller: AbortController;
}

export const notice = signal<Notice | undefined>(undefined);
export const tasks = signal<Task[]>([]);
let tasksStarted = 0;

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const isTrap = error instanceof Error && error.name === "RuntimeError";
  if (isTrap) return `the engine stopped, probably for lack of memory (${message}).`;
  return isRefusal(error) && !/[.?]$/.test(message) ? `${message}.` : message;
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === "AbortError";
}

export function report(error: unknown): void {
  if (!isCancellation(error)) notice.value = { text: capitalize(messageOf(error)) };
}

export type Work<Result> = (signal: AbortSignal, progress: (text: string) => void) => Promise<Result>;

/** Lists the work, with a button to cancel it, until it ends. */
export async function withTask<Result>(
  label: string,
  work: Work<Result>,
  controller = new AbortController(),
): Promise<Result> {
  const progress = (text: string) => {
    tasks.value = tasks.peek().map((task) => (task.controller === controller ? { ...task, progress: text } : task));
  };
  tasks.value = [...tasks.peek(), { id: tasksStarted++, label, progress: "", controller }];
  try {
    return await work(controller.signal, progress);
  } finally {
    tasks.value = tasks.peek().filter((task) => task.controller !== controller);
  }
}

/** A slot for one piece of work at a time: taking it cancels whatever held it. */
export class Latest {
  private controller = new AbortController();

  next(): AbortController {
    this.controller.abort();
    this.controller = new AbortController();
    return this.controller;
  }

  is(controller: AbortController): boolean {
    return controller === this.controller;
  }
}
