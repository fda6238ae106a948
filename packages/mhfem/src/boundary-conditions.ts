import type { Quantity } from "@tenel/time-stepping";

/** Made by `fixedValue`, `diffusiveFlux` or `totalFlux`. */
export interface BoundaryCondition {
  readonly type: "fixedValue" | "diffusiveFlux" | "totalFlux";
  /** The unknown on the boundary, or in what flows in through it. */
  readonly value?: Quantity;
  /** Outward, per unit area. */
  readonly flux?: Quantity;
}

/** Z = value. */
export function fixedValue(value: Quantity): BoundaryCondition {
  return { type: "fixedValue", value };
}

/**
 * (w - Σ D ∇Z) · n = flux, outward and without the mobility. What flows in here carries the
 * `inflowValue`, or else the value of the cell that it enters.
 */
export function diffusiveFlux(
  flux: Quantity,
  options: { readonly inflowValue?: Quantity } = {},
): BoundaryCondition {
  return { type: "diffusiveFlux", flux, value: options.inflowValue };
}

/** [m (w - Σ D ∇Z) + Σ Z (a + u)] · n = flux, outward. */
export function totalFlux(flux: Quantity): BoundaryCondition {
  return { type: "totalFlux", flux };
}
