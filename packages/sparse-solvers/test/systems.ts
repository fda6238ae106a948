import { diffusionMatrix, relativeResidual } from "@tenel/tests/diffusion-matrix";
import { fromTriplets } from "../src/index.ts";

export { diffusionMatrix, relativeResidual };

/** The nonzero entries of a list of rows. */
export function fromDense(lines) {
  const entries = lines.flatMap((line, i) => line.map((a, j) => [i, j, a]));
  return fromEntries(
    lines.length,
    entries.filter(([, , a]) => a !== 0),
    lines[0].length,
  );
}

/** From a list of [row, column, value]. */
export function fromEntries(rows, entries, columns = rows) {
  const [rowIndices, columnIndices, values] = [0, 1, 2].map((k) => entries.map((it) => it[k]));
  return fromTriplets({ rows, columns, rowIndices, columnIndices, values });
}

export function entriesOf({ rows, offsets, columnIndices, values }) {
  const entries = [];
  for (let row = 0; row < rows; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      entries.push([row, columnIndices[at], values[at]]);
    }
  }
  return entries;
}

export function toDense(matrix) {
  const lines = Array.from({ length: matrix.rows }, () => new Array(matrix.columns).fill(0));
  for (const [i, j, a] of entriesOf(matrix)) lines[i][j] += a;
  return lines;
}

/** The matrix with each value replaced by `change(value, row, column)`. */
export function changed(matrix, change) {
  return {
    ...matrix,
    values: Float64Array.from(entriesOf(matrix), ([i, j, a]) => change(a, i, j)),
  };
}

/** The Laplacian with no flux through its boundary, whose null space is the constants. */
export function neumannMatrix(cells) {
  const matrix = diffusionMatrix({ cells });
  const { offsets } = matrix;
  return changed(matrix, (a, i, j) => (i === j ? offsets[i + 1] - offsets[i] - 1 : a));
}

export const wavy = (rows) => Float64Array.from({ length: rows }, (_, i) => 1 + Math.sin(i * i));

/** Solves from zero, and recomputes the residual on the host. */
export async function solveWith(solver, host, b = wavy(host.rows)) {
  const { device, precision, columns } = solver.operator;
  const [right, x] = [device.upload(precision, b), device.allocate(precision, columns)];
  const result = await solver.solve(right, x);
  const trueResidual = relativeResidual(host, b, await x.read());
  for (const resource of [solver, right, x]) resource.dispose();
  return { ...result, trueResidual };
}
