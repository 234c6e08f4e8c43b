// When Play begins at the beginning, it waits for each new kind of sentence to be read, and introduces each new mark.

import { signal } from "@preact/signals";
import { narrate } from "../explain";
import { Scene } from "../explain/scene";
import type { Snapshot } from "../explain/snapshot";
import type { Meaning } from "../stage/picture";

const SECONDS_PER_WORD = 0.28;
const LONGEST_READING_SECONDS = 5;

function readingSeconds(text: string): number {
  return Math.min(LONGEST_READING_SECONDS, text.split(" ").length * SECONDS_PER_WORD);
}

export class Tour {
  /** The mark that is being introduced. */
  readonly mark = signal<Meaning | undefined>(undefined);
  private isOn = false;
  private shown: { snapshot: Snapshot; marks: Meaning[] } | undefined;
  private readonly known = new Set<string>();
  /** When the sentence will have been read, and the mark's introduction. */
  private until = { sentence: 0, mark: 0 };

  start(): void {
    this.isOn = true;
  }

  stop(): void {
    this.isOn = false;
    this.mark.value = undefined;
    this.until = { sentence: 0, mark: 0 };
  }

  /** The stage says which marks it had room for. */
  show(snapshot: Snapshot, marks: Meaning[]): void {
    this.shown = { snapshot, marks };
  }

  /** Whether playing has to stay at this snapshot for now. `now` is in seconds. */
  holds(snapshot: Snapshot | undefined, now: number, speed: number): boolean {
    if (!this.isOn || !snapshot) return false;
    if (this.shown?.snapshot !== snapshot || now < this.until.mark) return true;
    const { run, frame } = snapshot;
    if (this.isNew(`${run.algorithm.family.name} ${frame.event.action}`))
      this.until.sentence = now + readingSeconds(narrate(new Scene(snapshot))) / speed;
    const mark = this.shown.marks.find(({ about }) => about && this.isNew(about));
    if (mark?.about) this.until.mark = now + (0.6 + readingSeconds(mark.about)) / speed;
    const isHolding = mark !== undefined || now < this.until.sentence;
    if (mark || !isHolding) this.mark.value = mark;
    return isHolding;
  }

  private isNew(key: string): boolean {
    return this.known.size < this.known.add(key).size;
  }
}
