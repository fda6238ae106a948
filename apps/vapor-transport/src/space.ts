import type { Bounds } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";

export type Point = readonly number[];

export const axes = [0, 1, 2] as const;

export function centreOf({ min, max }: Bounds): number[] {
  return axes.map((axis) => (min[axis] + max[axis]) / 2);
}

export function extentsOf({ min, max }: Bounds): number[] {
  return axes.map((axis) => max[axis] - min[axis]);
}

/** The part that two boxes share, if it has a volume. */
export function overlap(a: Bounds, b: Bounds): Bounds | undefined {
  const min = axes.map((axis) => Math.max(a.min[axis], b.min[axis]));
  const max = axes.map((axis) => Math.min(a.max[axis], b.max[axis]));
  const rounding = 1e-9 * Math.min(...extentsOf(a), ...extentsOf(b));
  return axes.every((axis) => max[axis] - min[axis] > rounding) ? { min, max } : undefined;
}

/** The index, along one axis, of the site nearest to a coordinate. */
function indexAlong(grid: Grid, axis: number, coordinate: number): number {
  const index = Math.floor((coordinate - grid.min[axis]) / grid.spacing);
  return Math.max(0, Math.min(grid.shape[axis] - 1, index));
}

/** The number of the site nearest to a point. */
export function nearestSite(grid: Grid, point: Point): number {
  const [i, j, k] = axes.map((axis) => indexAlong(grid, axis, point[axis]));
  return i + grid.shape[0] * (j + grid.shape[1] * k);
}

/** The position of the site nearest to a point. */
export function nearestSitePosition(grid: Grid, point: Point): number[] {
  return axes.map((axis) => grid.coordinate(axis, indexAlong(grid, axis, point[axis])));
}

/** The plane between two layers of sites that is nearest to a coordinate. A tie goes up. */
export function nearestPlane(grid: Grid, axis: number, coordinate: number): number {
  const layers = Math.round((coordinate - grid.min[axis]) / grid.spacing + 1e-6);
  return grid.min[axis] + layers * grid.spacing;
}

/** The centres of `count` equal parts of a box along each axis on which it has an extent. */
export function spreadOver(bounds: Bounds, count: number): number[][] {
  const [xs, ys, zs] = extentsOf(bounds).map((extent, axis) => {
    const length = extent > 0 ? count : 1;
    return Array.from({ length }, (_, i) => bounds.min[axis] + ((i + 0.5) * extent) / length);
  });
  return zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => [x, y, z])));
}

/** One side of a box, as a box without thickness. */
export function sideOf({ min, max }: Bounds, side: number): Bounds {
  const axis = side >> 1;
  const at = (side & 1 ? max : min)[axis];
  return { min: min.with(axis, at), max: max.with(axis, at) };
}
