// The single offline page, with a lesson inside on which it opens.

import { refusal } from "../../package/core/refusal";
import { INCLUDED_LESSON } from "../sharing/address";
import { packText } from "../sharing/bundle";

/** From a disk the page cannot fetch itself, but its script and styles are all in the document. */
async function singleFile(): Promise<string> {
  if (IS_SINGLE_FILE) return document.documentElement.outerHTML;
  const response = await fetch("kcenter-lab.html").catch(() => undefined);
  if (!response?.ok) throw refusal("the offline page could not be fetched from this site");
  return response.text();
}

export async function offlineCopy(lessonText: string): Promise<string> {
  const copy = new DOMParser().parseFromString(await singleFile(), "text/html");
  copy.getElementById("page")?.replaceChildren();
  copy.getElementById(INCLUDED_LESSON)?.remove();
  // Packed, the lesson has no character that means anything in HTML.
  const holder = { id: INCLUDED_LESSON, type: "text/plain", textContent: await packText(lessonText) };
  copy.body.append(Object.assign(copy.createElement("script"), holder));
  return `<!doctype html>\n${copy.documentElement.outerHTML}`;
}
