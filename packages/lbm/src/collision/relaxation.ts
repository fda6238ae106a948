import { portable } from "@tenel/device";
import { dot, perSet, type VelocitySet } from "../velocity-set.ts";
import type { Collide, Collision } from "./collision.ts";
import { equilibriumOf, momentumOf } from "./equilibrium.ts";

/** A portable function from the populations' departure from equilibrium to what is left of it. */
export type Relax = (departure: number[], rate: number, set: VelocitySet) => number[];

/**
 * A collision operator that only says how the departure from equilibrium shrinks. The equilibrium
 * is the one of second order, and an acceleration enters as in Guo, Zheng and Shi (2002).
 */
export function relaxation(relax: Relax): Collision {
  return perSet((set) =>
    portable(
      { set, relax, dot, equilibriumOf, momentumOf },
      ({ set, relax, dot, equilibriumOf, momentumOf }): Collide =>
        (f, rate, acceleration) => {
          const { excess, momentum } = momentumOf(set, f);
          const volume = 1 / (1 + excess);
          const velocity = momentum.map((part, axis) => part * volume + 0.5 * acceleration[axis]);
          const equilibrium = equilibriumOf(set, { excess, velocity });
          const halfPush = set.velocities.map((c, q) => {
            const push = dot(c, acceleration) * (1 + 3 * dot(c, velocity));
            return 1.5 * set.weights[q] * (1 + excess) * (push - dot(velocity, acceleration));
          });
          const departure = f.map((value, q) => value - equilibrium[q] + halfPush[q]);
          const left = relax(departure, rate, set);
          for (let q = 0; q < f.length; q++) f[q] = equilibrium[q] + left[q] + halfPush[q];
          return { excess, velocity };
        },
    ),
  );
}
