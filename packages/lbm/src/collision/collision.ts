import type { VelocitySet } from "../velocity-set.ts";

/** The density less 1, and the velocity, in lattice units. */
export interface Macroscopic {
  readonly excess: number;
  readonly velocity: number[];
}

/**
 * A portable function that relaxes a site's populations in place, and gives them the momentum of
 * one step's acceleration. They are stored less their weights. `rate` sets the viscosity,
 * ν = (1/rate - 1/2) / 3. It returns the state half-way through the acceleration.
 */
export type Collide = (f: number[], rate: number, acceleration: number[]) => Macroscopic;

/** A collision operator. It throws a `RangeError` for a set that it cannot work on. */
export type Collision = (set: VelocitySet) => Collide;
