// `npm run bench [-- [--write] SECTION…]`: measures the shipped WebAssembly and prints Markdown.

import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { fail } from "../shell";
import { DATA, hasData } from "./data";
import { WASM } from "./engine";
import { count, note, table, writeTable } from "./report";
import { benchGonzalez } from "./sections/gonzalez";
import { benchNative } from "./sections/native";
import { benchElimination, benchHeuristics, benchSearches } from "./sections/or-library";
import { benchPage } from "./sections/page";
import { benchHardProofs, benchProofs } from "./sections/proofs";
import { benchReading } from "./sections/reading";
import { benchScale } from "./sections/scale";
import { benchScripts } from "./sections/scripts";
import { benchSeek } from "./sections/seek";
import { benchSweeps } from "./sections/sweeps";
import { benchTables } from "./sections/tables";
import { benchPcb3038, benchWeighting } from "./sections/weighting";

/** One table. docs/benchmarks.md shows it, or sums it up. */
interface Section {
  title: string;
  run(): Promise<void>;
  needsData?: boolean;
  /** It takes minutes, and runs only if named. */
  isLong?: boolean;
}

async function describeMachine(): Promise<void> {
  const wasm = readFileSync(WASM);
  const [plain, zipped] = [wasm, gzipSync(wasm, { level: 9 })].map(({ length }) => count(Math.round(length / 1000)));
  const row = table("processor", "cores", "Node", "`kcenter.wasm`");
  row(cpus()[0]?.model.trim() ?? "", cpus().length, process.versions.node, `${plain} kB, or ${zipped} kB gzipped`);
}

const SECTIONS: Record<string, Section> = {
  machine: { title: "The machine", run: describeMachine },
  elimination: { title: "Elimination on the OR-Library graphs", run: benchElimination, needsData: true },
  sweeps: { title: "Elimination on points", run: benchSweeps, needsData: true },
  heuristics: { title: "The paper's ten heuristics", run: benchHeuristics, needsData: true },
  searches: { title: "The searches and `exact`", run: benchSearches, needsData: true },
  proofs: { title: "Proofs on large sets", run: benchProofs, needsData: true },
  weighting: { title: "`weighting` on TSPLIB", run: benchWeighting, needsData: true },
  gonzalez: { title: "Gonzalez on a million points", run: benchGonzalez },
  scale: { title: "Ten times the size", run: benchScale },
  tables: { title: "Ten times the cost table", run: benchTables },
  reading: { title: "Reading", run: benchReading },
  seek: { title: "Seeking", run: benchSeek },
  scripts: { title: "A user's script", run: benchScripts, needsData: true },
  page: { title: "In the browser", run: benchPage },
  "hard-proofs": { title: "Hard proofs", run: benchHardProofs, needsData: true, isLong: true },
  pcb3038: { title: "`weighting` on pcb3038", run: benchPcb3038, needsData: true, isLong: true },
  native: { title: "WebAssembly against native", run: benchNative, needsData: true, isLong: true },
};

const { values, positionals } = parseArgs({ options: { write: { type: "boolean" } }, allowPositionals: true });
const names = positionals.length > 0 ? positionals : Object.keys(SECTIONS).filter((name) => !SECTIONS[name].isLong);
const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined) fail(`There is no section "${unknown}". There are: ${Object.keys(SECTIONS).join(", ")}.`);

for (const name of names) {
  const { title, run, needsData } = SECTIONS[name];
  const heading = `## ${title} (\`${name}\`)`;
  note(`\n${heading}`);
  if (needsData && !hasData()) {
    note(`Skipped: there is no ${DATA}. Set KCENTER_DATA; see docs/benchmarks.md.`);
    continue;
  }
  await run();
  if (values.write && !writeTable(heading)) note("\nNot written: docs/benchmarks.md only sums this table up.");
}
