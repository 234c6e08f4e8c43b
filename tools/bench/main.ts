// `npm run bench [-- SECTION…]`: measures the shipped WebAssembly and prints Markdown.

import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { gzipSync } from "node:zlib";
import { fail } from "../shell";
import { DATA, hasData } from "./data";
import { WASM } from "./engine";
import { count, heading, note } from "./report";
import { benchGonzalez } from "./sections/gonzalez";
import { benchNative } from "./sections/native";
import { benchElimination, benchHeuristics, benchRandom, benchSearches } from "./sections/or-library";
import { benchPage } from "./sections/page";
import { benchReading } from "./sections/reading";
import { benchScale } from "./sections/scale";
import { benchSeek } from "./sections/seek";
import { benchSweeps } from "./sections/sweeps";
import { benchTables } from "./sections/tables";
import { benchPcb3038, benchWeighting } from "./sections/weighting";

interface Section {
  title: string;
  run(): Promise<void>;
  needsData?: boolean;
}

const SECTIONS: Record<string, Section> = {
  elimination: { title: "Elimination on the OR-Library graphs", run: benchElimination, needsData: true },
  heuristics: { title: "The paper's ten heuristics", run: benchHeuristics, needsData: true },
  random: { title: "The random variants", run: benchRandom, needsData: true },
  searches: { title: "The searches and `exact`", run: benchSearches, needsData: true },
  weighting: { title: "`weighting` on TSPLIB", run: benchWeighting, needsData: true },
  pcb3038: { title: "`weighting` on pcb3038", run: benchPcb3038, needsData: true },
  gonzalez: { title: "Gonzalez on a million points", run: benchGonzalez },
  sweeps: { title: "Elimination on TSPLIB", run: benchSweeps, needsData: true },
  seek: { title: "Seeking", run: benchSeek },
  reading: { title: "Reading", run: benchReading },
  scale: { title: "Ten times the size", run: benchScale },
  tables: { title: "Ten times the cost table", run: benchTables },
  native: { title: "WebAssembly against native", run: benchNative, needsData: true },
  page: { title: "In the browser", run: benchPage },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined) fail(`There is no section "${unknown}". There are: ${Object.keys(SECTIONS).join(", ")}.`);

const wasm = readFileSync(WASM);
console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}.`);
console.log(`kcenter.wasm has ${count(wasm.length)} bytes, ${count(gzipSync(wasm, { level: 9 }).length)} gzipped.`);
for (const name of names) {
  const { title, run, needsData } = SECTIONS[name];
  heading(title);
  if (needsData && !hasData()) note(`Skipped: there is no ${DATA}. Set KCENTER_DATA; see docs/benchmarks.md.`);
  else await run();
}
