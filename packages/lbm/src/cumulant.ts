import { portable } from "@tenel/device";
import { fromCumulants, orders, toCumulants } from "./cumulants-of-moments.ts";
import { toMoments, toPopulations } from "./moments.ts";

/** The density less 1, and the velocity, in lattice units. */
export interface Macroscopic {
  readonly excess: number;
  readonly velocity: number[];
}

/** Relaxes a site's populations in place. `rate` sets the viscosity, ν = (1/rate - 1/2) / 3. */
export type Collision = (f: number[], rate: number, acceleration: number[]) => Macroscopic;

/**
 * Relaxes the second-order cumulants. The terms in u² times the strain rate make up for the cubic
 * moments that the lattice lacks, so that the viscosity does not depend on the frame. Returns the
 * strain rates ∂u_a/∂x_a that the cumulants tell of.
 */
function relaxStress(c: number[], u: number[], rate: number, bulkRate: number): number[] {
  const diagonal = [2, 6, 18];
  const trace = c[2] + c[6] + c[18];
  const deviator = diagonal.map((at) => c[at] - trace * (1 / 3));
  const strain = deviator.map((part) => -1.5 * rate * part - 0.5 * bulkRate * trace);
  const cubic = strain.map((part, axis) => part * u[axis] ** 2);
  let mean = 0.5 * (bulkRate - rate) * (cubic[0] + cubic[1] + cubic[2]);
  if (bulkRate !== 1) mean += ((1 - bulkRate) / 3) * trace;
  for (let axis = 0; axis < 3; axis++) {
    c[diagonal[axis]] = (1 - rate) * deviator[axis] - (3 - 1.5 * rate) * cubic[axis] + mean;
  }
  for (const shear of [4, 10, 12]) c[shear] *= 1 - rate;
  return strain;
}

const transforms = { toMoments, toPopulations, toCumulants, fromCumulants };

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
  const scope = { ...transforms, relaxStress, relaxHigher, orders, bulkRate, highest };
  return portable(scope, (scope) => (f, rate, acceleration) => {
    scope.toMoments(f);
    const excess = f[0];
    const c = scope.toCumulants(f);
    const velocity = [c[1], c[3], c[9]].map((u, axis) => u + 0.5 * acceleration[axis]);

    const lower = c.slice();
    for (let axis = 0; axis < 3; axis++) lower[3 ** axis] += acceleration[axis];
    scope.relaxHigher(c, rate, scope.relaxStress(lower, velocity, rate, scope.bulkRate));
    const relaxed = c.map((higher, at) => (scope.orders[at] > 2 ? higher : lower[at]));

    const m = scope.fromCumulants(relaxed, excess, scope.highest);
    scope.toPopulations(m);
    for (let q = 0; q < 27; q++) f[q] = m[q];
    return { excess, velocity };
  });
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
        for (let at = 0; at < 27; at++) if (orders[at] > 2) c[at] *= kept;
      },
  );
  return inCumulants(relaxHigher, otherRate, otherRate === 1 ? 2 : 6);
}

/** The populations in equilibrium at unit density. */
export const equilibrium = portable(
  transforms,
  ({ fromCumulants, toPopulations }) =>
    (velocity: number[]): number[] => {
      const c = new Array<number>(27).fill(0);
      for (let axis = 0; axis < 3; axis++) c[3 ** axis] = velocity[axis];
      const f = fromCumulants(c, 0, 2);
      toPopulations(f);
      return f;
    },
);
