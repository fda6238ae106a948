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
  readonly result: Entries;
  /**
   * 0 once the offsets are known. Until then each worker fills a draft of so many slots as far as
   * it goes, and stores the size of each row in `offsets[row + 1]`.
   */
  readonly room: number;
}

type Entries = Pick<KernelStorage, "offsets" | "columnIndices" | "values">;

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

  return (worker: number, { factors, tables, span, result, room }: Chain): void => {
    const [first] = factors;
    const end = Math.min(first.rows, (worker + 1) * span);
    if (worker * span >= end) return;
    let slot = room > 0 ? worker * room : result.offsets[worker * span];
    const lastSlot = room > 0 ? slot + room : result.offsets[end];
    for (let row = worker * span; row < end; row++) {
      const start = (visit: Visit): void => {
        forEachSlot(first, row, (slot) => visit(first.columnIndices[slot], first.values[slot]));
      };
      const product = tables.reduce(
        (sofar, table, at) => times(sofar, factors[at + 1], table, worker),
        start,
      );
      const begin = slot;
      product((column, value) => {
        if (slot < lastSlot) {
          result.columnIndices[slot] = column;
          result.values[slot] = value;
        }
        slot++;
      });
      if (room > 0) result.offsets[row + 1] = slot - begin;
    }
  };
});

interface Packing extends Pick<Chain, "span" | "room"> {
  readonly draft: Entries;
  readonly result: KernelStorage;
}

const packDraft = (worker: number, { draft, result, span, room }: Packing): void => {
  const begin = result.offsets[Math.min(result.rows, worker * span)];
  const end = result.offsets[Math.min(result.rows, (worker + 1) * span)];
  for (let slot = begin; slot < end; slot++) {
    result.columnIndices[slot] = draft.columnIndices[worker * room + slot - begin];
    result.values[slot] = draft.values[worker * room + slot - begin];
  }
};

type Arrays = Record<keyof Entries, DeviceArray>;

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
  const span = Math.ceil(rows / workers);
  const run = ({ offsets, columnIndices, values }: Arrays, room: number): void => {
    const result = { offsets, columnIndices, values };
    const args = { factors, tables, span: int(span), result, room: int(room) };
    device.parallelFor(workers, multiplyRows, args, oneRowAtATime);
  };

  // A coarse matrix is seldom larger than the fine one, and then this one pass is enough.
  const room = Math.ceil(Math.max(1, ...factors.map((it) => it.values.length)) / workers);
  const draft = {
    offsets: owner.own(device.allocate("i32", rows + 1)),
    columnIndices: owner.own(device.allocate("i32", workers * room)),
    values: owner.own(device.allocate(values.type, workers * room)),
  };
  run(draft, room);
  const offsets = await draft.offsets.read();
  let fits = true;
  for (let row = 0, total = 0; row < rows; row++) {
    total += offsets[row + 1];
    if (total >= 2 ** 31) throw new RangeError("the product has more entries than an array holds");
    offsets[row + 1] = total;
    fits &&= total - offsets[row - (row % span)] <= room;
  }
  const { columns } = factors[factors.length - 1].layout;
  const result = owner.own(new Storage(device, values.type, { rows, columns, height: 1, offsets }));
  const update = (): void => run(result, 0);
  const packing = { draft, result, span: int(span), room: int(room) };
  if (fits) device.parallelFor(workers, packDraft, packing, oneRowAtATime);
  else update();
  for (const array of Object.values(draft)) array.dispose();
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
