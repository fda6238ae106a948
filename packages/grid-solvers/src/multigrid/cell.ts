import { type KernelArray, portable } from "@tenel/device";
import type { Geometry } from "./levels.ts";

/** A field around a site, in a kernel. */
export interface SiteValues {
  readonly center: number;
  /** Beyond each face of the site's cell: low x, high x, low y and so on. */
  readonly around: readonly number[];
}

/** A cell of any level, in a kernel. */
export interface Cell {
  readonly index: readonly number[];
  readonly site: number;
  /** Of each face, such that Δu = Σ weight · (around - center). */
  readonly weights: readonly number[];
  /** Beyond a wall, an unknown is zero if the wall is `dirichlet`; all else is as at the centre. */
  read(array: KernelArray, isUnknown: boolean): SiteValues;
}

/** An entry of the table that `buildLevels` makes. */
export const tableEntry = (of: Geometry, axis: number, section: number, index: number): number => {
  let start = 0;
  for (let before = 0; before < axis; before++) start += 3 * of.shape[before];
  return of.table[start + section * of.shape[axis] + index];
};

export const siteOf = ([i, j, k]: readonly number[], [nx, ny]: readonly number[]): number =>
  i + nx * (j + ny * k);

/** Arrays have no halo, so the sides are dealt with here. */
export const cellAt = portable(
  { tableEntry, siteOf },
  ({ tableEntry, siteOf }) =>
    (index: number[], geometry: Geometry): Cell => {
      const { sides, shape } = geometry;
      const site = siteOf(index, shape);
      const strides = [1, shape[0], shape[0] * shape[1]];
      const eachFace = (value: (axis: number, side: number) => number): number[] =>
        Array(2 * sides.length)
          .fill(0)
          .map((_, face) => value(face >> 1, face & 1));
      const read = (array: KernelArray, isUnknown: boolean): SiteValues => {
        const center = array[site];
        const around = eachFace((axis, side) => {
          const step = (2 * side - 1) * strides[axis];
          if (index[axis] !== side * (shape[axis] - 1)) return array[site + step];
          if (sides[axis][side] === "periodic") return array[site - step * (shape[axis] - 1)];
          return isUnknown && sides[axis][side] === "dirichlet" ? 0 : center;
        });
        return { center, around };
      };
      const weights = eachFace((axis, side) => tableEntry(geometry, axis, side, index[axis]));
      return { index, site, weights, read };
    },
);
