// Between a source and its form in a link. A file too big for a link is kept in the browser's storage.

import { createStore, get, set } from "idb-keyval";
import { refusal } from "../../package/core/refusal";
import type { FileSource, Source } from "../engine/source";
import { SAMPLES } from "../state/samples";
import { damaged, type LinkedSource } from "./link";
import { pack, unpack } from "./packing";

/** Browsers take longer addresses, but mail and chat programs cut them. */
const MOST_LINK_CHARACTERS = 64_000;
/** No link of ours holds more, and larger files are not worth trying to pack. */
const MOST_PACKED_BYTES = 4 * 2 ** 20;

const store = createStore("kcenter-lab", "files-v1");
const linked = new WeakMap<Source, Promise<LinkedSource>>();

/** A hash where the browser offers one, so that a file opened twice is stored once. */
async function keyOf(bytes: Uint8Array): Promise<string> {
  const digest = await crypto.subtle?.digest("SHA-256", bytes as BufferSource);
  const key = digest ? new Uint8Array(digest, 0, 12) : crypto.getRandomValues(new Uint8Array(12));
  return Array.from(key, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function packOrStore({ name, bytes, reading }: FileSource): Promise<LinkedSource> {
  const data = bytes.length <= MOST_PACKED_BYTES ? await pack(bytes) : undefined;
  if (data && data.length <= MOST_LINK_CHARACTERS) return { kind: "packed", name, reading, data };
  const key = await keyOf(bytes);
  await set(key, new Blob([bytes as BlobPart]), store).catch(() => {
    throw refusal(
      "this instance is too big for a link, and the browser would not store it. To keep it, save a workspace file from Share",
    );
  });
  return { kind: "stored", name, reading, key };
}

export function toLinked(source: Source): Promise<LinkedSource> {
  if (source.kind === "generated") return Promise.resolve(source);
  if (source.sample) return Promise.resolve({ kind: "sample", id: source.sample });
  const known = linked.get(source) ?? packOrStore(source);
  linked.set(source, known);
  return known;
}

/** The form for a workspace file, which holds an instance of any size. */
export async function toSelfContained(source: Source): Promise<LinkedSource> {
  if (source.kind === "generated" || source.sample) return toLinked(source);
  return { kind: "packed", name: source.name, reading: source.reading, data: await pack(source.bytes) };
}

export async function fromLinked(source: LinkedSource, mostBytes: number = MOST_PACKED_BYTES): Promise<Source> {
  if (source.kind === "generated") return source;
  if (source.kind === "sample") {
    const sample = SAMPLES.find((known) => known.source.sample === source.id);
    if (!sample) throw damaged(`there is no built-in instance "${source.id}"`);
    return sample.source;
  }
  const { name, reading } = source;
  if (source.kind === "packed") return { kind: "file", name, reading, bytes: await unpack(source.data, mostBytes) };
  const stored = await get<Blob>(source.key, store).catch(() => undefined);
  if (!stored) {
    throw refusal(
      `${name} was too big for a link, and only the browser that opened it has it. Ask its owner for a workspace file`,
    );
  }
  return { kind: "file", name, reading, bytes: new Uint8Array(await stored.arrayBuffer()) };
}
