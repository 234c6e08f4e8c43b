import { MAX_FILE_BYTES } from "./types";

/** The size is checked before a file is read into memory. */
export const TOO_LARGE = `the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`;
