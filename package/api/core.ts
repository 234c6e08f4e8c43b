// Loads the WebAssembly that sits beside the package's scripts, in a browser or in Node.

import init, { Model } from "../../generated/kcenter";
import { refusal } from "../core/refusal";
import type { Description } from "../core/types";
import { firstSheet, isWorkbook } from "../core/workbook";
import type { Instance, ReadOptions } from "./types";

export interface Loaded {
  model: Model;
  description: Description;
}

const loaded = new WeakMap<Instance, Loaded>();
let ready: Promise<unknown> | undefined;

async function fetchWasm(url: URL): Promise<BufferSource> {
  // Looked up at run time, so that bundlers for the browser see no Node import.
  if (url.protocol === "file:") return process.getBuiltinModule("node:fs").readFileSync(url);
  return (await fetch(url)).arrayBuffer();
}

export async function load(bytes: Uint8Array, { metric, ...options }: ReadOptions): Promise<Loaded> {
  if (metric !== undefined && metric !== "euclidean") throw refusal('the only metric to ask for is "euclidean"');
  ready ??= init({ module_or_path: fetchWasm(new URL(/* @vite-ignore */ "./kcenter.wasm", import.meta.url)) });
  await ready;
  const sheetReader = () => fetchWasm(new URL(/* @vite-ignore */ "./kcenter-xlsx.wasm", import.meta.url));
  const text = isWorkbook(bytes) ? await firstSheet(bytes, await sheetReader()) : bytes;
  const model = Model.read(text, { ...options, euclidean: metric === "euclidean" });
  return { model, description: model.describe() };
}

export function register(instance: Instance, contents: Loaded): Instance {
  loaded.set(instance, contents);
  return instance;
}

export function release(instance: Instance): void {
  loaded.get(instance)?.model.free();
  loaded.delete(instance);
}

export function contentsOf(instance: Instance): Loaded {
  const contents = loaded.get(instance);
  if (!contents) throw refusal("this is not an instance from read(), or it was freed");
  return contents;
}
