/** The square of the distance from a point to the triangle at `corners[at .. at + 9]`. */
export function squareDistance(corners: Float64Array, at: number, point: Float64Array): number {
  const ux = corners[at + 3] - corners[at];
  const uy = corners[at + 4] - corners[at + 1];
  const uz = corners[at + 5] - corners[at + 2];
  const vx = corners[at + 6] - corners[at];
  const vy = corners[at + 7] - corners[at + 1];
  const vz = corners[at + 8] - corners[at + 2];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const normal = nx * nx + ny * ny + nz * nz;
  // The normal of a sliver is mostly rounding, and its edges are as near as it is.
  const isSliver = normal <= 1e-20 * (ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz);
  let best = Infinity;
  let height = 0;
  for (let k = 0; k < 3; k++) {
    const a = at + 3 * k;
    const b = at + 3 * ((k + 1) % 3);
    const ex = corners[b] - corners[a];
    const ey = corners[b + 1] - corners[a + 1];
    const ez = corners[b + 2] - corners[a + 2];
    const px = point[0] - corners[a];
    const py = point[1] - corners[a + 1];
    const pz = point[2] - corners[a + 2];
    height = nx * px + ny * py + nz * pz;
    const inwards = nx * (ey * pz - ez * py) + ny * (ez * px - ex * pz) + nz * (ex * py - ey * px);
    if (inwards > 0 && !isSliver) continue;
    const along = ex * px + ey * py + ez * pz;
    const share = along <= 0 ? 0 : Math.min(1, along / (ex * ex + ey * ey + ez * ez));
    const dx = px - share * ex;
    const dy = py - share * ey;
    const dz = pz - share * ez;
    best = Math.min(best, dx * dx + dy * dy + dz * dz);
  }
  return best < Infinity ? best : (height * height) / normal;
}
