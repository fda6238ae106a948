import type { Grid } from "@tenel/ndarray";
import { type Element, modeValues } from "./element.ts";

type Level = (x: number, y: number) => number;

/** The modes of a function's projection, cell after cell. */
export function projectOnCells(grid: Grid, element: Element, level: Level): Float64Array {
  const count = element.modes.length;
  const modes = new Float64Array(count * grid.size);
  for (let cell = 0; cell < grid.size; cell++) {
    const centre = grid.position(cell);
    for (const [p, point] of element.points.entries()) {
      const [x, y = 0] = point.map((at, axis) => centre[axis] + at * grid.spacing);
      const value = level(x, y);
      if (!Number.isFinite(value)) {
        throw new RangeError(
          `level is ${value} at (${x}, ${y}); it must be finite in the whole box`,
        );
      }
      for (const [m, mode] of element.values[p].entries()) {
        modes[cell * count + m] += element.weights[p] * mode * value;
      }
    }
  }
  return modes;
}

/** The function with these modes. Outside the box it continues the nearest cell's polynomial. */
export function functionOf(
  grid: Grid,
  element: Element,
  modes: ArrayLike<number>,
): (x: number, y?: number) => number {
  return (x, y = 0) => {
    const places = grid.min.map((low, axis) => ([x, y][axis] - low) / grid.spacing);
    const index = places.map((at, a) => Math.max(0, Math.min(grid.shape[a] - 1, Math.floor(at))));
    const first = (index[0] + grid.shape[0] * (index[1] ?? 0)) * element.modes.length;
    const point = places.map((at, axis) => at - index[axis] - 0.5);
    return modeValues(element.modes, point).reduce((sum, v, m) => sum + v * modes[first + m], 0);
  };
}
