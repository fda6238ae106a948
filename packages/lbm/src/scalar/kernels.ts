import { type KernelArray, portable } from "@tenel/device";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import { derivative, type Neighbourhood } from "../differences.ts";
import { flagBits } from "../flags.ts";
import { load, reversed, store } from "../slot-access.ts";
import type { Access, Phase } from "../streaming.ts";
import { dot, type VelocitySet } from "../velocity-set.ts";
import type { ScalarFlux } from "./options.ts";

export interface ScalarSites {
  readonly set: () => VelocitySet;
  readonly populations: KernelArray;
  readonly values: KernelArray;
  readonly around: Neighbourhood;
  readonly firstSite: readonly number[];
  readonly velocity: readonly (Quantity | KernelArray)[];
  readonly flux: ScalarFlux | undefined;
  readonly speedScale: number;
}

function positionOf(i: number, { around, firstSite }: ScalarSites): number[] {
  const { strides, shape, spacing } = around;
  const [x, y, z = 0] = firstSite.map(
    (first, axis) => first + (Math.floor(i / strides[axis]) % shape[axis]) * spacing,
  );
  return [x, y, z];
}

/** w_q (φ + 3 c·(φ u + F) + φ (9/2 (c·u)² - 3/2 u²)), whose first moment is the whole flux. */
const equilibriumAt = portable(
  { positionOf, quantityAt, derivative, dot },
  ({ positionOf, quantityAt, derivative, dot }) =>
    (i: number, sites: ScalarSites, time: number): number[] => {
      const { values, around, speedScale } = sites;
      const { velocities, weights } = sites.set();
      const [x, y, z] = positionOf(i, sites);
      const value = values[i];
      const u = sites.velocity.map(
        (part) =>
          (typeof part === "object" ? part[i] : quantityAt(part, x, y, z, time)) / speedScale,
      );
      const gradient = u.map((_, axis) => derivative(values, i, axis, around));
      const own = sites.flux ? sites.flux(value, gradient, x, y, z, time) : u.map(() => 0);
      const flux = u.map((part, axis) => value * part + own[axis] / speedScale);
      const base = value * (1 - 1.5 * dot(u, u));
      return velocities.map(
        (c, q) => weights[q] * (base + 3 * dot(c, flux) + 4.5 * value * dot(c, u) ** 2),
      );
    },
);

const scope = { flagBits, load, store, reversed, equilibriumAt, positionOf, quantityAt };

interface Colliding {
  readonly sites: ScalarSites;
  readonly phase: Phase;
  readonly rate: number;
  readonly time: number;
}

export const collideScalar = portable(
  scope,
  ({ flagBits, load, store, reversed, equilibriumAt }) =>
    (i: number, { sites, phase, rate, time }: Colliding): void => {
      const flags = sites.around.flags[i];
      if (flags & flagBits.solid) return;
      const f = load(sites.populations, i, flags, phase.read);
      const relaxed = equilibriumAt(i, sites, time).map((goal, q) => f[q] + rate * (goal - f[q]));
      store(sites.populations, i, flags, phase.write ?? phase.read, reversed(relaxed));
    },
);

interface Arriving {
  readonly sites: ScalarSites;
  readonly arriving: Access;
}

/** A kernel of its own, since a collision needs the values of the neighbours. */
export const sumScalar = portable(
  scope,
  ({ flagBits, load }) =>
    (i: number, { sites, arriving }: Arriving): void => {
      const flags = sites.around.flags[i];
      if (flags & flagBits.solid) return;
      sites.values[i] = load(sites.populations, i, flags, arriving).reduce((sum, f) => sum + f, 0);
    },
);

export const sampleScalar = portable(
  scope,
  ({ flagBits, positionOf, quantityAt }) =>
    (i: number, { sites, initial }: { sites: ScalarSites; initial: Quantity }): void => {
      const [x, y, z] = positionOf(i, sites);
      if (!(sites.around.flags[i] & flagBits.solid))
        sites.values[i] = quantityAt(initial, x, y, z, 0);
    },
);

export const startScalar = portable(
  scope,
  ({ flagBits, store, equilibriumAt }) =>
    (i: number, { sites, arriving }: Arriving): void => {
      const flags = sites.around.flags[i];
      if (flags & flagBits.solid) return;
      store(sites.populations, i, flags, arriving, equilibriumAt(i, sites, 0));
    },
);
