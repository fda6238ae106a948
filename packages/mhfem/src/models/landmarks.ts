import { type Quantity, quantityAt } from "@tenel/time-stepping";
import type { Bounds } from "@tenel/unstructured-mesh";

/** Along each axis, and off the middle and the sides, where wells make formulas singular. */
const shares = [0.382, 0.618, 0.146, 0.854, 0.021, 0.979];

/**
 * The finite values of a quantity at time 0, at some points of a box. In the box around a whole
 * mesh, they give all its pieces the same idea of the quantity without a word between them.
 */
export function valuesAtLandmarks(quantity: Quantity, { min, max }: Bounds): number[] {
  const [xs, ys, zs] = min.map((low, axis) => shares.map((s) => low + s * (max[axis] - low)));
  const values = zs.flatMap((z) =>
    ys.flatMap((y) => xs.map((x) => quantityAt(quantity, x, y, z, 0))),
  );
  return values.filter(Number.isFinite);
}
