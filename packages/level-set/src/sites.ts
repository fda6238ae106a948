import { type Int, int, type KernelArray, portable } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";

/** A grid as kernels see it. Its sizes are run-time values, so a new grid compiles nothing. */
export interface Sites {
  readonly shape: readonly number[];
  readonly spacing: number;
  /** Whether x is the distance from an axis, and y runs along that axis. */
  readonly axisymmetric: boolean;
  /** For each axis, whether it wraps around. The sides of the others are mirrors. */
  readonly periodic: readonly boolean[];
}

/** A level set as kernels see it. All but `distance` is valid only where |distance| < `band`. */
export interface KernelLevelSet extends Sites {
  readonly band: number;
  readonly distance: KernelArray;
  /** From each site to its closest point on the surface, in cells, for each axis. */
  readonly offsets: readonly KernelArray[];
  /** k₁ + k₂ and k₁ k₂ at that point. */
  readonly curvature: KernelArray;
  readonly gaussianCurvature: KernelArray;
}

export function sitesOf(
  grid: Grid,
  axisymmetric: boolean,
  periodic: readonly boolean[] = grid.shape.map(() => false),
): Omit<Sites, "shape"> & { shape: Int[] } {
  return {
    shape: grid.shape.map((sites) => int(sites)),
    spacing: grid.spacing,
    axisymmetric,
    periodic,
  };
}

/** The range of a launch over all sites, whose kernel takes three indices in 2D too. */
export function rangeOf({ shape }: Grid): [number, number, number] {
  return [shape[0], shape[1] ?? 1, shape[2] ?? 1];
}

export const siteAt = (i: number, j: number, k: number, { shape }: Sites): number =>
  i + shape[0] * (j + (shape[1] ?? 1) * k);

export const strideOf = (axis: number, { shape }: Sites): number =>
  axis === 0 ? 1 : axis === 1 ? shape[0] : shape[0] * shape[1];

/** Between two mirrors. An index that is out of all reach stays inside the array. */
export const mirrored = (index: number, count: number): number =>
  Math.max(0, Math.min(Math.max(index, -1 - index), 2 * count - 1 - index, count - 1));

/** The index along an axis that one beyond a side stands for. */
export const imageOf = portable({ mirrored }, ({ mirrored }) => {
  return (index: number, axis: number, { shape, periodic }: Sites): number => {
    const count = shape[axis];
    if (!periodic[axis]) return mirrored(index, count);
    return Math.max(0, Math.min(index - count * Math.floor((index + 0.5) / count), count - 1));
  };
});

/** Whether an index along an axis is that of a site, or of one across a periodic side. */
export const isSite = (index: number, axis: number, { shape, periodic }: Sites): boolean =>
  periodic[axis] || (index >= 0 && index < shape[axis]);

/** How far in memory the site lies that is `step` further along an axis, if it `isSite`. */
export const stepAlong = portable({ imageOf, strideOf }, ({ imageOf, strideOf }) => {
  return (index: number, step: number, axis: number, sites: Sites): number =>
    (sites.periodic[axis] ? imageOf(index + step, axis, sites) - index : step) *
    strideOf(axis, sites);
});

export const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, axis) => sum + value * b[axis], 0);
