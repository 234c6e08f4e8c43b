// Running other programs from the build scripts.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

type Environment = Record<string, string>;

/** Runs a command in the project's root, and stops the script if it fails. */
export function run(command: string, args: string[], environment: Environment = {}): void {
  // Standard output stays clean for `npm pack --json` and for the address that `npm start` prints.
  const result = spawnSync(command, args, {
    cwd: ROOT,
    env: { ...process.env, ...environment },
    stdio: ["ignore", 2, 2],
  });
  if (result.status !== 0)
    fail(`${command} ${args.join(" ")} failed${result.error ? `: ${result.error.message}` : ""}`);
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

/** Installs Debian packages if this is root; otherwise says how to. */
export function installSystemPackages(packages: string[], purpose: string, otherwise: string): void {
  const install = ["install", "-y", "--no-install-recommends", ...packages];
  if (process.getuid?.() !== 0 || ask("apt-get", ["--version"]) === undefined) {
    fail(`${purpose} is missing. ${otherwise}, or on Debian run:\n  sudo apt-get ${install.join(" ")}`);
  }
  console.error(`${purpose} is missing. Installing the system packages ${packages.join(", ")}.`);
  run("apt-get", ["update", "-qq"]);
  run("apt-get", [...install, "-qq"], { DEBIAN_FRONTEND: "noninteractive" });
}
