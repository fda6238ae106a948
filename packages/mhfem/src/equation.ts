import type { DeviceArray } from "@tenel/device";
import type { Quantity } from "@tenel/time-stepping";
import type { BoundaryCondition } from "./boundary-conditions.ts";
import type { Coefficient, Material, Tensor } from "./coefficient.ts";

/**
 * A velocity: one coefficient for each axis, or an array with a value for each face of the mesh,
 * along `mesh.faceGeometry.normals`. The array stays the caller's, who may change it between
 * steps. It holds m/s as `normalVelocity`, and that times the face's measure as `flux`.
 */
export type Velocity<M = Material> =
  | readonly Coefficient<M>[]
  | { readonly normalVelocity: DeviceArray }
  | { readonly flux: DeviceArray };

/** The terms of equation i in one unknown Z_j. */
export interface Terms<M = Material> {
  /** N in N ∂Z/∂t. By default 1 for the equation's own unknown. */
  readonly storage?: Coefficient<M>;
  /** u in the non-conservative u · ∇Z, which keeps a constant in any velocity field. */
  readonly advection?: Velocity<M>;
  /** a in ∇ · (Z a), which keeps the amount in any velocity field. */
  readonly conservativeAdvection?: Velocity<M>;
  /** D in -∇ · (m D ∇Z). */
  readonly diffusivity?: Coefficient<M> | Tensor<M>;
  /** r in r Z. */
  readonly reaction?: Coefficient<M>;
}

/**
 * Equation i of the system (4.1) of Klinkovský's dissertation, with sums over the unknowns j:
 *
 *     Σ N ∂Z/∂t + Σ u · ∇Z + ∇ · [m (w - Σ D ∇Z) + Σ Z a] + Σ r Z = f
 */
export interface Equation<M = Material> extends Terms<M> {
  /** Of the equation's own unknown, and of the model's field that holds it. */
  readonly name: string;
  /** Of the unknown. Empty by default. */
  readonly unit?: string;
  /** A magnitude of the unknown that only a blown-up solution exceeds. */
  readonly limit?: number;
  /** The unknown at time 0: a quantity, or a value for each cell. 0 by default. */
  readonly initial?: Quantity | ArrayLike<number>;
  /** m, which is taken from upwind. 1 by default. */
  readonly mobility?: Coefficient<M>;
  /** w, with one coefficient for each axis: the part of the flux that gravity drives, say. */
  readonly drift?: readonly Coefficient<M>[];
  /** f. */
  readonly source?: Coefficient<M>;
  /**
   * What the equation conserves, per unit volume, for the budget: a function whose derivatives are
   * the storage coefficients. It is needed only where those depend on the unknowns.
   */
  readonly amount?: Coefficient<M>;
  /** Whether to keep m (w - Σ D ∇Z) of each step, for `model.flux`. */
  readonly keepFlux?: boolean;
  /** The terms in other unknowns, by their names. */
  readonly coupling?: Readonly<Record<string, Terms<M>>>;
  /** By face group; the first match wins. The rest of the boundary has no diffusive flux. */
  readonly boundaries?: Readonly<Record<string, BoundaryCondition<M>>>;
}
