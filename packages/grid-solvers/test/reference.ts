import { Grid } from "@tenel/ndarray";

export function gridOf(shape, spacing) {
  return new Grid({ min: shape.map(() => 0), max: shape.map((n) => n * spacing), spacing });
}

/** Repeatable numbers between -1 and 1. */
export function noise(length) {
  return Array.from({ length }, (_, i) => (43758.5453 * Math.sin(12.9898 * (i + 1))) % 1);
}

export function largestDifference(actual, expected) {
  return expected.reduce((worst, value, i) => Math.max(worst, Math.abs(actual[i] - value)), 0);
}

/** a u - div(b grad u) on the host, by ghost cells. `b` takes the two sites of a face. */
export function applyOperator(grid, boundaries, a, b, u) {
  return u.map((value, site) => {
    let [sum, stride] = [(a[site] ?? a) * value, 1];
    grid.shape.forEach((n, axis) => {
      const index = Math.floor(site / stride) % n;
      [-1, 1].forEach((step, side) => {
        const entry = boundaries[axis];
        const boundary = typeof entry === "string" ? entry : entry[side];
        const isWall = boundary !== "periodic" && (index + step < 0 || index + step >= n);
        const other = isWall ? site : site + (((index + step + n) % n) - index) * stride;
        const beyond = isWall && boundary === "dirichlet" ? -value : u[other];
        sum += (b(site, other) * (value - beyond)) / grid.spacing ** 2;
      });
      stride *= n;
    });
    return sum;
  });
}
