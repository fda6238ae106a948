import { nice, ticks } from "d3-array";
import type { Axis } from "../report-content.ts";

export type Range = readonly [low: number, high: number];

/** Values along an axis or a colour bar, as they are drawn. */
export interface Scale {
  /** The quantity and its unit, with the power of ten that the ticks leave out. */
  readonly title: string;
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
  /** The room that the longest tick label needs, in pixels. */
  readonly labelWidth: number;
  /** From 0 at the low end to 1 at the high end. */
  share(value: number): number;
}

/** Of a digit in the figures' font, in pixels. */
const digitWidth = 7.5;

/** Whether a value can be drawn. The differences of larger ones overflow. */
export function isDrawable(value: number): boolean {
  return Math.abs(value) < 1e300;
}

/**
 * From the least drawable value, or from zero if that is near, to the greatest. A constant gets
 * some room around it.
 */
export function rangeOf(lists: readonly ArrayLike<number>[]): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      if (!isDrawable(values[i])) continue;
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
  }
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (low > high || size < 1e-290) return [0, 1];
  if (low > 0 && low < 0.03 * high) return [0, high];
  return high - low > 1e-6 * size ? [low, high] : [low - 0.01 * size, high + 0.01 * size];
}

/** Widens a range to the next ticks, of which there are about `count`. */
export function roundOut([low, high]: Range, count: number): Range {
  return nice(low, high, count);
}

/** A linear scale with about `count` ticks at round values. */
export function linearScale({ label, unit }: Axis, [low, high]: Range, count: number): Scale {
  let values = ticks(low, high, count);
  for (let more = count + 1; values.length < 2 && more < count + 5; more++) {
    values = ticks(low, high, more);
  }
  const order = Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
  const power = order < -2 || order > 4 ? 3 * Math.floor(order / 3) : 0;
  const step = (values.length > 1 ? values[1] - values[0] : high - low) / 10 ** power;
  const decimals = Math.max(0, Math.min(20, -Math.floor(Math.log10(step) + 0.01)));
  const labelled = values.map((value) => ({
    value,
    label: value === 0 ? "0" : (value / 10 ** power).toFixed(decimals).replace("-", "−"),
  }));
  const units = [power !== 0 && `10${superscript(power)}`, unit].filter(Boolean).join(" ");
  return {
    title: units ? `${label} (${units})` : label,
    ticks: labelled,
    labelWidth: digitWidth * Math.max(1, ...labelled.map((tick) => tick.label.length)),
    share: (value) => (value - low) / (high - low),
  };
}

function superscript(whole: number): string {
  return String(whole).replace(/./g, (symbol) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(symbol)]);
}
