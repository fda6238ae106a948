import type { Grid } from "@tenel/ndarray";
import { extentsOf, type Point, spreadOver } from "./space.ts";

/** In spacings. With centres a quarter apart, this ball fits any slab that is a spacing thick. */
const radius = 0.37;
/** In spacings along each axis: so far from a corner or a blunt wedge, the ball fits. */
const reach = 1.25;
const mostSamples = 20_000;
/** Multiples of these, less their whole parts, fill a cube evenly and follow no plane of sites. */
const strides = [Math.SQRT2, Math.sqrt(3), Math.sqrt(7)];

/**
 * A point at which a solid is thinner than the spacing, for one that is known only by a test of
 * points: no ball of about that width fits in the solid nearby. It samples, so it can miss a speck.
 */
export function findThinPart(isInside: (point: Point) => boolean, grid: Grid): Point | undefined {
  const cube = (half: number, count: number): number[][] =>
    spreadOver({ min: grid.min.map(() => -half), max: grid.min.map(() => half) }, count);
  const rim = cube(1.5, 3).map((way) => {
    const factor = (radius * grid.spacing) / (Math.hypot(...way) || 1);
    return way.map((part) => part * factor);
  });
  const shifts = cube((reach + 1 / 8) * grid.spacing, 8 * reach + 1).toSorted(
    (a, b) => Math.hypot(...a) - Math.hypot(...b),
  );
  const near = [...grid.min];
  const fits = (point: Point, shift: Point): boolean =>
    rim.every((offset) => {
      for (let axis = 0; axis < near.length; axis++) {
        near[axis] = point[axis] + shift[axis] + offset[axis];
      }
      return isInside(near);
    });
  const extents = extentsOf(grid);
  for (let sample = 1; sample <= Math.min(mostSamples, 4 * grid.size); sample++) {
    const point = grid.min.map((low, axis) => low + ((sample * strides[axis]) % 1) * extents[axis]);
    if (isInside(point) && !shifts.some((shift) => fits(point, shift))) return point;
  }
}
