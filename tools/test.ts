// `npm test`, after the build: formatters and linters first, then the tests from the quickest to the slowest.

import { run, runTool } from "./shell";

const vitest = (...folders: string[]) => runTool("vitest", "vitest", ["run", "--dir", "tests", ...folders]);
const playwright = (folder: string) => runTool("@playwright/test", "playwright", ["test", "--config", folder]);

run("cargo", ["fmt", "--all", "--check"]);
run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--all-features", "--", "-D", "warnings"]);
runTool("@biomejs/biome", "biome", ["ci", "--error-on-warnings"]);
runTool("typescript", "tsc", []);
run("cargo", ["test", "--locked", "--workspace", "--all-features"]);
vitest("tests/engine/", "tests/page/", "tests/script/", "tests/structure/", "tests/tools/");
playwright("tests/browser");
playwright("tests/cross-browser");
vitest("tests/package/");
