import { portable } from "@tenel/device";
import { dot, perSet, type VelocitySet } from "../velocity-set.ts";
import type { Collide, Collision, Macroscopic } from "./collision.ts";
import { fromCumulants, orders, toCumulants } from "./cumulants-of-moments.ts";
import { toMoments, toPopulations } from "./moments.ts";

/**
 * Relaxes the second-order cumulants. The terms in u² times the strain rate make up for the cubic
 * moments that the lattice lacks, so that the viscosity does not depend on the frame. Returns the
 * strain rates ∂u_a/∂x_a that the cumulants tell of.
 */
function relaxStress(c: number[], u: number[], rate: number, bulkRate: number): number[] {
  const sum = (parts: number[]): number => parts.reduce((all, part) => all + part, 0);
  const share = 1 / u.length;
  const diagonal = u.map((_, axis) => 2 * 3 ** axis);
  const trace = sum(diagonal.map((at) => c[at]));
  const deviator = diagonal.map((at) => c[at] - trace * share);
  const strain = deviator.map((part) => -1.5 * rate * part - 1.5 * share * bulkRate * trace);
  const cubic = strain.map((part, axis) => part * u[axis] ** 2);
  let mean = 1.5 * share * (bulkRate - rate) * sum(cubic);
  if (bulkRate !== 1) mean += (1 - bulkRate) * share * trace;
  diagonal.forEach((at, axis) => {
    c[at] = (1 - rate) * deviator[axis] - (3 - 1.5 * rate) * cubic[axis] + mean;
  });
  for (const shear of [4, 10, 12]) if (shear < c.length) c[shear] *= 1 - rate;
  return strain;
}

/**
 * The transforms for a set. D3Q19 is D3Q27 with empty corners, and those stay empty if the moments
 * with an order along all three axes are zero.
 */
const transformsOf = perSet(({ dimension, velocities }: VelocitySet) => {
  const places = velocities.map((c) =>
    dot(
      c.map((part) => part + 1),
      [1, 3, 9],
    ),
  );
  const all = Array.from({ length: 3 ** dimension }, (_, at) => at);
  const isMixed = (at: number): boolean => [1, 3, 9].every((step) => Math.floor(at / step) % 3 > 0);
  const lacking = places.length < all.length ? all.filter(isMixed) : [];
  const scope = { places, all, lacking, toMoments, toPopulations, fromCumulants };
  return {
    axes: [1, 3, 9].slice(0, dimension),
    size: all.length,
    momentsOf: portable(scope, ({ places, all, toMoments }) => (f: number[]): number[] => {
      const m = all.map(() => 0);
      for (let q = 0; q < f.length; q++) m[places[q]] = f[q];
      toMoments(m);
      return m;
    }),
    populationsOf: portable(
      scope,
      ({ places, lacking, toPopulations, fromCumulants }) =>
        (c: number[], excess: number, highest: number): number[] => {
          const m = fromCumulants(c, excess, highest);
          for (const at of lacking) m[at] = 0;
          toPopulations(m);
          return places.map((at) => m[at]);
        },
    ),
  };
});

/**
 * Relaxes the cumulants above second order in place. It sees those of second order as they were
 * before the collision, and the strain rates along the axes.
 */
export type HigherRelaxation = (c: number[], rate: number, strain: number[]) => void;

/**
 * A collision in the space of cumulants, in which those above the order `highest` become zero.
 * An acceleration moves the mean, the only cumulant that a uniform shift changes.
 */
export function inCumulants(
  relaxHigher: HigherRelaxation,
  bulkRate: number,
  highest: number,
): Collision {
  const parts = { toCumulants, relaxStress, relaxHigher, orders, bulkRate, highest };
  return perSet((set) =>
    portable(
      { ...transformsOf(set), ...parts },
      (scope): Collide =>
        (f, rate, acceleration) => {
          const m = scope.momentsOf(f);
          const c = scope.toCumulants(m);
          const velocity = scope.axes.map((at, axis) => c[at] + 0.5 * acceleration[axis]);

          const lower = c.slice();
          for (let axis = 0; axis < velocity.length; axis++) lower[3 ** axis] += acceleration[axis];
          scope.relaxHigher(c, rate, scope.relaxStress(lower, velocity, rate, scope.bulkRate));
          const relaxed = c.map((higher, at) => (scope.orders[at] > 2 ? higher : lower[at]));

          const after = scope.populationsOf(relaxed, m[0], scope.highest);
          for (let q = 0; q < f.length; q++) f[q] = after[q];
          return { excess: m[0], velocity };
        },
    ),
  );
}

/**
 * The cumulant operator of Geier, Schönherr, Pasquali and Krafczyk (2015): each cumulant of the
 * velocity distribution relaxes towards that of a Gaussian. `otherRate` is the rate of the bulk
 * stress and of all cumulants above second order; 1 is the most stable choice, and the cheapest.
 */
export function cumulant(otherRate = 1): Collision {
  const relaxHigher = portable(
    { orders, kept: 1 - otherRate },
    ({ orders, kept }) =>
      (c: number[]) => {
        for (let at = 0; at < c.length; at++) if (orders[at] > 2) c[at] *= kept;
      },
  );
  return inCumulants(relaxHigher, otherRate, otherRate === 1 ? 2 : 6);
}

/** The populations whose cumulants are those of a Gaussian. */
export const gaussianEquilibrium = perSet((set) =>
  portable(
    transformsOf(set),
    ({ size, populationsOf }) =>
      ({ excess, velocity }: Macroscopic): number[] => {
        const c = new Array<number>(size).fill(0);
        for (let axis = 0; axis < velocity.length; axis++) c[3 ** axis] = velocity[axis];
        return populationsOf(c, excess, 2);
      },
  ),
);
