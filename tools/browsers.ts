// The browsers that the tests need, installed from Debian where they are missing.

import { findProgram, type Program } from "./find-program";
import { installSystemPackages } from "./shell";

const NEEDS = {
  Chromium: { programs: ["CHROMIUM"], packages: ["chromium"] },
  Firefox: { programs: ["FIREFOX"], packages: ["firefox-esr"] },
  WebKit: { programs: ["WEBKIT_DRIVER", "XVFB"], packages: ["webkit2gtk-driver", "xvfb"] },
} satisfies Record<string, { programs: Program[]; packages: string[] }>;
const FONTS = ["fonts-liberation", "fonts-dejavu-core"];

export type BrowserName = keyof typeof NEEDS;
export const BROWSERS = Object.keys(NEEDS) as BrowserName[];

export function hasBrowser(name: BrowserName): boolean {
  return NEEDS[name].programs.every((program) => findProgram(program));
}

/** Installs the browser if need be. Returns whether it is there. */
export function obtainBrowser(name: BrowserName): boolean {
  const { programs, packages } = NEEDS[name];
  const advice = `Give its path in ${programs.join(" and ")}`;
  return hasBrowser(name) || (installSystemPackages([...packages, ...FONTS], name, advice) && hasBrowser(name));
}
