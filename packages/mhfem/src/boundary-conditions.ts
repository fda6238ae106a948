import type { Coefficient, Material } from "./coefficient.ts";

/**
 * Made by `fixedValue`, `diffusiveFlux` or `totalFlux`. Its functions get the centre of a face, and
 * the unknowns and the material of the cell behind it.
 */
export interface BoundaryCondition<M = Material> {
  readonly type: "fixedValue" | "diffusiveFlux" | "totalFlux";
  /** The unknown on the boundary, or in what flows in through it. */
  readonly value?: Coefficient<M>;
  /** Outward, per unit area. */
  readonly flux?: Coefficient<M>;
  readonly inflowMobility?: Coefficient<M>;
}

interface Inflow<M> {
  /** m of what flows in. By default the equation's mobility at the values given on the face. */
  readonly inflowMobility?: Coefficient<M>;
}

/** Z = value. */
export function fixedValue<M = object>(
  value: Coefficient<M>,
  { inflowMobility }: Inflow<M> = {},
): BoundaryCondition<M> {
  return { type: "fixedValue", value, inflowMobility };
}

/**
 * (w - Σ D ∇Z) · n = flux, outward and without the mobility. What flows in here carries the
 * `inflowValue`, or else the value of the cell that it enters.
 */
export function diffusiveFlux<M = object>(
  flux: Coefficient<M>,
  { inflowValue, inflowMobility }: Inflow<M> & { readonly inflowValue?: Coefficient<M> } = {},
): BoundaryCondition<M> {
  return { type: "diffusiveFlux", flux, value: inflowValue, inflowMobility };
}

/** [m (w - Σ D ∇Z) + Σ Z (a + u)] · n = flux, outward. */
export function totalFlux<M = object>(
  flux: Coefficient<M>,
  { inflowMobility }: Inflow<M> = {},
): BoundaryCondition<M> {
  return { type: "totalFlux", flux, inflowMobility };
}
