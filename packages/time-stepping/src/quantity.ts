/**
 * A number, or a portable function of position (m) and time (s). A function that declares fewer
 * than four parameters counts as steady.
 */
export type Quantity = number | ((x: number, y: number, z: number, t: number) => number);

/** The value of a quantity, on the host or in a kernel. */
export function quantityAt(quantity: Quantity, x: number, y: number, z: number, t: number): number {
  return typeof quantity === "function" ? quantity(x, y, z, t) : quantity;
}

export function isSteady(quantity: Quantity): boolean {
  return typeof quantity === "number" || quantity.length < 4;
}
