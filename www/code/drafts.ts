// The scripts that the user has edited, newest first, kept by the browser so that no edit is lost.

import { signal } from "@preact/signals";

/** A JSON array of texts. */
const KEY = "scripts-v1";
const MOST_KEPT = 50;

function stored(): string[] | undefined {
  try {
    const texts: unknown = JSON.parse(localStorage.getItem(KEY) ?? "[]");
    return Array.isArray(texts) ? texts.filter((text) => typeof text === "string") : [];
  } catch {
    return undefined;
  }
}

export class Drafts {
  readonly all = signal(stored() ?? []);
  private isStoring = true;

  /** `text` takes the place of the draft that it is an edit of. */
  keep(text: string, before: string): void {
    // Another tab may have kept one meanwhile.
    const known = (this.isStoring && stored()) || this.all.peek();
    this.all.value = [text, ...known.filter((each) => each !== before && each !== text)].slice(0, MOST_KEPT);
    try {
      localStorage.setItem(KEY, JSON.stringify(this.all.peek()));
    } catch {
      // The address still has the latest, and this list has the rest until the page closes.
      this.isStoring = false;
    }
  }
}
