/** Three coordinates, for code that runs once in a while. Hot loops use flat arrays. */
export type Vector = readonly number[];

export function pointAt(points: Float64Array, point: number): Vector {
  return [points[3 * point], points[3 * point + 1], points[3 * point + 2]];
}

export function minus(a: Vector, b: Vector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function inner(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: Vector): number {
  return Math.sqrt(inner(a, a));
}

export function mean(vectors: readonly Vector[]): Vector {
  return [0, 1, 2].map((axis) => vectors.reduce((sum, v) => sum + v[axis], 0) / vectors.length);
}
