/**
 * If the line through a point along an axis crosses the triangle at `corners[at .. at + 9]`, adds
 * the way that it faces to `counts[0]` (before the point) or `counts[1]` (after it).
 *
 * A line that meets an edge or a vertex is taken to pass by at (ε, ε²) (Edelsbrunner and Mücke
 * 1990). With exact signs, it then crosses just one of the triangles that meet there.
 */
export function crossTriangle(
  corners: Float64Array,
  at: number,
  point: Float64Array,
  axis: number,
  counts: Int32Array,
): void {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  let facing = 0;
  let depth = 0;
  for (let k = 0; k < 3; k++) {
    const a = at + 3 * ((k + 1) % 3);
    const b = at + 3 * ((k + 2) % 3);
    const au = corners[a + u] - point[u];
    const av = corners[a + v] - point[v];
    const bu = corners[b + u] - point[u];
    const bv = corners[b + v] - point[v];
    // Rounding keeps the order of two products, so only equal ones need a closer look.
    const weight = au * bv - av * bu || productError(au, bv) - productError(av, bu);
    const side = Math.sign(weight || av - bv || bu - au);
    if (side === 0 || side === -facing) return;
    facing = side;
    depth += weight * (corners[at + 3 * k + axis] - point[axis]);
  }
  counts[depth * facing > 0 ? 1 : 0] += facing;
}

/** What rounding took from a · b, exactly (Dekker 1971). */
function productError(a: number, b: number): number {
  const splitter = 2 ** 27 + 1;
  const aHigh = splitter * a - (splitter * a - a);
  const bHigh = splitter * b - (splitter * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
