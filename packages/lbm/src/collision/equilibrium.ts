import { portable } from "@tenel/device";
import { dot, type VelocitySet } from "../velocity-set.ts";
import type { Macroscopic } from "./collision.ts";

/** The density less 1, and the momentum, of populations that are stored less their weights. */
export function momentumOf(
  { velocities }: VelocitySet,
  f: readonly number[],
): { excess: number; momentum: number[] } {
  const rest = f.length >> 1;
  const momentum = velocities[0].map(() => 0);
  let excess = f[rest];
  for (let q = 0; q < rest; q++) {
    const [one, other] = [f[q], f[f.length - 1 - q]];
    excess += one + other;
    velocities[q].forEach((c, axis) => {
      momentum[axis] += c * (one - other);
    });
  }
  return { excess, momentum };
}

/** w_q ρ (1 + 3 c·u + 9/2 (c·u)² - 3/2 u²), less w_q. */
export const equilibriumOf = portable(
  { dot },
  ({ dot }) =>
    ({ velocities, weights }: VelocitySet, { excess, velocity }: Macroscopic): number[] => {
      const density = 1 + excess;
      const base = excess - 1.5 * density * dot(velocity, velocity);
      return weights.map((weight, q) => {
        // Opposite directions share all but a sign.
        const first = Math.min(q, weights.length - 1 - q);
        const along = dot(velocities[first], velocity);
        const odd = 3 * weight * density * along;
        const even = weight * base + 1.5 * odd * along;
        return q === first ? even + odd : even - odd;
      });
    },
);
