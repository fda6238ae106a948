import { type Device, firstRows, type Precision } from "@tenel/device";
import { MpiError } from "../error.ts";

/** What is needed of a matrix. Each one of `@tenel/sparse-solvers` has it. */
export interface RankMatrix {
  readonly device: Device;
  readonly precision: Precision;
  readonly rows: number;
  readonly columns: number;
  readonly ghostColumns: number;
  readonly links?: readonly {
    readonly rank: number;
    readonly send: Int32Array;
    readonly receive: Int32Array;
  }[];
  /** Compressed rows, with ascending, distinct columns. */
  read(): Promise<{ offsets: Int32Array; columnIndices: Int32Array; values: Float64Array }>;
}

/** A rank's rows, with rows and columns counted over all ranks, and each diagonal entry first. */
export interface GlobalRows {
  readonly first: number;
  /** The entries of each row: all, and those in the columns of other ranks. */
  readonly sizes: Int32Array;
  readonly foreignSizes: Int32Array;
  readonly columnIndices: Int32Array;
  readonly values: Float64Array;
}

/** Nothing if the whole matrix is empty, or is not finite. All ranks get that, or throw, alike. */
export async function readGlobalRows(matrix: RankMatrix): Promise<GlobalRows | undefined> {
  const { rows } = matrix;
  const { communicator } = matrix.device;
  const counts = await firstRows(communicator, rows);
  const [first, total] = [counts[communicator.rank], counts[communicator.size]];
  if (total >= 2 ** 31) throw new RangeError(`hypre takes fewer than 2^31 rows, not ${total}`);
  const numbers = await numberColumns(matrix, first);
  const source = await matrix.read();

  const [sizes, foreignSizes] = [new Int32Array(rows), new Int32Array(rows)];
  const columnIndices = new Int32Array(source.values.length + rows);
  const values = new Float64Array(columnIndices.length);
  let [allFinite, zeroRow] = [true, total];
  for (let row = 0, count = 0; row < rows; row++) {
    const begin = count;
    columnIndices[count++] = first + row;
    for (let entry = source.offsets[row]; entry < source.offsets[row + 1]; entry++) {
      const local = source.columnIndices[entry];
      const [column, value] = [numbers[local], source.values[entry]];
      if (column < 0 || value === 0) continue;
      allFinite &&= Number.isFinite(value);
      // A ghost may repeat a column, as one across a periodic side does.
      let slot = local === row || local >= rows ? begin : count;
      while (slot < count && columnIndices[slot] !== column) slot++;
      if (slot === count) {
        columnIndices[count++] = column;
        if (column < first || column >= first + rows) foreignSizes[row]++;
      }
      values[slot] += value;
    }
    sizes[row] = count - begin;
    if (values[begin] === 0) zeroRow = Math.min(zeroRow, first + row);
  }
  const faults = Float64Array.of(Number(allFinite), zeroRow);
  await communicator.allReduce(faults, "min");
  if (total === 0 || faults[0] === 0) return undefined;
  if (faults[1] === total) return { first, sizes, foreignSizes, columnIndices, values };
  throw new MpiError(
    `row ${faults[1]} (counted from 0, over all ranks) has a zero on the diagonal, by which ` +
      "BoomerAMG would divide; use another preconditioner",
  );
}

/** The number of each column in the whole matrix, or -1 for a ghost that no rank fills. */
async function numberColumns(matrix: RankMatrix, first: number): Promise<Int32Array> {
  const { device, rows, columns, links = [] } = matrix;
  const numbers = new Int32Array(columns).map((_, column) => (column < rows ? first + column : -1));
  const used = links.filter(({ send, receive }) => send.length + receive.length > 0);
  const transfers = used.map(({ rank, send, receive }) => ({
    rank,
    send: send.map((column) => numbers[column]),
    receive: new Int32Array(receive.length),
  }));
  await device.communicator.exchange(transfers);
  for (const [link, { receive }] of used.entries()) {
    for (const [at, column] of receive.entries()) numbers[column] = transfers[link].receive[at];
  }
  return numbers;
}
