import {
  type Argument,
  type DeviceArray,
  int,
  type KernelArray,
  Owner,
  type Precision,
  portable,
  type Resource,
} from "@tenel/device";
import { type SparseMatrix, storageOf } from "../matrices/sparse-matrix.ts";
import {
  forEachSlot,
  type KernelStorage,
  oneRowAtATime,
  type Storage,
} from "../matrices/storage.ts";
import type { Preconditioner } from "../operator.ts";
import { requireCount, requireSquare } from "../solver-error.ts";

/** Element k of a block's row lies at `k * rows + row`, so that neighbouring rows vectorise. */
export interface KernelBlocks {
  readonly size: number;
  readonly rows: number;
  readonly inverse: KernelArray;
}

interface Inversion {
  readonly matrix: KernelStorage;
  readonly size: number;
  /** The blocks, and after them what becomes their inverses. */
  readonly work: KernelArray;
  readonly inverse: KernelArray;
}

/** Gauss-Jordan elimination with row pivoting, in memory, so that one kernel serves all sizes. */
const invertBlock = portable({ forEachSlot }, ({ forEachSlot }) => {
  return (node: number, { matrix, size, work, inverse }: Inversion): void => {
    const first = node * size;
    const at = (i: number, k: number): number => 2 * size * (first + i) + k;
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < 2 * size; k++) work[at(i, k)] = k === size + i ? 1 : 0;
      forEachSlot(matrix, first + i, (slot) => {
        const k = matrix.columnIndices[slot] - first;
        if (k >= 0 && k < size) work[at(i, k)] += matrix.values[slot];
      });
    }
    for (let j = 0; j < size; j++) {
      let best = j;
      for (let i = j + 1; i < size; i++) {
        if (Math.abs(work[at(i, j)]) > Math.abs(work[at(best, j)])) best = i;
      }
      const pivot = work[at(best, j)] !== 0 ? work[at(best, j)] : 1;
      for (let k = 0; k < 2 * size; k++) {
        const value = work[at(best, k)];
        work[at(best, k)] = work[at(j, k)];
        work[at(j, k)] = value / pivot;
      }
      for (let i = 0; i < size; i++) {
        const factor = i === j ? 0 : work[at(i, j)];
        for (let k = j; k < 2 * size; k++) work[at(i, k)] -= factor * work[at(j, k)];
      }
    }
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < size; k++) inverse[k * matrix.rows + first + i] = work[at(i, size + k)];
    }
  };
});

interface Scaling {
  readonly blocks: KernelBlocks;
  readonly r: KernelArray;
  readonly z: KernelArray;
  readonly weight: number;
}

const scaleRow = (row: number, { blocks, r, z, weight }: Scaling): void => {
  const { size, rows, inverse } = blocks;
  let sum = 0;
  if (size === 1) sum = inverse[row] * r[row];
  else {
    const first = row - (row % size);
    for (let k = 0; k < size; k++) sum += inverse[k * rows + row] * r[first + k];
  }
  z[row] = weight * sum;
};

/** D⁻¹, where D holds the blocks on a matrix's diagonal. A zero pivot counts as 1. */
export class BlockInverse implements Resource {
  readonly size: number;
  readonly inverse: DeviceArray;
  readonly #matrix: Storage;
  readonly #work: DeviceArray;
  readonly #owner = new Owner();

  constructor(matrix: Storage, size: number, precision: Precision) {
    const { device, layout, values } = matrix;
    requireBlocks(layout.rows, size);
    this.size = size;
    this.#matrix = matrix;
    this.inverse = this.#owner.own(device.allocate(precision, size * layout.rows));
    this.#work = this.#owner.own(device.allocate(values.type, 2 * size * layout.rows));
  }

  update(): void {
    const { size, inverse } = this;
    const matrix = this.#matrix;
    const args = { matrix, size: int(size), work: this.#work, inverse };
    matrix.device.parallelFor(matrix.layout.rows / size, invertBlock, args, oneRowAtATime);
  }

  /** z = weight D⁻¹ r. */
  scale(r: DeviceArray, z: DeviceArray, weight: number): void {
    const blocks: Argument<KernelBlocks> = {
      size: int(this.size),
      rows: int(r.length),
      inverse: this.inverse,
    };
    r.device.parallelFor(r.length, scaleRow, { blocks, r, z, weight });
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

export function requireBlocks(rows: number, size: number): void {
  requireCount("blockSize", size, 1);
  if (rows % size === 0) return;
  throw new RangeError(`${rows} rows do not split into blocks of ${size}; choose a divisor`);
}

/** M holds the square blocks on the diagonal of A. */
export class BlockJacobiPreconditioner implements Preconditioner, Resource {
  readonly precision: Precision;
  readonly #blocks: BlockInverse;

  /** Each `blockSize` consecutive rows, such as the unknowns of a node, make a block. */
  constructor(matrix: SparseMatrix, { blockSize }: { readonly blockSize: number }) {
    requireSquare(matrix);
    this.precision = matrix.precision;
    this.#blocks = new BlockInverse(matrix[storageOf], blockSize, matrix.precision);
    this.update();
  }

  update(): void {
    this.#blocks.update();
  }

  apply(r: DeviceArray, z: DeviceArray): void {
    this.#blocks.scale(r, z, 1);
  }

  dispose(): void {
    this.#blocks.dispose();
  }
}
