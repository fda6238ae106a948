import type { Grid } from "@tenel/ndarray";

/**
 * Values, negative inside, whose piecewise linear zero contour follows the surface φ = 0. They are
 * the distance −atanh φ, which is nearly linear between sites, less h²/12 of its Laplacian. That is
 * the mean error of linear interpolation, which would draw the contour inside a convex surface.
 */
export function contourValues(grid: Grid, phase: ArrayLike<number>): Float64Array {
  const distance = Float64Array.from(phase, (value) =>
    Math.atanh(Math.max(-0.999, Math.min(0.999, -value))),
  );
  const values = distance.slice();
  let stride = 1;
  for (const sites of grid.shape) {
    for (let site = 0; site < grid.size; site++) {
      const index = Math.floor(site / stride) % sites;
      if (index === 0 || index === sites - 1) continue;
      values[site] -= (distance[site - stride] - 2 * distance[site] + distance[site + stride]) / 12;
    }
    stride *= sites;
  }
  return values;
}
