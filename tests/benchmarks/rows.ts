import type { Device, Precision } from "@tenel/device";

/** Our speed beside a baseline's, both measured in one run. */
export interface Row {
  /** By default the case's name. */
  readonly name?: string;
  readonly backend: string;
  readonly precision: Precision;
  readonly threads: number;
  readonly value: number;
  readonly unit: string;
  readonly baseline: string;
  readonly baselineValue: number;
  /** Our speed over the baseline's. */
  readonly ratio: number;
}

/** The row for two rates in the same unit, where more is faster. */
export function speedRow(
  device: Device,
  precision: Precision,
  rates: Pick<Row, "name" | "value" | "unit" | "baseline" | "baselineValue">,
): Row {
  const { backend, threads } = device;
  return { backend, precision, threads, ...rates, ratio: rates.value / rates.baselineValue };
}
