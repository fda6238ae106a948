// Solves −u″ = 2 with u(0) = u(1) = 0. Differences are exact for its solution, u = x (1 − x).
import { type Solution, solve, type Triplets } from "@tenel/sparse-solvers";

const rows = 99;
const entries = Array.from({ length: rows }, (_, i) => [
  [i, i - 1, -1],
  [i, i, 2],
  [i, i + 1, -1],
])
  .flat()
  .filter(([, column]) => column >= 0 && column < rows);
const [rowIndices, columnIndices, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
const matrix: Triplets = { rows, rowIndices, columnIndices, values };
const b = new Float64Array(rows).fill(2 / (rows + 1) ** 2);
const { x, converged, iterations }: Solution = await solve(matrix, b, { method: "cg" });
console.log(JSON.stringify({ converged, iterations, middle: x[49] }));

// @ts-expect-error: if the package's types were lost, this would pass.
export const wrong = () => solve(matrix, b, { method: "no such method" });
