// Excel workbooks are read by a WebAssembly module of their own, which is fetched only when one is opened.

import init, { first_sheet_as_csv } from "../../generated/kcenter_xlsx";
import { refusal } from "./refusal";

/** An .xlsx file is a zip archive. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return [0x50, 0x4b, 0x03, 0x04].every((byte, index) => bytes[index] === byte);
}

/** The first sheet as CSV, for the core's reader. */
export async function firstSheet(bytes: Uint8Array, wasm: BufferSource): Promise<Uint8Array> {
  await init({ module_or_path: wasm });
  try {
    return new TextEncoder().encode(first_sheet_as_csv(bytes));
  } catch (error) {
    throw refusal((error as Error).message);
  }
}
