import type { Collision } from "./collision.ts";
import { relaxation } from "./relaxation.ts";

/** One rate for everything (Bhatnagar, Gross and Krook 1954). */
export const bgk: Collision = relaxation((departure, rate) =>
  departure.map((part) => (1 - rate) * part),
);
