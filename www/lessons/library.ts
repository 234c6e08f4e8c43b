// Every lesson that this page can open by id: the course, an offline copy's own, and those that the browser keeps.

import { signal } from "@preact/signals";
import { createStore, del, entries, set } from "idb-keyval";
import { refusal } from "../../package/core/refusal";
import { INCLUDED_LESSON } from "../sharing/address";
import { packText, unpackText } from "../sharing/bundle";
import { fingerprint } from "../sharing/fingerprint";
import { MOST_LINK_CHARACTERS } from "../sharing/linked-source";
import type { Lab } from "../state/lab";
import type { LessonPage } from "../state/layout";
import { COURSE } from "./course";
import { formatLesson, type Lesson, readDraft, readLesson } from "./lesson";

export const COURSE_IDS = Object.keys(COURSE);
/** The id of a lesson that its link carries. */
export const CARRIED = "own";
const [DRAFT, WRITING] = ["draft-", "write-"];

const store = createStore("kcenter-lab-lessons", "lessons-v1");

export const isDraft = (id: string): boolean => id.startsWith(DRAFT);
export const isWriting = (id: string): boolean => id.startsWith(WRITING);
/** A draft has one id under which it is read, and another under which it is written. */
export const writingId = (id: string): string => id.replace(DRAFT, WRITING);
export const draftId = (id: string): string => id.replace(WRITING, DRAFT);

export function newDraftId(): string {
  return DRAFT + Date.now().toString(36);
}

export class Library {
  /** Undefined until they have been read. */
  readonly lessons = signal<ReadonlyMap<string, Lesson> | undefined>(undefined);
  private readonly ready: Promise<void>;

  constructor(private readonly lab: Lab) {
    this.ready = this.read();
  }

  /** Throws, and changes nothing, if the lesson is beyond the limits. */
  keep(id: string, lesson: Lesson): void {
    const text = formatLesson(lesson);
    this.lessons.value = new Map(this.lessons.peek()).set(id, lesson);
    const warn = () =>
      this.lab.notices.show("The browser would not keep this lesson, so a reload loses it. Save it as a file.");
    (async () => set(id, text, store))().catch(warn);
  }

  async remove(id: string): Promise<void> {
    this.lessons.value = new Map([...(this.lessons.peek() ?? [])].filter(([other]) => other !== id));
    await del(id, store);
  }

  /** The first page of a lesson from a file. The browser keeps one that is too big for the address. */
  async admit(text: string): Promise<LessonPage> {
    const [lesson, data] = await Promise.all([readLesson(text), packText(text), this.ready]);
    if (data.length <= MOST_LINK_CHARACTERS) return { id: CARRIED, page: 0, data };
    const id = `kept-${fingerprint(data)}`;
    this.keep(id, lesson);
    return { id, page: 0 };
  }

  private async read(): Promise<void> {
    const lessons = new Map<string, Lesson>();
    const add = (id: string, reading: Promise<Lesson>) =>
      reading.then((lesson) => lessons.set(id, lesson), this.lab.notices.report);
    for (const id of COURSE_IDS) await add(id, readLesson(COURSE[id]));
    const included = document.getElementById(INCLUDED_LESSON)?.textContent;
    if (included) await add(INCLUDED_LESSON, readCarried(included));
    // Where the browser keeps nothing, there is nothing to read.
    const kept = await (async () => entries<string, string>(store))().catch(() => []);
    for (const [id, text] of kept) await add(id, readDraft(text));
    this.lessons.value = lessons;
  }
}

export async function readCarried(data: string | undefined): Promise<Lesson> {
  if (data === undefined) throw refusal("this link has lost its lesson. It may have been cut short when it was copied");
  return readLesson(await unpackText(data, "lesson"));
}
