import { type Quantity, quantityAt } from "@tenel/time-stepping";
import type { Liquid } from "./porous-options.ts";

export interface Range {
  readonly above?: number;
  readonly from?: number;
  readonly to?: number;
}

const shortened = (value: number): number => Number(value.toPrecision(6));

function isInRange(value: number, range: Range): boolean {
  const { above = -Infinity, from = -Infinity, to = Infinity } = range;
  return Number.isFinite(value) && value > above && value >= from && value <= to;
}

/** Throws a `RangeError` that names `what`, unless the value is a finite number in the range. */
export function requireInRange(what: string, value: number, range: Range = {}): void {
  if (isInRange(value, range)) return;
  const bounds = [
    range.above === undefined ? [] : `above ${shortened(range.above)}`,
    range.from === undefined ? [] : `at least ${shortened(range.from)}`,
    range.to === undefined ? [] : `at most ${shortened(range.to)}`,
  ].flat();
  throw new RangeError(`${what} is ${value}; make it ${bounds.join(" and ") || "a finite number"}`);
}

/** Point `index` of a list of x, y and z, for a message. */
export function placeOf(points: Float64Array, index: number): string {
  return `(${[...points.subarray(3 * index, 3 * index + 3)].map(shortened).join(", ")})`;
}

/** A quantity at time 0 and at point `index` of a list of x, y and z, checked against a range. */
export function valueInRange(
  what: string,
  quantity: Quantity,
  points: Float64Array,
  index: number,
  range: Range = {},
): number {
  const at = 3 * index;
  const value = quantityAt(quantity, points[at], points[at + 1], points[at + 2], 0);
  if (isInRange(value, range)) return value;
  const where = typeof quantity === "function" ? ` at ${placeOf(points, index)}` : "";
  requireInRange(what + where, value, range);
  return value;
}

export function requireLiquid(name: string, liquid: Liquid): void {
  requireInRange(`${name}.density`, liquid?.density, { above: 0 });
  requireInRange(`${name}.dynamicViscosity`, liquid?.dynamicViscosity, { above: 0 });
}

/** With three components. */
export function checkedGravity(dimension: number, gravity?: readonly number[]): number[] {
  if (gravity && !(gravity.length === dimension && gravity.every(Number.isFinite))) {
    throw new RangeError(
      `gravity is [${gravity.join(", ")}]; give ${dimension} numbers on a ${dimension}D mesh`,
    );
  }
  return [0, 1, 2].map((axis) => gravity?.[axis] ?? 0);
}
