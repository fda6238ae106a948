import { listOf } from "@tenel/unstructured-mesh";
import type { Elements } from "./elements.ts";
import { mirrorOrders, shape } from "./shapes.ts";

/** The corners next to corner 0, in an order that is right-handed in a valid cell. */
const neighbours: Readonly<Record<number, readonly number[]>> = {
  [shape.tetra]: [1, 2, 3],
  [shape.hexahedron]: [1, 3, 4],
  [shape.wedge]: [2, 1, 3],
  [shape.pyramid]: [1, 3, 4],
};

/**
 * Mirrors all solids of one shape, in place, if most are left-handed: programs disagree on which
 * way round some shapes go. Single inverted cells stay inverted. Tells whether it did.
 */
export function mirrorIfLeftHanded(elements: Elements, type: number): boolean {
  const { cellTypes, points, offsets, connectivity } = elements;
  const [a, b, c] = neighbours[type];
  let first = 0;
  const edge = (corner: number, axis: number): number =>
    points[3 * connectivity[first + corner] + axis] - points[3 * connectivity[first] + axis];
  let votes = 0;
  for (let cell = 0; cell < cellTypes.length; cell++) {
    if (cellTypes[cell] !== type) continue;
    first = offsets[cell];
    let determinant = 0;
    for (let x = 0; x < 3; x++) {
      const [y, z] = [(x + 1) % 3, (x + 2) % 3];
      determinant += edge(a, x) * (edge(b, y) * edge(c, z) - edge(b, z) * edge(c, y));
    }
    votes += Math.sign(determinant);
  }
  if (!(votes < 0)) return false;
  for (let cell = 0; cell < cellTypes.length; cell++) {
    if (cellTypes[cell] !== type) continue;
    const corners = listOf(elements, cell);
    corners.set(mirrorOrders[type].map((corner) => corners[corner]));
  }
  return true;
}
