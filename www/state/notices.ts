// Messages for the user.

import { signal } from "@preact/signals";
import { isRefusal } from "../../package/core/refusal";
import { isCancellation } from "../engine/aborting";
import { capitalize } from "../explain/words";

export interface Notice {
  text: string;
  remedy?: { label: string; apply: () => unknown };
}

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const isTrap = error instanceof Error && error.name === "RuntimeError";
  if (isTrap) return `the engine stopped, probably for lack of memory (${message}).`;
  return isRefusal(error) && !/[.?]$/.test(message) ? `${message}.` : message;
}

export class Notices {
  readonly shown = signal<Notice | undefined>(undefined);

  show(text: string, remedy?: Notice["remedy"]): void {
    this.shown.value = { text, remedy };
  }

  readonly report = (error: unknown): void => {
    if (!isCancellation(error)) this.show(capitalize(messageOf(error)));
  };

  readonly dismiss = (): void => {
    this.shown.value = undefined;
  };
}
