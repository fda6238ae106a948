/** A number as messages give it: to six digits, which hides the rounding of sums. */
export function brief(value: number): number {
  return Math.abs(value) < 1e-15 ? 0 : Number(value.toPrecision(6));
}

/** A point as messages give it. */
export function briefPoint(point: readonly number[]): string {
  return `(${point.map(brief).join(", ")})`;
}

/** A share as warnings give it. */
export function percent(share: number): string {
  return `${(100 * share).toPrecision(2)} %`;
}
