// Excel workbooks are read by a module of their own, which is fetched only when one is opened.

/** An .xlsx file is a zip archive. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return [0x50, 0x4b, 0x03, 0x04].every((byte, index) => bytes[index] === byte);
}

/** The first sheet as CSV, for the core's reader. */
export async function firstSheet(bytes: Uint8Array, wasm: () => Promise<BufferSource>): Promise<Uint8Array> {
  const xlsx = await import("../../generated/kcenter_xlsx");
  await xlsx.default({ module_or_path: await wasm() });
  try {
    return new TextEncoder().encode(xlsx.first_sheet_as_csv(bytes));
  } catch (error) {
    throw Object.assign(new Error((error as Error).message), { name: "Refusal" });
  }
}
