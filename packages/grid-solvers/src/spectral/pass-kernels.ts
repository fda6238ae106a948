/** Kernels that transform every line along one axis. Each reads and writes the field once. */
import { type KernelArray, portable } from "@tenel/device";
import { type AxisTables, realSection } from "./axis-tables.ts";
import { analyse, columnOf, type Line, synthesise, type Write } from "./line-transform.ts";

/**
 * The lines along an axis come in bundles of neighbours, one line for each value of the launch's
 * first index. The second index is a worker, which takes its share of the bundles two at a time.
 */
export interface Pass {
  axis: AxisTables;
  /** The distance between the samples of a line. */
  stride: number;
  /** The lines in a bundle, and the bundles in a row of lines. */
  width: number;
  bundlesPerRow: number;
  /** The distance between rows of lines. */
  rowStride: number;
  bundles: number;
  pairsPerWorker: number;
  /** Two columns for each index, whose elements are `pitch` apart. */
  scratch: KernelArray;
  pitch: number;
}

interface Transform {
  target: KernelArray;
  source: KernelArray;
  pass: Pass;
}

interface Filter extends Transform {
  symbol: (eigenvalue: number, parameters: never) => number;
  parameters: never;
  /** For each line along x, what the other axes add to its eigenvalues. */
  across: KernelArray;
}

/** Without a second bundle, the first stands in for it. */
const forEachPair = (worker: number, pass: Pass, visit: (pair: number[]) => void): void => {
  const end = Math.min(2 * (worker + 1) * pass.pairsPerWorker, pass.bundles);
  for (let bundle = 2 * worker * pass.pairsPerWorker; bundle < end; bundle += 2) {
    visit([bundle, Math.min(bundle + 1, end - 1)]);
  }
};

const pairOf = (array: KernelArray, [a, b]: number[], stride: number): Line => ({
  read: (j) => [array[a + j * stride], array[b + j * stride]],
  write: (j, value) => {
    array[b + j * stride] = value[1];
    array[a + j * stride] = value[0];
  },
});

const scratchOf = portable(
  { columnOf },
  ({ columnOf }) =>
    (lane: number, column: number, { scratch, pitch, axis }: Pass): Line =>
      columnOf(scratch, lane + 2 * column * axis.length * pitch, pitch),
);

/** Along y or z, neighbouring lines are neighbours in memory, so every access is a whole vector. */
const acrossMemory = (transform: typeof analyse) =>
  portable(
    { transform, forEachPair, pairOf, scratchOf },
    ({ transform, forEachPair, pairOf, scratchOf }) =>
      (lane: number, worker: number, { target, source, pass }: Transform): void =>
        forEachPair(worker, pass, (pair) => {
          const starts = pair.map((bundle) => {
            const row = Math.floor(bundle / pass.bundlesPerRow);
            return lane + (bundle - row * pass.bundlesPerRow) * pass.width + row * pass.rowStride;
          });
          const [from, to] = [source, target].map((array) => pairOf(array, starts, pass.stride));
          transform(from.read, to.write, scratchOf(lane, 2 * worker, pass), pass.axis);
        }),
  );

export const analyseLines = acrossMemory(analyse);
export const synthesiseLines = acrossMemory(synthesise);

/** Along x the lines must be gathered, so one kernel goes there, multiplies, and comes back. */
export const filterLines = portable(
  { analyse, synthesise, forEachPair, pairOf, scratchOf, realSection },
  ({ analyse, synthesise, forEachPair, pairOf, scratchOf, realSection }) =>
    (lane: number, worker: number, args: Filter): void =>
      forEachPair(worker, args.pass, (pair) => {
        const { target, source, pass, symbol, parameters } = args;
        const { length: n, reals } = pass.axis;
        const lines = pair.map((bundle) => lane + bundle * pass.width);
        const starts = lines.map((line) => line * n);
        const across = lines.map((line) => args.across[line]);
        const [scratch, spectrum] = [0, 1].map((k) => scratchOf(lane, 2 * worker + k, pass));
        const multiply: Write = (k, values) => {
          const along = reals[realSection.value * n + k];
          spectrum.write(
            k,
            values.map((value, part) => value * symbol(along + across[part], parameters)),
          );
        };
        analyse(pairOf(source, starts, 1).read, multiply, scratch, pass.axis);
        synthesise(spectrum.read, pairOf(target, starts, 1).write, scratch, pass.axis);
      }),
);
