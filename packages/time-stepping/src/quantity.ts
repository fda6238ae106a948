/**
 * A number, or a portable function of position (m) and time (s). A function that declares fewer
 * than four parameters counts as steady.
 */
export type Quantity = number | ((x: number, y: number, z: number, t: number) => number);

/** The value of a quantity, on the host or in a kernel. */
export function quantityAt(quantity: Quantity, x: number, y: number, z: number, t: number): number {
  return typeof quantity === "function" ? quantity(x, y, z, t) : quantity;
}

/** Whether a quantity cannot depend on anything after its position. */
export function isSteady(quantity: number | ((...parameters: never[]) => number)): boolean {
  if (typeof quantity === "number") return true;
  // `length` counts neither a parameter with a default, nor those after it, nor a rest parameter.
  return quantity.length < 4 && !/^[^)]*(=(?!>)|\.\.\.)/.test(String(quantity));
}
