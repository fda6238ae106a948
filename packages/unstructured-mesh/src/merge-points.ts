import { renumberPoints } from "./inherit.ts";
import { Mesh } from "./mesh.ts";

/** Joins points with exactly equal coordinates. The first of them stays, with its data. */
export function mergePoints(mesh: Mesh): Mesh {
  const { points, pointCount } = mesh;
  const bits = Math.ceil(Math.log2(pointCount)) + 1;
  const table = new Int32Array(2 ** bits).fill(-1);
  const numbers = new Int32Array(pointCount);
  const kept = new Int32Array(pointCount);
  const position = new Float64Array(3);
  const words = new Int32Array(position.buffer);
  const isHere = (point: number): boolean =>
    points[3 * point] === position[0] &&
    points[3 * point + 1] === position[1] &&
    points[3 * point + 2] === position[2];
  let count = 0;
  for (let point = 0; point < pointCount; point++) {
    // Adding zero gives -0 the bits of 0.
    for (let axis = 0; axis < 3; axis++) position[axis] = points[3 * point + axis] + 0;
    let hash = 0;
    for (let i = 0; i < 6; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[i], 0x9e3779b1);
    let slot = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> (32 - bits);
    while (table[slot] >= 0 && !isHere(table[slot])) slot = (slot + 1) % table.length;
    if (table[slot] < 0) {
      table[slot] = point;
      kept[count] = point;
      numbers[point] = count++;
    } else numbers[point] = numbers[table[slot]];
  }
  if (count === pointCount) return mesh;
  return new Mesh(renumberPoints(mesh.data, kept.subarray(0, count), numbers));
}
