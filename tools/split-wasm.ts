// Cuts the engine into the two parts that the page fetches; www/engine/parts.ts joins them.

import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { putTogether, takeApart } from "../www/engine/parts";
import { ROOT } from "./shell";

/** The readers and writers, and three tools. A job that calls one goes through `Pool.runWhole`. */
const LATE_EXPORTS = [
  "model_read",
  "model_readFiles",
  "model_write",
  "preview",
  "findBadCase",
  "model_curvePoint",
  "replay_wrongTurn",
];
/** No locals, `unreachable`, `end`. */
const TRAP = Uint8Array.of(0x00, 0x00, 0x0b);
const HEADER = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
const NOTHING = new Uint8Array();

/** For each function with a body, whether anything but the late exports may reach it. */
async function findNeeded(whole: Uint8Array): Promise<boolean[]> {
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.readBinary(whole);
  module.setFeatures(binaryen.Features.All);
  const names = () =>
    Array.from({ length: module.getNumFunctions() }, (_, at) => binaryen.getFunctionInfo(module.getFunctionByIndex(at)))
      .filter((info) => !info.module)
      .map(({ name }) => name);
  const all = names();
  for (const name of LATE_EXPORTS) module.removeExport(name);
  module.runPasses(["remove-unused-module-elements"]);
  const kept = new Set(names());
  module.dispose();
  return all.map((name) => kept.has(name));
}

export async function splitWasm(): Promise<void> {
  const [input, first, readers] = ["bg", "first", "readers"].map((part) =>
    join(ROOT, `generated/kcenter_${part}.wasm`),
  );
  const changed = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Math.min(changed(first), changed(readers)) > Math.max(changed(input), changed(import.meta.filename))) return;
  const whole = new Uint8Array(readFileSync(input));
  const [{ before, bodies, after }, isNeeded] = [takeApart(whole), await findNeeded(whole)];
  writeFileSync(first, putTogether({ before, bodies: bodies.map((body, at) => (isNeeded[at] ? body : TRAP)), after }));
  const rest = bodies.map((body, at) => (isNeeded[at] ? NOTHING : body));
  writeFileSync(readers, putTogether({ before: HEADER, bodies: rest, after: NOTHING }));
}
