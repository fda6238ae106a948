import { GhostExchange, type GhostLink } from "@tenel/containers";
import {
  type Argument,
  type Device,
  type DeviceArray,
  type KernelArray,
  type Precision,
  portable,
  type Resource,
} from "@tenel/device";
import { Border } from "../distributed/border.ts";
import { type Operator, requireProduct, requireVector } from "../operator.ts";
import { type HostMatrix, tidy } from "./host-matrix.ts";
import { checkedShape, type MatrixShape } from "./pattern.ts";
import {
  endOfRow,
  firstSlot,
  forEachSlot,
  type KernelStorage,
  oneRowAtATime,
  type Storage,
} from "./storage.ts";

/** Portable. States the entries of one row by calling `add`; entries in one place add up. */
export type RowKernel<Args> = (
  row: number,
  add: (column: number, value: number) => void,
  args: Args,
) => void;

/** The arrays of a matrix. For use inside this package. */
export const storageOf: unique symbol = Symbol("storage");

const diagonalKernel = portable({ forEachSlot }, ({ forEachSlot }) => {
  return (row: number, { matrix, target }: { matrix: KernelStorage; target: KernelArray }) => {
    let sum = 0;
    forEachSlot(matrix, row, (slot) => {
      if (matrix.columnIndices[slot] === row) sum += matrix.values[slot];
    });
    target[row] = sum;
  };
});

interface Refill {
  readonly matrix: KernelStorage;
  readonly kernel: RowKernel<never>;
  readonly args: unknown;
  /** One more than a row that has an entry outside the pattern. Any such row may win. */
  readonly stray: KernelArray;
}

const refillRow = portable({ firstSlot, endOfRow }, ({ firstSlot, endOfRow }) => {
  return (row: number, { matrix, kernel, args, stray }: Refill): void => {
    const { height, columnIndices, values } = matrix;
    const [first, end] = [firstSlot(matrix, row), endOfRow(matrix, row)];
    for (let slot = first; slot < end; slot += height) values[slot] = 0;
    const add = (column: number, value: number): void => {
      let slot = first;
      while (slot < end && columnIndices[slot] !== column) slot += height;
      if (slot < end) values[slot] += value;
      else stray[0] = row + 1;
    };
    kernel(row, add, args as never);
  };
});

/** What all formats share. The pattern is fixed, and the values may change. */
export abstract class SparseMatrix implements Operator, Resource {
  readonly device: Device;
  readonly precision: Precision;
  readonly rows: number;
  readonly columns: number;
  readonly ghostColumns: number;
  /** To the other ranks, if this is a part of a distributed matrix. */
  readonly links: readonly GhostLink[] | undefined;
  readonly columnIndices: DeviceArray<"i32">;
  readonly values: DeviceArray<Precision>;
  /** @internal */
  readonly [storageOf]: Storage;
  readonly #stray: DeviceArray<"i32">;
  readonly #ghosts: GhostExchange | undefined;
  readonly #border: Border | undefined;

  protected constructor(shape: MatrixShape, storage: Storage) {
    const { rows, columns, ghostColumns } = checkedShape(shape);
    this.device = storage.device;
    this.precision = storage.values.type;
    this.rows = rows;
    this.columns = columns;
    this.ghostColumns = ghostColumns;
    this.columnIndices = storage.columnIndices;
    this.values = storage.values;
    this[storageOf] = storage;
    this.#stray = this.device.allocate("i32", 1);
    this.links = shape.links;
    if (!shape.links?.length) return;
    this.#ghosts = new GhostExchange(this.device, this.precision, shape.links);
    this.#border = new Border(storage);
  }

  /** y = A x, with the ghosts of x as they are. */
  abstract apply(x: DeviceArray, y: DeviceArray): void;

  /** Fills the ghosts of x from their owners. All ranks must call it together. */
  async exchangeGhosts(x: DeviceArray): Promise<void> {
    requireVector("x", x, this.columns, this.precision);
    await this.#ghosts?.exchange(x);
  }

  /**
   * Fills the ghosts of x, and makes y = A x. All rows are multiplied while the messages travel,
   * and the few that read ghosts once more afterwards.
   */
  async applyAcrossRanks(x: DeviceArray, y: DeviceArray): Promise<void> {
    if (!this.#ghosts) return this.apply(x, y);
    requireProduct(this, x, y);
    await this.#ghosts.exchange(x, () => this.apply(x, y));
    await this.#border?.multiply(this.columns - this.ghostColumns, x, y);
  }

  diagonal(target: DeviceArray): void {
    requireVector("the diagonal", target, this.rows, this.precision);
    const args = { matrix: this[storageOf], target };
    this.device.parallelFor(this.rows, diagonalKernel, args, oneRowAtATime);
  }

  /** Replaces all values with those that a kernel adds. Rejects if one lies outside the pattern. */
  async assemble<Args>(kernel: RowKernel<Args>, args: NoInfer<Argument<Args>>): Promise<void> {
    const stray = this.#stray;
    const launch = { matrix: this[storageOf], kernel, args: args as never, stray };
    this.device.parallelFor(this.rows, refillRow, launch, oneRowAtATime);
    const [mark] = await stray.read();
    if (mark === 0) return;
    stray.write([0]);
    throw new RangeError(
      `row ${mark - 1} got an entry outside the matrix's pattern; ` +
        "make the matrix with every entry that it will ever have, as a zero if need be",
    );
  }

  /** A copy on the host, with ascending, distinct columns. Padding may show as zero entries. */
  async read(): Promise<HostMatrix> {
    const matrix = await this[storageOf].read();
    return tidy({ ...matrix, offsets: matrix.offsets.slice() });
  }

  dispose(): void {
    this[storageOf].dispose();
    this.#stray.dispose();
    this.#ghosts?.dispose();
    this.#border?.dispose();
  }
}
