// The workspace file, version 1: a link of any length, in a JSON envelope.

import { refusal } from "../../package/core/refusal";

const FORMAT = "kcenter-lab-workspace";
const VERSION = 1;

export function formatWorkspace(link: string): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, link }, null, 1)}\n`;
}

/** "workspace", "lesson" or "answers", for a file that the lab has saved. */
export function savedKind(bytes: Uint8Array): string | undefined {
  const start = new TextDecoder().decode(bytes.subarray(0, 200));
  return /^\s*\{.*"format"\s*:\s*"kcenter-lab-(workspace|lesson|answers)"/s.exec(start)?.[1];
}

/** The link in a workspace file. */
export function parseWorkspace(bytes: Uint8Array): string {
  let content: { version?: unknown; link?: unknown } = {};
  try {
    content = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    // Reported below, with every other kind of damage.
  }
  if (typeof content.version === "number" && content.version > VERSION) {
    throw refusal(
      `this workspace was saved by a newer k-center lab (version ${content.version}; this page reads ${VERSION})`,
    );
  }
  if (typeof content.link !== "string") throw refusal("this workspace file is damaged; it may have been cut short");
  return content.link;
}
