// Opening what the user uploads, drops or pastes.

import { signal } from "@preact/signals";
import xlsxUrl from "../../generated/kcenter_xlsx_bg.wasm?url";
import { MAX_FILE_BYTES, TOO_LARGE } from "../../package/core/limits";
import { refusal } from "../../package/core/refusal";
import type { ReadOptions } from "../../package/core/types";
import { isWorkbook } from "../../package/core/workbook";
import { fetchBytes, runJob } from "../engine/pool";
import type { FileSource } from "../engine/source";
import { openLink } from "../share/address";
import { isWorkspace, parseWorkspace } from "../share/workspace";
import { chooseSource } from "./choices";
import { currentOptions, endAsks, instance } from "./lab";
import { isCancellation, messageOf, type Notice, notice, withTask } from "./notices";
import { panel } from "./ui";

/** A file that could not be read, kept so that it can be tried in another way. */
export const unreadFile = signal<FileSource | undefined>(undefined);

/** A workbook becomes its first sheet, as CSV. */
export async function toSource(file: File, signal: AbortSignal): Promise<FileSource> {
  if (file.size > MAX_FILE_BYTES) throw refusal(TOO_LARGE);
  let bytes: Uint8Array = new Uint8Array(await file.arrayBuffer());
  if (isWorkbook(bytes)) {
    const wasm = await fetchBytes(xlsxUrl);
    bytes = await runJob(undefined, signal, (engine) => engine.firstSheet(bytes, wasm));
  }
  return { kind: "file", name: file.name, bytes, reading: {} };
}

function complain(name: string, error: unknown, remedy?: Notice["remedy"]): void {
  if (!isCancellation(error)) notice.value = { text: `${name} was not opened: ${messageOf(error)}`, remedy };
}

async function tryReading(source: FileSource, k?: number, asksBefore?: number): Promise<void> {
  try {
    await chooseSource(source, k, asksBefore);
    unreadFile.value = undefined;
    if (instance.peek()?.understanding?.guessed) panel.value = "file";
  } catch (error) {
    if (isCancellation(error)) return;
    unreadFile.value = source;
    const symmetrize = { label: "Symmetrize it", apply: () => reread(source, { symmetrize: true }) };
    const adjust = {
      label: "Choose its format",
      apply: () => {
        panel.value = "file";
      },
    };
    complain(source.name, error, (error as Error).name === "AsymmetryRefusal" ? symmetrize : adjust);
  }
}

export function reread(source: FileSource, change: ReadOptions): void {
  const k = source === instance.peek()?.source ? currentOptions()[0].k : undefined;
  void tryReading({ ...source, sample: undefined, reading: { ...source.reading, ...change } }, k);
}

let started: Promise<void> | undefined;

/** A file may arrive before the page has opened its first instance. */
export function holdFilesUntil(start: Promise<void>): void {
  started = start;
}

export async function openFile(file: File): Promise<void> {
  const asksBefore = endAsks.count;
  try {
    await started;
    const source = await withTask(`Reading ${file.name}`, (signal) => toSource(file, signal));
    if (isWorkspace(source.bytes)) await openLink(parseWorkspace(source.bytes), MAX_FILE_BYTES);
    else await tryReading(source, undefined, asksBefore);
  } catch (error) {
    complain(file.name, error);
  }
}

export function openText(text: string): Promise<void> {
  return openFile(new File([text], "Pasted text"));
}
