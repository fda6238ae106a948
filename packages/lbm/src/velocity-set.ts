import { portable } from "@tenel/device";

export const velocitySetNames = ["D2Q9", "D3Q19", "D3Q27"] as const;

export type VelocitySetName = (typeof velocitySetNames)[number];

/** The directions of a lattice. Of n, direction q is opposite to n - 1 - q, and the middle rests. */
export interface VelocitySet {
  readonly name: VelocitySetName;
  readonly dimension: number;
  /** In sites per step, with a component for each axis. */
  readonly velocities: readonly (readonly number[])[];
  /** The populations of a fluid at rest with unit density. */
  readonly weights: readonly number[];
}

/** `weights` are those of the velocities with 0, 1, … components that are not zero. */
function velocitySet(name: VelocitySetName, dimension: number, weights: number[]): VelocitySet {
  const all = Array.from({ length: 3 ** dimension }, (_, q) =>
    Array.from({ length: dimension }, (_, axis) => (Math.floor(q / 3 ** axis) % 3) - 1),
  );
  const velocities = all.filter((c) => dot(c, c) < weights.length);
  return { name, dimension, velocities, weights: velocities.map((c) => weights[dot(c, c)]) };
}

export const velocitySets: Readonly<Record<VelocitySetName, VelocitySet>> = {
  D2Q9: velocitySet("D2Q9", 2, [4 / 9, 1 / 9, 1 / 36]),
  D3Q19: velocitySet("D3Q19", 3, [1 / 3, 1 / 18, 1 / 36]),
  D3Q27: velocitySet("D3Q27", 3, [8 / 27, 2 / 27, 1 / 54, 1 / 216]),
};

/** In sites per step. */
export const speedOfSound: number = Math.sqrt(1 / 3);

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, part, axis) => sum + part * b[axis], 0);
}

export function opposite({ velocities }: VelocitySet, q: number): number {
  return velocities.length - 1 - q;
}

export function directionOf({ velocities }: VelocitySet, velocity: readonly number[]): number {
  return velocities.findIndex((c) => c.every((part, axis) => part === velocity[axis]));
}

/** Makes a thing once for each set. A kernel is then compiled once, however many flows use it. */
export function perSet<T>(make: (set: VelocitySet) => T): (set: VelocitySet) => T {
  const made = new WeakMap<VelocitySet, T>();
  return (set) => {
    if (!made.has(set)) made.set(set, make(set));
    return made.get(set) as T;
  };
}

/** A kernel argument that gives the set as a constant, where its numbers would be variables. */
export const constantSet = perSet((set) =>
  portable(
    { set },
    ({ set }) =>
      (): VelocitySet =>
        set,
  ),
);
