/** Kernels that move fields between two levels. Each is the other's adjoint. */
import { type KernelArray, portable } from "@tenel/device";
import { siteOf, tableEntry } from "./cell.ts";
import type { Geometry } from "./levels.ts";

interface Restriction {
  targets: KernelArray[];
  sources: KernelArray[];
  coarse: Geometry;
  fineShape: number[];
  /** For fields on faces, the axis that those are normal to; -1 for fields in cells. */
  normal: number;
}

/** Faces are one more than cells along their normal. */
export const extentsOf = (shape: readonly number[], normal: number): number[] =>
  shape.map((sites, axis) => (axis === normal ? sites + 1 : sites));

/** Gives each coarse cell, or face, the mean over the fine ones that it is made of. */
export const restrict = portable(
  { siteOf, tableEntry, extentsOf },
  ({ siteOf, tableEntry, extentsOf }) =>
    (i: number, j: number, k: number, args: Restriction): void => {
      const { targets, sources, coarse, normal } = args;
      const index = [i, j, k];
      const fine = extentsOf(args.fineShape, normal);
      const children = coarse.sides.map((_, axis) => ({
        pair: [0, 1].map((child) => Math.min(2 * index[axis] + child, fine[axis] - 1)),
        share: axis === normal ? 1 : tableEntry(coarse, axis, 2, index[axis]),
      }));
      const mean = (source: KernelArray, axis: number, chosen: number[]): number => {
        if (axis < 0) return source[siteOf([...chosen, 0, 0], fine)];
        const { pair, share } = children[axis];
        const [first, second] = pair.map((child) => mean(source, axis - 1, [child, ...chosen]));
        return share * first + (1 - share) * second;
      };
      targets.forEach((target, at) => {
        const value = mean(sources[at], children.length - 1, []);
        target[siteOf(index, extentsOf(coarse.shape, normal))] = value;
      });
    },
);

interface Correction {
  fine: KernelArray[];
  coarse: KernelArray[];
  /** What the coarse level started from, unless that was zero. */
  starts: KernelArray[] | undefined;
  fineShape: number[];
  coarseShape: number[];
}

/** Adds to each fine cell the change of the coarse cell that holds it. */
export const correct = portable(
  { siteOf },
  ({ siteOf }) =>
    (i: number, j: number, k: number, args: Correction): void => {
      const { fine, coarse, starts } = args;
      const site = siteOf([i, j, k], args.fineShape);
      const parent = siteOf([i >> 1, j >> 1, k >> 1], args.coarseShape);
      fine.forEach((field, at) => {
        field[site] += coarse[at][parent] - (starts ? starts[at][parent] : 0);
      });
    },
);
