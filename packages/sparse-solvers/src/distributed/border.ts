import { type DeviceArray, type KernelArray, portable, type Resource } from "@tenel/device";
import {
  forEachSlot,
  type KernelStorage,
  oneRowAtATime,
  type Storage,
} from "../matrices/storage.ts";

type BorderProduct = Record<"rows" | "x" | "y", KernelArray> & { readonly matrix: KernelStorage };

const multiplyRow = portable({ forEachSlot }, ({ forEachSlot }) => {
  return (at: number, { matrix, rows, x, y }: BorderProduct): void => {
    let sum = 0;
    forEachSlot(matrix, rows[at], (slot) => {
      sum += matrix.values[slot] * x[matrix.columnIndices[slot]];
    });
    y[rows[at]] = sum;
  };
});

/** The rows of a matrix that have an entry in a ghost column. */
export class Border implements Resource {
  readonly #matrix: Storage;
  readonly #rows: DeviceArray<"i32">;
  #found: DeviceArray<"i32"> | undefined;

  /** It takes its memory at once, so that a solve allocates nothing. */
  constructor(matrix: Storage) {
    this.#matrix = matrix;
    this.#rows = matrix.device.allocate("i32", matrix.layout.rows);
  }

  /** Writes these rows of y = A x, where the columns from `owned` on are ghosts. */
  async multiply(owned: number, x: DeviceArray, y: DeviceArray): Promise<void> {
    this.#found ??= await this.#find(owned);
    const [matrix, rows] = [this.#matrix, this.#found];
    matrix.device.parallelFor(rows.length, multiplyRow, { matrix, rows, x, y }, oneRowAtATime);
  }

  dispose(): void {
    this.#rows.dispose();
  }

  async #find(owned: number): Promise<DeviceArray<"i32">> {
    const { rows, offsets, columnIndices } = await this.#matrix.read();
    const found: number[] = [];
    for (let row = 0; row < rows; row++) {
      let entry = offsets[row];
      while (entry < offsets[row + 1] && columnIndices[entry] < owned) entry++;
      if (entry < offsets[row + 1]) found.push(row);
    }
    this.#rows.write(found);
    return this.#rows.view(0, found.length);
  }
}
