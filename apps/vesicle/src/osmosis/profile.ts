import type { Grid } from "@tenel/ndarray";
import { outlineOf } from "../plane-outline.ts";

/** In units of ε. Further out, the profile is within 1e-8 of ±1. */
const reach = 14;

/** tanh(d / √2ε), with d the distance to the zero level of `levels`, and 1 where they are negative. */
export function profileOf(grid: Grid, levels: Float64Array, width: number): Float64Array {
  const squares = new Float64Array(grid.size).fill(Infinity);
  const around = (axis: number, at: number): number[] =>
    [-1, 1].map((way) => {
      const index = Math.round((at + way * reach * width - grid.min[axis]) / grid.spacing);
      return Math.max(0, Math.min(grid.shape[axis], index));
    });
  for (const [x0, y0, x1, y1] of outlineOf(grid, levels)) {
    const [[left, right], [bottom, top]] = [around(0, x0), around(1, y0)];
    const [dx, dy] = [x1 - x0, y1 - y0];
    for (let j = bottom; j < top; j++) {
      for (let i = left; i < right; i++) {
        const [x, y] = [grid.coordinate(0, i) - x0, grid.coordinate(1, j) - y0];
        const share = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
        const site = i + grid.shape[0] * j;
        squares[site] = Math.min(squares[site], (x - share * dx) ** 2 + (y - share * dy) ** 2);
      }
    }
  }
  return squares.map((square, site) =>
    Math.tanh(((levels[site] < 0 ? 1 : -1) * Math.sqrt(square / 2)) / width),
  );
}
