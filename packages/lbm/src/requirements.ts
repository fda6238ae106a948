import type { Grid } from "@tenel/ndarray";
import type { Quantity } from "@tenel/time-stepping";
import { type Side, sides } from "./boundary/conditions.ts";

export function requireAmong(
  what: string,
  names: readonly string[],
  known: readonly string[],
): void {
  const stray = names.find((name) => !known.includes(name));
  if (stray) throw new RangeError(`"${stray}" is not ${what}; use one of ${known.join(", ")}`);
}

/** Kernels must tell positions apart to a twentieth of a spacing, with the 24 bits of f32. */
export function requireNearOrigin({ min, max, spacing }: Grid): void {
  const farthest = Math.max(...[...min, ...max].map(Math.abs));
  if (farthest * 2 ** -24 <= spacing / 20) return;
  throw new RangeError(
    `in f32, sites ${spacing} m apart cannot be told apart ${farthest} m from the origin; move ` +
      "the origin to the domain, or use f64",
  );
}

export function requireVector(
  { dimension }: Grid,
  name: string,
  vector?: readonly Quantity[],
  mayVary = true,
): void {
  const isValid = (part: Quantity): boolean =>
    Number.isFinite(part) || (mayVary && typeof part === "function");
  if (vector === undefined || (vector.length === dimension && vector.every(isValid))) return;
  const count = dimension === 2 ? "two" : "three";
  throw new RangeError(`${name} must be ${count} finite numbers${mayVary ? " or functions" : ""}`);
}

/** Each must be a side of the grid, and a periodic one must have a periodic one opposite. */
export function requireSides(
  { dimension }: Grid,
  given: Readonly<Partial<Record<Side, { readonly type: string }>>> = {},
): void {
  requireAmong("a side", Object.keys(given), sides.slice(0, 2 * dimension));
  for (const [at, side] of sides.entries()) {
    if (given[side]?.type !== "periodic" || given[sides[at ^ 1]]?.type === "periodic") continue;
    throw new RangeError(`${side} is periodic, so ${sides[at ^ 1]} must be periodic too`);
  }
}
