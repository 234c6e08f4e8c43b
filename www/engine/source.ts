// Where an instance comes from. A source is never changed, so its identity tells whether a worker holds it.

import type { ReadOptions, Shape } from "../../package/core/types";

export interface GeneratedSource {
  kind: "generated";
  shape: Shape;
  n: number;
  seed: number;
}

export interface FileSource {
  kind: "file";
  name: string;
  bytes: Uint8Array;
  reading: ReadOptions;
  /** The id of a built-in file, which a link names instead of carrying it. */
  sample?: string;
  /** Set on an edit, and the same for all the edits that were made one from another. */
  series?: string;
}

export type Source = GeneratedSource | FileSource;

export function textSource(name: string, text: string): FileSource {
  return { kind: "file", name, bytes: new TextEncoder().encode(text), reading: {} };
}
