// Reading an instance for a command, with the reader's remarks on standard error.

import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { type Instance, type ReadOptions, read } from "../api";
import { TOO_LARGE } from "../core/limits";
import { MAX_FILE_BYTES } from "../core/types";

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "it is not a folder",
  EACCES: "it may not be read",
};

/** The error, naming the path. */
export function about(path: string, error: unknown): Error {
  const { code, name, message } = error as NodeJS.ErrnoException;
  const advice = name === "AsymmetryRefusal" && !message.includes("--symmetrize") ? " (--symmetrize)" : "";
  return new Error(`${path}: ${SYSTEM_ERRORS[code ?? ""] ?? message}${advice}`);
}

export async function open(path: string, options: ReadOptions): Promise<Instance> {
  try {
    if (path !== "-" && (await stat(path)).size > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
    const instance = await read(await (path === "-" ? buffer(process.stdin) : readFile(path)), options);
    for (const warning of instance.warnings) console.error(`${path}: warning: ${warning}`);
    return instance;
  } catch (error) {
    throw about(path, error);
  }
}

/** Separates the reader's flags from the others. */
export function splitFlags<T extends ReadOptions>({ format, metric, columns, header, symmetrize, ...others }: T) {
  return [{ format, metric, columns, header, symmetrize } satisfies ReadOptions, others] as const;
}
