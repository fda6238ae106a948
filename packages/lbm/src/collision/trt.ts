import type { Collision } from "./collision.ts";
import { relaxation } from "./relaxation.ts";

/**
 * Two rates (Ginzburg, Verhaeghe and d'Humières 2008). That of the odd part keeps
 * Λ = (1/rate - 1/2) (1/oddRate - 1/2) at 3/16, which puts a plane wall exactly half-way between
 * sites at any viscosity.
 */
export const trt: Collision = relaxation((departure, rate) => {
  const oddRate = 1 / (0.5 + 3 / 16 / (1 / rate - 0.5));
  const [own, crossed] = [1 - 0.5 * (rate + oddRate), 0.5 * (oddRate - rate)];
  return departure.map((part, q) => own * part + crossed * departure[departure.length - 1 - q]);
});
