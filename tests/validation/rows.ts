/** One comparison of a measured figure with an independent one. A NaN never passes. */
export interface Row {
  readonly quantity: string;
  readonly measured: number;
  readonly expected: number;
  readonly tolerance: number;
  /** How `tolerance` is meant. */
  readonly comparison: "absolute" | "relative" | "factor" | "atMost" | "atLeast";
  /** Where `expected` comes from: a paper's table, an exact solution or another program. */
  readonly source: string;
  readonly passed: boolean;
}

/** |measured - expected| ≤ tolerance. */
export function withinAbsolute(
  quantity: string,
  measured: number,
  expected: number,
  tolerance: number,
  source: string,
): Row {
  const passed = Math.abs(measured - expected) <= tolerance;
  return { quantity, measured, expected, tolerance, comparison: "absolute", source, passed };
}

/** |measured - expected| ≤ tolerance · |expected|; a tolerance of 0.01 is 1 %. */
export function withinRelative(
  quantity: string,
  measured: number,
  expected: number,
  tolerance: number,
  source: string,
): Row {
  const passed = Math.abs((measured - expected) / expected) <= tolerance;
  return { quantity, measured, expected, tolerance, comparison: "relative", source, passed };
}

/** 1 / factor ≤ measured / expected ≤ factor. */
export function withinFactor(
  quantity: string,
  measured: number,
  expected: number,
  factor: number,
  source: string,
): Row {
  const passed = measured / expected <= factor && measured / expected >= 1 / factor;
  return { quantity, measured, expected, tolerance: factor, comparison: "factor", source, passed };
}

/** measured ≤ limit, and finite. */
export function atMost(quantity: string, measured: number, limit: number, source: string): Row {
  const passed = Number.isFinite(measured) && measured <= limit;
  return {
    quantity,
    measured,
    expected: limit,
    tolerance: 0,
    comparison: "atMost",
    source,
    passed,
  };
}

/** measured ≥ limit, and finite. */
export function atLeast(quantity: string, measured: number, limit: number, source: string): Row {
  const passed = Number.isFinite(measured) && measured >= limit;
  return {
    quantity,
    measured,
    expected: limit,
    tolerance: 0,
    comparison: "atLeast",
    source,
    passed,
  };
}
