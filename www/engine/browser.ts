// The engine's parts as the built page has them.

import wasmUrl from "../../generated/kcenter_bg.wasm?url";
import xlsxUrl from "../../generated/kcenter_xlsx_bg.wasm?url";
import { Pool } from "./pool";
import InlineWorker from "./worker?worker&inline";

async function fetchBytes(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`A part of the page could not be loaded (status ${response.status}).`);
  return response.arrayBuffer();
}

export function createPool(): Pool {
  const module = fetchBytes(wasmUrl).then((bytes) => WebAssembly.compile(bytes));
  return new Pool(() => new InlineWorker(), module);
}

export function fetchConverter(): Promise<ArrayBuffer> {
  return fetchBytes(xlsxUrl);
}
