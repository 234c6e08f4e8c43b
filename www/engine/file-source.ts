import { TOO_LARGE } from "../../package/core/limits";
import { refusal } from "../../package/core/refusal";
import { MAX_FILE_BYTES } from "../../package/core/types";
import { isWorkbook } from "../../package/core/workbook";
import { fetchWorkbookReader } from "./browser";
import type { Pool } from "./pool";
import type { FileSource } from "./source";

/** A workbook becomes its first sheet, as CSV. */
export async function fileSource(pool: Pool, file: File, signal: AbortSignal): Promise<FileSource> {
  if (file.size > MAX_FILE_BYTES) throw refusal(TOO_LARGE);
  let bytes: Uint8Array = new Uint8Array(await file.arrayBuffer());
  if (isWorkbook(bytes)) {
    const reader = await fetchWorkbookReader();
    bytes = await pool.run(undefined, signal, ({ call }) => call("firstSheet", bytes, reader));
  }
  return { kind: "file", name: file.name, bytes, reading: {} };
}
