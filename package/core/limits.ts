/** Checked before a file is read into memory. The core's reader has the same limit. */
export const MAX_FILE_BYTES = 512 * 2 ** 20;
export const TOO_LARGE = `the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`;
