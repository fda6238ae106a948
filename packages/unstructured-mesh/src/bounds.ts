/** A box with its sides along the axes, in m. It is unbounded along axes that it leaves out. */
export interface Bounds {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

/** The box around the points, with three coordinates. */
export function boundsOf(points: Float64Array): Bounds {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i++) {
    min[i % 3] = Math.min(min[i % 3], points[i]);
    max[i % 3] = Math.max(max[i % 3], points[i]);
  }
  return { min, max };
}

/** How many of x, y and z it takes to tell the points in a box apart, and at least `least`. */
export function spannedAxes({ min, max }: Bounds, least: number): number {
  const extents = max.map((high, axis) => high - min[axis]);
  let count = 3;
  while (count > least && extents[count - 1] <= 1e-12 * Math.max(...extents)) count--;
  return count;
}
