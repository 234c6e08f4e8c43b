// Rust to optimized WebAssembly with its JavaScript glue, in generated/.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { findToolchain, TARGET } from "./rust-toolchain";
import { ROOT, run, runTool } from "./shell";

/** Copying less code, by inlining, unrolling and the like, takes a sixth off the download and spares the hot loops. */
const COMPACT = [
  "inline-threshold=15",
  "inlinehint-threshold=40",
  "unroll-threshold=20",
  "unroll-runtime=false",
  "unroll-allow-peeling=false",
  "tail-dup-size=0",
  "jump-threading-threshold=2",
  "enable-nontrivial-unswitch=false",
  "unswitch-threshold=0",
];

const CRATES = [
  { name: "kcenter", flags: ["--features", "wasm"], optimization: "-O3" },
  { name: "kcenter-converter", flags: [], optimization: "-Oz" },
];

export function buildWasm(): void {
  const toolchain = findToolchain();
  // A folder of its own, so that native and WebAssembly builds do not evict each other.
  const targetDirectory = join(ROOT, "target/wasm");
  const rustFlags = [
    ...toolchain.rustFlags,
    "-Ctarget-feature=+simd128",
    // Panic messages name source files; keep the builder's folders out of them.
    `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=cargo`,
  ];
  for (const { name, flags, optimization } of CRATES) {
    const build = ["rustc", "--package", name, "--lib", "--crate-type", "cdylib", "--release", "--locked", ...flags];
    run(
      toolchain.cargo,
      [
        ...build,
        "--target",
        TARGET,
        "--target-dir",
        targetDirectory,
        ...toolchain.cargoFlags,
        "--",
        ...COMPACT.map((flag) => `-Cllvm-args=-${flag}`),
      ],
      {
        ...toolchain.environment,
        CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f"),
      },
    );
    const stem = name.replace("-", "_");
    finish(
      join(targetDirectory, TARGET, "release", `${stem}.wasm`),
      join(ROOT, "generated", `${stem}_bg.wasm`),
      optimization,
    );
  }
}

/** Adds the glue and optimizes, unless that was last done to the same input. */
function finish(input: string, output: string, optimization: string): void {
  const digest = createHash("sha256").update(readFileSync(input)).update(optimization).digest("hex");
  const stamp = `${output}.input`;
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  run("cargo", ["run", "--quiet", "--locked", "--package", "bindgen", "--", input, join(ROOT, "generated")]);
  const features = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];
  // Sorting by name puts like functions side by side, where gzip finds their repeats.
  const flags = [
    // The lowest addresses are the far end of the stack, so constant offsets may be folded into loads and stores.
    "--low-memory-unused",
    optimization,
    // An engine optimizes a function between calls, so a hot loop must not be merged into its long-running caller.
    "--one-caller-inline-max-function-size=30",
    "--reorder-functions-by-name",
    "--strip-debug",
    "--strip-producers",
    ...features.map((name) => `--enable-${name}`),
  ];
  runTool("binaryen", "wasm-opt", [output, ...flags, "-o", output]);
  writeFileSync(stamp, digest);
}
