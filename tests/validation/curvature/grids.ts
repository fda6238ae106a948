import { Grid } from "@tenel/ndarray";

/** The cells of a square or a cube about the origin. */
export function cells(half, spacing, dimension = 2) {
  const corner = (sign) => Array(dimension).fill(sign * half);
  return new Grid({ min: corner(-1), max: corner(1), spacing });
}

/** The papers' unknowns are the inner nodes of such a square; its outer nodes are our ghosts. */
export const innerNodes = (half, spacing) => cells(half - spacing / 2, spacing);

export const valuesOf = (flow) => flow.field(flow.fieldNames[0]).components[0].read();

/** Where the values change sign between neighbouring sites, by linear interpolation. */
export function crossings(grid, values) {
  const points = [];
  for (let [axis, stride] = [0, 1]; axis < grid.dimension; stride *= grid.shape[axis++]) {
    for (let site = 0; site < grid.size; site++) {
      if (Math.floor(site / stride) % grid.shape[axis] === grid.shape[axis] - 1) continue;
      const [here, there] = [values[site], values[site + stride]];
      if (here < 0 === there < 0) continue;
      const point = grid.position(site);
      point[axis] += (grid.spacing * here) / (here - there);
      points.push(point);
    }
  }
  return points;
}

/** NaN if there is nothing, so that a curve that has vanished passes no check. */
export const largestOf = (values) =>
  values.length > 0 ? values.reduce((a, b) => Math.max(a, b)) : Number.NaN;

export const radiusError = (grid, values, radius) =>
  largestOf(crossings(grid, values).map((point) => Math.abs(Math.hypot(...point) - radius)));
