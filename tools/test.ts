// `npm test`, after the build: formatters and linters first, then the tests from the quickest to the slowest.

import { findChromium } from "./chromium";
import { run } from "./shell";

const tool = (...args: string[]) => run("npx", ["--no-install", ...args]);

findChromium();
run("cargo", ["fmt", "--all", "--check"]);
run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--all-features", "--", "-D", "warnings"]);
tool("biome", "ci", "--error-on-warnings");
tool("tsc");
run("cargo", ["test", "--locked", "--workspace", "--all-features"]);
tool("vitest", "run", "--dir", "tests/engine");
tool("playwright", "test", "--config", "tests/browser");
tool("vitest", "run", "--dir", "tests/package");
