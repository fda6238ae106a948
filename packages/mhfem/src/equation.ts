import type { DeviceArray } from "@tenel/device";
import type { Quantity } from "@tenel/time-stepping";
import type { BoundaryCondition } from "./boundary-conditions.ts";

/**
 * A constant, or a portable function of position, time and the unknowns, which come in the order
 * of the equations. Declare only the parameters that it needs: with three it is evaluated once.
 */
export type Coefficient =
  number | ((x: number, y: number, z: number, t: number, unknowns: readonly number[]) => number);

/**
 * A velocity: one coefficient for each axis, or an array with a value for each face of the mesh,
 * along `mesh.faceGeometry.normals`. The array stays the caller's, who may change it between
 * steps. It holds m/s as `normalVelocity`, and that times the face's measure as `flux`.
 */
export type Velocity =
  | readonly Coefficient[]
  | { readonly normalVelocity: DeviceArray }
  | { readonly flux: DeviceArray };

/** The terms of equation i in one unknown Z_j. */
export interface Terms {
  /** N in N ∂Z/∂t. By default 1 for the equation's own unknown. */
  readonly storage?: Coefficient;
  /** u in the non-conservative u · ∇Z, which keeps a constant in any velocity field. */
  readonly advection?: Velocity;
  /** a in ∇ · (Z a), which keeps the amount in any velocity field. */
  readonly conservativeAdvection?: Velocity;
  /** D in -∇ · (m D ∇Z). */
  readonly diffusivity?: Coefficient;
  /** r in r Z. */
  readonly reaction?: Coefficient;
}

/**
 * Equation i of the system (4.1) of Klinkovský's dissertation, with sums over the unknowns j:
 *
 *     Σ N ∂Z/∂t + Σ u · ∇Z + ∇ · [m (w - Σ D ∇Z) + Σ Z a] + Σ r Z = f
 */
export interface Equation extends Terms {
  /** Of the equation's own unknown, and of the model's field that holds it. */
  readonly name: string;
  /** Of the unknown. Empty by default. */
  readonly unit?: string;
  /** A magnitude of the unknown that only a blown-up solution exceeds. */
  readonly limit?: number;
  /** The unknown at time 0: a quantity, or a value for each cell. 0 by default. */
  readonly initial?: Quantity | ArrayLike<number>;
  /** m, which is taken from upwind. 1 by default. */
  readonly mobility?: Coefficient;
  /** w, with one coefficient for each axis: the part of the flux that gravity drives, say. */
  readonly drift?: readonly Coefficient[];
  /** f. */
  readonly source?: Coefficient;
  /** The terms in other unknowns, by their names. */
  readonly coupling?: Readonly<Record<string, Terms>>;
  /** By face group; the first match wins. The rest of the boundary has no diffusive flux. */
  readonly boundaries?: Readonly<Record<string, BoundaryCondition>>;
}

export interface MixedHybridOptions {
  readonly equations: readonly Equation[];
  /** In s. It can be changed between steps. */
  readonly timeStep: number;
  /** Of advection. `explicit`, the default, needs a Courant number of at most 1. */
  readonly upwind?: "explicit" | "implicit";
  /** Whether local matrices are lumped, which keeps diffusion monotone. They are by default. */
  readonly lumping?: boolean;
  /**
   * The unknowns of the linear system; the solution is the same. `cells` is several times faster,
   * and is the default where it is possible: for one equation with lumping.
   */
  readonly system?: "cells" | "faces";
  /** Of the linear solve, relative to the step's change. By default 1e-10, or 1e-5 in f32. */
  readonly tolerance?: number;
  /** Of one linear solve. 10,000 by default. */
  readonly maxIterations?: number;
}

/**
 * Where the amount of one equation went since time 0. With a constant storage coefficient,
 * amount - initialAmount = divergence + production - totalOutflow.
 */
export interface Budget {
  /** ∫ Σ N Z dV now. */
  readonly amount: number;
  readonly initialAmount: number;
  /** ∫∫ Q · n dS dt over each face group's boundary faces, by advection and diffusion. */
  readonly outflow: Readonly<Record<string, number>>;
  /** The same over the whole boundary. */
  readonly totalOutflow: number;
  /** ∫∫ Σ Z ∇ · u dV dt: what non-conservative advection made. */
  readonly divergence: number;
  /** ∫∫ (f - Σ r Z) dV dt. */
  readonly production: number;
}
