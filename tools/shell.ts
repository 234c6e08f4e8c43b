// Running other programs from the build scripts.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

type Environment = Record<string, string>;

/** Runs a command in the project's root. Returns whether it succeeded. */
function attempt(command: string, args: string[], environment: Environment = {}): boolean {
  // Standard output stays clean for `npm pack --json` and for the address that `npm start` prints.
  const { status, error } = spawnSync(command, args, {
    cwd: ROOT,
    env: { ...process.env, ...environment },
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) console.error(`${command} ${args.join(" ")} failed${error ? `: ${error.message}` : ""}`);
  return status === 0;
}

/** Runs a command in the project's root, and stops the script if it fails. */
export function run(command: string, args: string[], environment: Environment = {}): void {
  if (!attempt(command, args, environment)) process.exit(1);
}

/** Runs a package's command by its script, since on Windows `npx` and the links in `.bin` need a shell. */
export function runTool(packageName: string, command: string, args: string[]): void {
  const folder = join(ROOT, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  run(process.execPath, [join(folder, bin[command]), ...args]);
}

/** A command's output, or undefined if it is missing, fails or hangs. */
export function ask(command: string, args: string[], seconds = 120): string | undefined {
  const result = spawnSync(command, args, { cwd: ROOT, encoding: "utf8", timeout: seconds * 1000 });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

export function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

/** Installs Debian packages if this is root; otherwise says how to. Returns whether they were installed. */
export function installSystemPackages(packages: string[], purpose: string, otherwise: string): boolean {
  const install = ["install", "-y", "--no-install-recommends", ...packages];
  if (process.getuid?.() !== 0 || ask("apt-get", ["--version"]) === undefined) {
    console.error(`${purpose} is missing. ${otherwise}, or on Debian run:\n  sudo apt-get ${install.join(" ")}`);
    return false;
  }
  console.error(`${purpose} is missing. Installing the system packages ${packages.join(", ")}.`);
  return (
    attempt("apt-get", ["update", "-qq"]) &&
    attempt("apt-get", [...install, "-qq"], { DEBIAN_FRONTEND: "noninteractive" })
  );
}
