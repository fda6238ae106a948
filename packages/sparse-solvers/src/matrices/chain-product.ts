import { type DeviceArray, int, type KernelArray, type Owner, portable } from "@tenel/device";
import { forEachSlot, type KernelStorage, oneRowAtATime, Storage } from "./storage.ts";

/** A hash table for each worker, which sums one sparse row. Between rows it holds only zeros. */
interface Table {
  /** A power of two. */
  readonly size: number;
  /** One more than the column. */
  readonly keys: KernelArray;
  readonly sums: KernelArray;
  /** The places in use, in the order of their first use. */
  readonly used: KernelArray;
}

interface Chain {
  readonly factors: readonly KernelStorage[];
  /** One for each factor but the first. */
  readonly tables: readonly Table[];
  /** The rows of a worker. */
  readonly span: number;
  /** With `isCounting`, only the size of each row is stored, in `offsets[row + 1]`. */
  readonly result: Pick<KernelStorage, "offsets" | "columnIndices" | "values">;
  readonly isCounting: number;
}

type Visit = (column: number, value: number) => void;

/** Gustavson's (1978) product, row by row, without storing the products of the first factors. */
const multiplyRows = portable({ forEachSlot }, ({ forEachSlot }) => {
  /** Multiplies a sparse row by a matrix. Like the row, the result is a function that visits it. */
  const times = (row: (visit: Visit) => void, by: KernelStorage, table: Table, worker: number) => {
    const { size, keys, sums, used } = table;
    const base = worker * size;
    let count = 0;
    row((inner, weight) => {
      if (inner >= by.rows) return;
      forEachSlot(by, inner, (slot) => {
        const key = by.columnIndices[slot] + 1;
        let at = base + ((key * 107) & (size - 1));
        // Whether a key is new cannot be predicted, so nothing branches on that.
        while (Math.min(keys[at], keys[at] ^ key) !== 0) at = base + ((at + 1) & (size - 1));
        used[base + count] = at;
        count += 1 - Math.min(keys[at], 1);
        keys[at] = key;
        sums[at] += weight * by.values[slot];
      });
    });
    return (visit: Visit): void => {
      for (let place = 0; place < count; place++) {
        const at = used[base + place];
        visit(keys[at] - 1, sums[at]);
        keys[at] = 0;
        sums[at] = 0;
      }
    };
  };

  return (worker: number, { factors, tables, span, result, isCounting }: Chain): void => {
    const [first] = factors;
    const end = Math.min(first.rows, (worker + 1) * span);
    for (let row = worker * span; row < end; row++) {
      const start = (visit: Visit): void => {
        forEachSlot(first, row, (slot) => visit(first.columnIndices[slot], first.values[slot]));
      };
      const product = tables.reduce(
        (sofar, table, at) => times(sofar, factors[at + 1], table, worker),
        start,
      );
      let slot = isCounting !== 0 ? 0 : result.offsets[row];
      product((column, value) => {
        if (isCounting === 0) {
          result.columnIndices[slot] = column;
          result.values[slot] = value;
        }
        slot++;
      });
      if (isCounting !== 0) result.offsets[row + 1] = slot;
    }
  };
});

/** A product of sparse matrices, in CSR, that can follow their values. */
export interface ChainProduct {
  readonly result: Storage;
  update(): void;
}

/** Multiplies on the device, leaving out ghost columns. The owner gets all that is allocated. */
export async function multiplyChain(
  factors: readonly Storage[],
  owner: Owner,
): Promise<ChainProduct> {
  const [{ device, layout, values }] = factors;
  const { rows } = layout;
  const sizes = tableSizes(factors);
  const workers = countWorkers(factors[0], sizes);
  const tables = sizes.map((size) => ({
    size: int(size),
    keys: owner.own(device.allocate("i32", workers * size)),
    sums: owner.own(device.allocate(values.type, workers * size)),
    used: owner.own(device.allocate("i32", workers * size)),
  }));
  const run = (offsets: DeviceArray, target: Storage, isCounting: number): void => {
    const result = { offsets, columnIndices: target.columnIndices, values: target.values };
    const span = int(Math.ceil(rows / workers));
    const args = { factors, tables, span, result, isCounting: int(isCounting) };
    device.parallelFor(workers, multiplyRows, args, oneRowAtATime);
  };

  const counts = owner.own(device.allocate("i32", rows + 1));
  run(counts, factors[0], 1);
  const offsets = await counts.read();
  counts.dispose();
  for (let row = 0, total = 0; row < rows; row++) {
    total += offsets[row + 1];
    if (total >= 2 ** 31) throw new RangeError("the product has more entries than an array holds");
    offsets[row + 1] = total;
  }
  const { columns } = factors[factors.length - 1].layout;
  const result = owner.own(new Storage(device, values.type, { rows, columns, height: 1, offsets }));
  const update = (): void => run(result.offsets, result, 0);
  update();
  return { result, update };
}

/** At most half full, or else with a place of its own for every column. */
function tableSizes([first, ...others]: readonly Storage[]): number[] {
  let entries = first.width();
  return others.map((factor) => {
    const { columns } = factor.layout;
    entries = Math.min(columns, entries * factor.width());
    return 2 ** Math.ceil(Math.log2(Math.min(2 * entries, columns) + 1));
  });
}

function countWorkers({ device, layout }: Storage, sizes: readonly number[]): number {
  const places = sizes.reduce((sum, size) => sum + size);
  const wanted =
    device.backend === "webgpu"
      ? 2 ** 23 / places
      : Math.max(device.threads, Math.min(8, 2 ** 18 / places) * device.threads);
  return Math.max(1, Math.floor(Math.min(wanted, layout.rows / 16, 2 ** 25 / places)));
}
