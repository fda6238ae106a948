import { portable } from "@tenel/device";
import { divideByDensity, multiplyByDensity, shift, toMoments, toPopulations } from "./moments.ts";

/** The density less 1, and the velocity, in lattice units. */
export interface Macroscopic {
  readonly excess: number;
  readonly velocity: number[];
}

/** Relaxes a site's populations in place. `rate` sets the viscosity, ν = (1/rate - 1/2) / 3. */
export type Collision = (f: number[], rate: number, acceleration: number[]) => Macroscopic;

/** The places of the first orders along x, y and z, in each cyclic order of the axes. */
const rotations = [
  [1, 3, 9],
  [3, 9, 1],
  [9, 1, 3],
];

/**
 * Adds `sign` times the products of cumulants `c` by which central moments of fourth and higher
 * order differ from their own cumulants. Without `hasHigher`, those above second order are zero.
 * Fourth-order cumulants enter the last place, so they must be final by then.
 */
const addProducts = portable(
  { rotations },
  ({ rotations }) =>
    (target: number[], c: number[], sign: number, hasHigher: boolean): void => {
      for (const [x, y, z] of rotations) {
        const [xx, yy, zz] = [c[2 * x], c[2 * y], c[2 * z]];
        target[2 * x + y + z] += sign * ((xx + 1 / 3) * c[y + z] + 2 * c[x + y] * c[x + z]);
        target[2 * y + 2 * z] += sign * (yy * zz + (yy + zz) * (1 / 3) + 2 * c[y + z] ** 2);
        if (!hasHigher) continue;
        target[x + 2 * y + 2 * z] +=
          sign *
          ((zz + 1 / 3) * c[x + 2 * y] +
            (yy + 1 / 3) * c[x + 2 * z] +
            4 * c[y + z] * c[x + y + z] +
            2 * (c[x + z] * c[2 * y + z] + c[x + y] * c[y + 2 * z]));
      }
      let sixth = c[2] * c[6] * c[18] + 8 * c[4] * c[10] * c[12];
      for (const [x, y, z] of rotations) {
        const variance = c[2 * x] + 1 / 3;
        sixth += (c[2 * y] * c[2 * z] + c[2 * x] * (1 / 3)) * (1 / 3);
        sixth += 2 * variance * c[y + z] ** 2;
        if (!hasHigher) continue;
        sixth += variance * c[2 * y + 2 * z] + 4 * c[y + z] * c[2 * x + y + z];
        sixth += 2 * c[x + 2 * y] * c[x + 2 * z] + (4 / 3) * c[x + y + z] ** 2;
      }
      target[26] += sign * sixth;
    },
);

/**
 * Relaxes the second-order cumulants. The terms in u² times the strain rate make up for the cubic
 * moments that the lattice lacks, so that the viscosity does not depend on the frame.
 */
function relaxStress(c: number[], u: number[], rate: number, bulkRate: number): void {
  const [xy, xz, trace] = [c[2] - c[6], c[2] - c[18], c[2] + c[6] + c[18]];
  const strain = -0.5 * (rate * (xy + xz) + bulkRate * trace);
  const [x, y, z] = [strain, strain + 1.5 * rate * xy, strain + 1.5 * rate * xz].map(
    (along, axis) => along * u[axis] ** 2,
  );
  const newXy = (1 - rate) * xy - (3 - 1.5 * rate) * (x - y);
  const newXz = (1 - rate) * xz - (3 - 1.5 * rate) * (x - z);
  const newTrace = (1 - bulkRate) * trace - (3 - 1.5 * bulkRate) * (x + y + z);
  c[2] = (newXy + newXz + newTrace) * (1 / 3);
  c[6] = c[2] - newXy;
  c[18] = c[2] - newXz;
  for (const shear of [4, 10, 12]) c[shear] *= 1 - rate;
}

const orders = Array.from(
  { length: 27 },
  (_, at) => (at % 3) + (Math.floor(at / 3) % 3) + Math.floor(at / 9),
);

const transforms = { toMoments, toPopulations, divideByDensity, multiplyByDensity, shift };

/**
 * The cumulant operator of Geier, Schönherr, Pasquali and Krafczyk (2015): each cumulant of the
 * velocity distribution relaxes towards that of a Gaussian. `otherRate` is the rate of the bulk
 * stress and of all cumulants above second order; 1 is the most stable choice, and the cheapest.
 * An acceleration moves the mean, the only cumulant that a uniform shift changes.
 */
export function cumulant(otherRate = 1): Collision {
  const scope = { ...transforms, addProducts, relaxStress, orders, otherRate };
  return portable(scope, (scope) => (f, rate, acceleration) => {
    const hasHigher = scope.otherRate !== 1;
    scope.toMoments(f);
    const excess = f[0];
    scope.divideByDensity(f);
    const mean = [f[1], f[3], f[9]];
    const velocity = mean.map((u, axis) => u + 0.5 * acceleration[axis]);
    scope.shift(f, [-mean[0], -mean[1], -mean[2]]);
    scope.addProducts(f, f, -1, hasHigher);

    scope.relaxStress(f, velocity, rate, scope.otherRate);
    for (let at = 0; at < 27; at++) {
      if (scope.orders[at] > 2 && hasHigher) f[at] *= 1 - scope.otherRate;
      else if (scope.orders[at] !== 2) f[at] = 0;
    }

    scope.addProducts(f, [...f], 1, hasHigher);
    const moved = mean.map((u, axis) => u + acceleration[axis]);
    scope.shift(f, moved);
    scope.multiplyByDensity(f, excess);
    scope.toPopulations(f);
    return { excess, velocity };
  });
}
