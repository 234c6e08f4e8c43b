// The engine's parts as the built page has them.

import converterUrl from "../../generated/kcenter_converter_bg.wasm?url";
import firstUrl from "../../generated/kcenter_first.wasm?url";
import readersUrl from "../../generated/kcenter_readers.wasm?url";
import { joinParts } from "./parts";
import { Pool } from "./pool";
import InlineWorker from "./worker?worker&inline";

async function fetchBytes(url: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`A part of the page could not be loaded (status ${response.status}).`);
  return new Uint8Array(await response.arrayBuffer());
}

export function createPool(): Pool {
  const first = fetchBytes(firstUrl);
  return new Pool(
    () => new InlineWorker(),
    first.then((bytes) => WebAssembly.compile(bytes)),
    async () => WebAssembly.compile(joinParts(await first, await fetchBytes(readersUrl))),
  );
}

export function fetchConverter(): Promise<BufferSource> {
  return fetchBytes(converterUrl);
}
