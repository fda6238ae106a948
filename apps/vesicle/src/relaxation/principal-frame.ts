import type { Mesh } from "@tenel/unstructured-mesh";

/** The centroid and the principal axes of a surface's area. */
export interface PrincipalFrame {
  readonly centre: readonly number[];
  /** Unit vectors, from the one along which the surface spreads least to the one of the most. */
  readonly axes: readonly (readonly number[])[];
  /** The root mean square of the distance from the centre along each. */
  readonly spreads: readonly number[];
}

const xyz = [0, 1, 2];

/** Of a surface of triangles. */
export function principalFrame({ points, connectivity, cellGeometry }: Mesh): PrincipalFrame {
  const { measures, centroids } = cellGeometry;
  const area = measures.reduce((sum, part) => sum + part);
  const mean = (value: (cell: number) => number): number =>
    measures.reduce((sum, part, cell) => sum + part * value(cell), 0) / area;
  const centre = xyz.map((i) => mean((cell) => centroids[3 * cell + i]));
  const moment = (cell: number, i: number, j: number): number => {
    let sum = 9 * (centroids[3 * cell + i] - centre[i]) * (centroids[3 * cell + j] - centre[j]);
    for (let k = 3 * cell; k < 3 * cell + 3; k++) {
      const at = 3 * connectivity[k];
      sum += (points[at + i] - centre[i]) * (points[at + j] - centre[j]);
    }
    return sum / 12;
  };
  const moments = xyz.map((i) => xyz.map((j) => mean((cell) => moment(cell, i, j))));
  const vectors = diagonalise(moments);
  const order = xyz.toSorted((i, j) => moments[i][i] - moments[j][j]);
  const spreads = order.map((i) => Math.sqrt(moments[i][i]));
  return { centre, axes: order.map((i) => vectors[i]), spreads };
}

/** Jacobi's rotations, in place. Returns the eigenvectors. */
function diagonalise(matrix: number[][]): number[][] {
  const vectors = xyz.map((i) => xyz.map((j): number => (i === j ? 1 : 0)));
  for (let turn = 0; turn < 30; turn++) {
    const [p, q] = [turn % 3, (turn + 1) % 3];
    const angle = Math.atan((2 * matrix[p][q]) / (matrix[p][p] - matrix[q][q])) / 2 || 0;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const rotate = (a: number, b: number): number[] => [cos * a + sin * b, cos * b - sin * a];
    for (const k of xyz) [matrix[k][p], matrix[k][q]] = rotate(matrix[k][p], matrix[k][q]);
    for (const rows of [matrix, vectors]) {
      for (const k of xyz) [rows[p][k], rows[q][k]] = rotate(rows[p][k], rows[q][k]);
    }
  }
  return vectors;
}
