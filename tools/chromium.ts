// The Chromium for the browser tests and benchmarks: `CHROMIUM`, or else the one on PATH.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fail, installSystemPackages } from "./shell";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

function onPath(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export function findChromium(): string {
  const found = process.env.CHROMIUM ?? onPath();
  if (found) return found;
  installSystemPackages(
    ["chromium", "fonts-liberation", "fonts-dejavu-core"],
    "Chromium",
    "Set CHROMIUM to a browser's path",
  );
  return onPath() ?? fail("Chromium is not on PATH; set CHROMIUM to its path.");
}

/** The flags keep the browser from contacting any host of its own accord. */
export function launchOptions(): { executablePath: string; args: string[] } {
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
  ];
  return { executablePath: findChromium(), args };
}
