import type { Grid } from "@tenel/ndarray";
import { sideNames } from "@tenel/unstructured-mesh";

/** What happens at one side of a grid, in any of the methods for flows. */
interface Condition<Component = unknown> {
  readonly type: string;
  readonly velocity?: readonly Component[];
}

/** Each must be a side of the grid, and a periodic one must have a periodic one opposite. */
export function requireSides(
  { dimension }: Grid,
  given: Readonly<Record<string, { readonly type: string } | undefined>> = {},
): void {
  const names: string[] = sideNames.slice(0, 2 * dimension);
  const stray = Object.keys(given).find((name) => !names.includes(name));
  if (stray) throw new RangeError(`"${stray}" is not a side; use one of ${names.join(", ")}`);
  for (const [at, side] of names.entries()) {
    if (given[side]?.type !== "periodic" || given[names[at ^ 1]]?.type === "periodic") continue;
    throw new RangeError(`${side} is periodic, so ${names[at ^ 1]} must be periodic too`);
  }
}

/** A vector that is given must have a number, or a function if it may vary, for each axis. */
export function requireVector(
  { dimension }: Grid,
  name: string,
  vector?: readonly unknown[],
  mayVary = true,
): void {
  const isValid = (part: unknown): boolean =>
    Number.isFinite(part) || (mayVary && typeof part === "function");
  if (vector === undefined || (vector.length === dimension && vector.every(isValid))) return;
  const count = dimension === 2 ? "two" : "three";
  throw new RangeError(`${name} must be ${count} finite numbers${mayVary ? " or functions" : ""}`);
}

/** The velocity that a boundary imposes, unless it is at rest or imposes none. */
export function velocityOfBoundary<T>(boundary: Condition<T>): readonly T[] | undefined {
  return boundary.velocity;
}

/** For each axis, whether it wraps around, from the boundaries in the order of `sideNames`. */
export function periodicAxes(boundaries: readonly { readonly type: string }[]): boolean[] {
  return boundaries.filter((_, side) => side % 2 === 0).map(({ type }) => type === "periodic");
}
