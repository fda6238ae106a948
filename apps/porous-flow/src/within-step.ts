import { portable } from "@tenel/device";
import { isSteady, type Quantity, quantityAt } from "@tenel/time-stepping";

/**
 * A step reads sources at its start and boundaries at its end. We read both just inside it, so that
 * `t < 60` and `t <= 60` switch alike where a step ends at 60 s, and whatever the rounding of t.
 */
export function withinStep(quantity: Quantity, from: "start" | "end"): Quantity {
  if (isSteady(quantity)) return quantity;
  const stretch = from === "start" ? 1 + 1e-12 : 1 - 1e-12;
  return portable({ quantity, quantityAt, stretch }, ({ quantity, quantityAt, stretch }) => {
    return (x: number, y: number, z: number, t: number) =>
      quantityAt(quantity, x, y, z, stretch * t);
  });
}
