import { type Argument, int, type KernelArray, portable } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";

/** For all axes, or for each. `neumann` sides are mirrors. */
export type Sides = "periodic" | "neumann" | readonly ("periodic" | "neumann")[];

/** A grid, as kernels see it. */
export interface Box {
  /** Always three extents. */
  readonly shape: readonly number[];
  /** For each axis that the grid has. */
  readonly periodic: readonly boolean[];
  readonly spacing: number;
}

export function extentsOf({ shape: [nx, ny = 1, nz = 1] }: Grid): [number, number, number] {
  return [nx, ny, nz];
}

export function boxOf(grid: Grid, sides: Sides): Argument<Box> {
  const list = typeof sides === "string" ? grid.shape.map(() => sides) : sides;
  if (list?.length !== grid.dimension || list.some((s) => s !== "periodic" && s !== "neumann")) {
    throw new RangeError(
      `boundaries is ${JSON.stringify(sides)}; give periodic or neumann, or a list with one ` +
        `for each of the grid's ${grid.dimension} axes`,
    );
  }
  const periodic = list.map((side) => side === "periodic");
  return { shape: extentsOf(grid).map(int), periodic, spacing: grid.spacing };
}

export const siteOf = ([i, j, k]: readonly number[], { shape }: Box): number =>
  i + shape[0] * (j + shape[1] * k);

/** The offset of one site along an axis; `way` is 1 or −1. */
export const along = (axis: number, way: number): number[] =>
  [0, 1, 2].map((each) => (each === axis ? way : 0));

/** Reads at an offset of −1, 0 or 1 along each axis, which wraps around or is mirrored. */
export const beside = (
  read: (index: number[]) => number,
  index: readonly number[],
  offset: readonly number[],
  { shape, periodic }: Box,
): number => {
  const isOuter = (axis: number): boolean =>
    offset[axis] !== 0 && index[axis] === (offset[axis] > 0 ? shape[axis] - 1 : 0);
  const beyond = (axis: number): number =>
    periodic[axis] ? index[axis] - offset[axis] * (shape[axis] - 1) : index[axis];
  const [j, k] = [1, 2].map((axis) => (isOuter(axis) ? beyond(axis) : index[axis] + offset[axis]));
  // A branch, since picking the index along x would turn each load into a gather.
  if (isOuter(0)) return read([beyond(0), j, k]);
  return read([index[0] + offset[0], j, k]);
};

export const valueAt = portable(
  { beside, siteOf },
  ({ beside, siteOf }) =>
    (u: KernelArray, index: readonly number[], offset: readonly number[], box: Box): number =>
      beside((at) => u[siteOf(at, box)], index, offset, box),
);

/** Of 3, 5 or 7 points. */
export const laplacian = portable(
  { valueAt, siteOf, along },
  ({ valueAt, siteOf, along }) =>
    (u: KernelArray, index: readonly number[], box: Box): number => {
      const center = u[siteOf(index, box)];
      let sum = 0;
      box.periodic.forEach((_, axis) => {
        for (const way of [-1, 1]) sum += valueAt(u, index, along(axis, way), box) - center;
      });
      return sum / box.spacing ** 2;
    },
);
