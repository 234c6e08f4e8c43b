// Opening what the user uploads, drops or pastes.

import { signal } from "@preact/signals";
import { remediesOf } from "../../package/core/refusal";
import { MAX_FILE_BYTES, type ReadOptions } from "../../package/core/types";
import { isCancellation } from "../engine/aborting";
import { fileSource } from "../engine/file-source";
import type { FileSource } from "../engine/source";
import { linkOpening } from "../sharing/lab-link";
import { isWorkspace, parseWorkspace } from "../sharing/workspace";
import { openingOf } from "../state/choices";
import type { Lab, Opening } from "../state/lab";
import { messageOf, type Notice } from "../state/notices";

/** A file that could not be read, kept so that it can be tried in another way. */
export class Unread {
  readonly file = signal<FileSource | undefined>(undefined);
}

function fileOpening(lab: Lab, source: FileSource, k?: number): Opening {
  return {
    ...openingOf(source, k),
    onOpen({ understanding }) {
      lab.feature(Unread).file.value = undefined;
      if (understanding?.guessed) lab.layout.panel.value = "file";
    },
  };
}

function remedyFor(lab: Lab, source: FileSource, error: unknown): Notice["remedy"] {
  const [remedy] = remediesOf(error);
  if (remedy) return { label: remedy.label, apply: () => reread(lab, source, remedy.change) };
  const showPanel = () => {
    lab.layout.panel.value = "file";
  };
  return { label: "Choose its format", apply: showPanel };
}

function complain(lab: Lab, name: string, error: unknown, source?: FileSource): void {
  if (isCancellation(error)) return;
  if (source) lab.feature(Unread).file.value = source;
  lab.notices.show(`${name} was not opened: ${messageOf(error)}`, source && remedyFor(lab, source, error));
}

export function reread(lab: Lab, before: FileSource, change: ReadOptions): void {
  const k = before === lab.instance.peek()?.source ? lab.options[0].k : undefined;
  const source = { ...before, sample: undefined, reading: { ...before.reading, ...change } };
  lab.open(fileOpening(lab, source, k)).catch((error) => complain(lab, source.name, error, source));
}

export async function openFile(lab: Lab, file: File): Promise<void> {
  let instanceFile: FileSource | undefined;
  const prepare = async (signal: AbortSignal) => {
    const source = await fileSource(lab.pool, file, signal);
    if (isWorkspace(source.bytes)) return linkOpening(lab, parseWorkspace(source.bytes), MAX_FILE_BYTES);
    instanceFile = source;
    return fileOpening(lab, source);
  };
  await lab.load(`Reading ${file.name}`, prepare).catch((error) => complain(lab, file.name, error, instanceFile));
}
