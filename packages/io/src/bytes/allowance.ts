import type { Fail } from "./error.ts";

export const mebibyte = 2 ** 20;
/** No file may be larger, gzipped or not, so positions and counts fit 32-bit integers. */
export const largestFile = 2 ** 31 - 1;
/** Meshes and matrices compress 3 to 30 times; a bomb, 1,000 times or more. */
const largestRatio = 100;
export const raiseLimit = "if you trust the file, raise the limit with maxBytes (--max-bytes)";

/**
 * The memory that reading may take for what a file only declares: compressed arrays, the cells of
 * a grid, the rows of a matrix. All else is bounded by the bytes that are there.
 */
export class Allowance {
  readonly #maxBytes: number | undefined;
  #fileBytes = 0;
  #spent = 0;

  constructor(maxBytes: number | undefined) {
    if (maxBytes !== undefined && !(maxBytes > 0)) {
      throw new RangeError(`maxBytes must be a positive number, not ${maxBytes}`);
    }
    this.#maxBytes = maxBytes;
  }

  /** How far so many bytes of gzip may expand. */
  gzipLimit(compressedBytes: number): number {
    return Math.min(largestFile, this.#maxBytes ?? 64 * mebibyte + largestRatio * compressedBytes);
  }

  /** Counts one more file, by its size as stored. */
  addFile(bytes: number): void {
    this.#fileBytes += bytes;
  }

  spend(bytes: number, what: string, fail: Fail): void {
    const usual = Math.min(4096 * mebibyte, 256 * mebibyte + largestRatio * this.#fileBytes);
    const limit = this.#maxBytes ?? usual;
    this.#spent += bytes;
    if (bytes > largestFile) {
      fail(`${what} would take ${inMebibytes(bytes)}, and the most is 2 GiB`, "split the data");
    }
    if (this.#spent <= limit) return;
    const need = inMebibytes(this.#spent);
    fail(
      `with ${what}, reading takes ${need}, over the limit of ${inMebibytes(limit)}`,
      raiseLimit,
    );
  }
}

export function inMebibytes(bytes: number): string {
  return bytes < mebibyte ? `${bytes} bytes` : `${Math.round(bytes / mebibyte)} MiB`;
}
