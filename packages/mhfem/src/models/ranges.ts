export interface Range {
  readonly above?: number;
  readonly from?: number;
  readonly to?: number;
}

const shortened = (value: number): number => Number(value.toPrecision(6));

export function isInRange(value: number, range: Range): boolean {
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
