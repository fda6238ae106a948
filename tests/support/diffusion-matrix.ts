import type { HostMatrix } from "@tenel/sparse-solvers";

export interface Diffusion {
  /** The number of cells along each axis. */
  readonly cells: readonly [number, number, number];
  /** At a point of the unit cube. 1 by default. */
  readonly conductivity?: (x: number, y: number, z: number) => number;
  /** Multiplies the conductivity along each axis. */
  readonly anisotropy?: readonly [number, number, number];
  /** In cells per unit of time, with first-order upwinding. */
  readonly velocity?: (x: number, y: number, z: number) => readonly number[];
}

/**
 * The 7-point matrix of v · ∇u - ∇ · (k ∇u) at unit spacing, with harmonic means between cells and
 * u = 0 one cell outside. An axis of one cell is left out.
 */
export function diffusionMatrix(problem: Diffusion): HostMatrix {
  const { cells, conductivity = () => 1, anisotropy = [1, 1, 1], velocity } = problem;
  const rows = cells[0] * cells[1] * cells[2];
  const strides = [1, cells[0], cells[0] * cells[1]];
  const indexOf = (row: number, axis: number) => Math.floor(row / strides[axis]) % cells[axis];
  const centre = (row: number, axis: number) => (indexOf(row, axis) + 0.5) / cells[axis];
  const at = <T>(field: (x: number, y: number, z: number) => T, row: number) =>
    field(centre(row, 0), centre(row, 1), centre(row, 2));
  const k = new Float64Array(rows).map((_, row) => at(conductivity, row));
  const offsets = new Int32Array(rows + 1);
  const columnIndices = new Int32Array(7 * rows);
  const values = new Float64Array(7 * rows);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const wind = velocity && at(velocity, row);
    let diagonal = 0;
    let diagonalEntry = 0;
    for (let side = -3; side <= 3; side++) {
      const axis = Math.abs(side) - 1;
      const step = Math.sign(side);
      if (side === 0) {
        diagonalEntry = count;
        columnIndices[count++] = row;
      } else if (cells[axis] > 1) {
        const index = indexOf(row, axis) + step;
        const other = index >= 0 && index < cells[axis] ? row + step * strides[axis] : row;
        const inflow = wind ? Math.max(0, -step * wind[axis]) : 0;
        const link = (2 * anisotropy[axis]) / (1 / k[row] + 1 / k[other]) + inflow;
        diagonal += link;
        if (other === row) continue;
        columnIndices[count] = other;
        values[count++] = -link;
      }
    }
    values[diagonalEntry] = diagonal;
    offsets[row + 1] = count;
  }
  return {
    rows,
    columns: rows,
    offsets,
    columnIndices: columnIndices.subarray(0, count),
    values: values.subarray(0, count),
  };
}

/** ‖b - A x‖ / ‖b‖, by plain host code that shares nothing with the solvers. */
export function relativeResidual(matrix: HostMatrix, b: ArrayLike<number>, x: ArrayLike<number>) {
  const { rows, offsets, columnIndices, values } = matrix;
  let [square, reference] = [0, 0];
  for (let row = 0; row < rows; row++) {
    let residual = b[row];
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      residual -= values[entry] * x[columnIndices[entry]];
    }
    square += residual ** 2;
    reference += b[row] ** 2;
  }
  return Math.sqrt(square / reference);
}
