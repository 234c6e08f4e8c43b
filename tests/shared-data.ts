// The OR-Library and TSPLIB files are other people's, so they are kept beside the repository, not in it.

import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

function locate(): string | undefined {
  const folder = fileURLToPath(new URL("../../shared/data", import.meta.url));
  if (existsSync(folder)) return folder;
  if (process.env.CI && existsSync(dirname(folder))) throw new Error(`The reference data is missing from ${folder}`);
  console.warn(`No reference data in ${folder}: the tests that need it are skipped.`);
  return undefined;
}

/** The folder of reference instances and their expected radii, if there is one. */
export const SHARED_DATA: string | undefined = locate();
