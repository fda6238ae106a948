import type { Bounds } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";

/** Two or three coordinates, in m. */
export type Point = readonly number[];

export function axesOf({ min }: Bounds): number[] {
  return min.map((_, axis) => axis);
}

export function centreOf({ min, max }: Bounds): number[] {
  return min.map((low, axis) => (low + max[axis]) / 2);
}

export function extentsOf({ min, max }: Bounds): number[] {
  return min.map((low, axis) => max[axis] - low);
}

/** A box without its axes beyond a dimension. */
export function flattened({ min, max }: Bounds, dimension: number): Bounds {
  return { min: min.slice(0, dimension), max: max.slice(0, dimension) };
}

/** The part that two boxes share, if it has a volume. */
export function overlap(a: Bounds, b: Bounds): Bounds | undefined {
  const min = a.min.map((low, axis) => Math.max(low, b.min[axis]));
  const max = a.max.map((high, axis) => Math.min(high, b.max[axis]));
  const rounding = 1e-9 * Math.min(...extentsOf(a), ...extentsOf(b));
  return extentsOf({ min, max }).every((extent) => extent > rounding) ? { min, max } : undefined;
}

/** The index, along one axis, of the site nearest to a coordinate. */
function indexAlong(grid: Grid, axis: number, coordinate: number): number {
  const index = Math.floor((coordinate - grid.min[axis]) / grid.spacing);
  return Math.max(0, Math.min(grid.shape[axis] - 1, index));
}

/** The number of the site nearest to a point. */
export function nearestSite(grid: Grid, point: Point): number {
  return grid.shape.reduceRight(
    (site, count, axis) => site * count + indexAlong(grid, axis, point[axis]),
    0,
  );
}

/** The position of the site nearest to a point. */
export function nearestSitePosition(grid: Grid, point: ArrayLike<number>): number[] {
  return grid.shape.map((_, axis) => grid.coordinate(axis, indexAlong(grid, axis, point[axis])));
}

/** The plane between two layers of sites that is nearest to a coordinate. A tie goes up. */
export function nearestPlane(grid: Grid, axis: number, coordinate: number): number {
  const layers = Math.round((coordinate - grid.min[axis]) / grid.spacing + 1e-6);
  return grid.min[axis] + layers * grid.spacing;
}

/** The centres of `count` equal parts of a box along each axis on which it has an extent. */
export function spreadOver(bounds: Bounds, count: number): number[][] {
  const coordinates = extentsOf(bounds).map((extent, axis) => {
    const length = extent > 0 ? count : 1;
    return Array.from({ length }, (_, i) => bounds.min[axis] + ((i + 0.5) * extent) / length);
  });
  return coordinates.reduce(
    (points: number[][], along) => along.flatMap((at) => points.map((point) => [...point, at])),
    [[]],
  );
}

/** One side of a box, as a box without thickness. */
export function sideOf({ min, max }: Bounds, side: number): Bounds {
  const axis = side >> 1;
  const at = (side & 1 ? max : min)[axis];
  return { min: min.with(axis, at), max: max.with(axis, at) };
}
