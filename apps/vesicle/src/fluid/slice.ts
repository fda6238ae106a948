import { brief, centreOf, type Point } from "@tenel/cases";
import { Grid } from "@tenel/ndarray";
import { axisNames } from "@tenel/unstructured-mesh";
import type { FluidPlan } from "./plan.ts";

/** The plane of a domain that a report shows: all of it in 2D. */
export interface Slice {
  /** In the plane's own two coordinates. */
  readonly grid: Grid;
  readonly axes: readonly [string, string];
  /** Such as " at y = 0.5 m"; empty in 2D. */
  readonly place: string;
  /** The values in the plane of a field on the domain. */
  cut(values: ArrayLike<number>): Float64Array;
}

/**
 * In 3D it holds x and z. It holds x and y if gravity pulls along y, if only z of the two wraps
 * around, or if the domain is a thin slab normal to z.
 */
export function sliceOf(
  { grid, periodic, input }: FluidPlan,
  through: Point = centreOf(grid),
): Slice {
  const [nx, ny, nz = 1] = grid.shape;
  const [, pullY = 0, pullZ = 0] = (input.acceleration ?? []).map(Math.abs);
  const isFlat = 4 * nz <= ny || (periodic[2] && !periodic[1]);
  const up = grid.dimension === 2 || (pullY === pullZ ? isFlat : pullY > pullZ) ? 1 : 2;
  const normal = 3 - up;
  const strides = [1, nx, nx * ny];
  const last = (grid.shape[normal] ?? 1) - 1;
  const layer = last && (through[normal] - grid.coordinate(normal, 0)) / grid.spacing;
  const at = Math.max(0, Math.min(last, layer));
  const [low, high] = [Math.floor(at), Math.ceil(at)].map((index) => index * strides[normal]);
  const [min, max] = [grid.min, grid.max].map((corner) => [corner[0], corner[up]]);
  const plane = new Grid({ min, max, spacing: grid.spacing });
  return {
    grid: plane,
    axes: ["x", axisNames[up]],
    place: last ? ` at ${axisNames[normal]} = ${brief(grid.coordinate(normal, at))} m` : "",
    cut: (values) =>
      new Float64Array(plane.size).map((_, pixel) => {
        const site = (pixel % nx) + Math.floor(pixel / nx) * strides[up];
        return (1 - (at % 1)) * values[site + low] + (at % 1) * values[site + high];
      }),
  };
}
