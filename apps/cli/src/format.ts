import type { Fact } from "@tenel/cases";

/** A count in full, and any other number to five digits. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e15) return (value + 0).toLocaleString("en-US");
  const rounded = Number(value.toPrecision(5));
  return size < 1e-3 || size >= 1e6 ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** Such as "1 cell" or "1,200 cells". */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatValue(value: Fact["value"], unit?: string): string {
  if (unit) return `${formatValue(value)} ${unit}`;
  if (typeof value === "string") return value;
  if (typeof value === "number") return formatNumber(value);
  return `(${value.map((item) => formatNumber(item).replaceAll(",", "")).join(", ")})`;
}

/** Wall-clock time, such as "0.4 s", "42 s", "3 min 5 s" or "2 h 10 min". */
export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Indented JSON, with each list of numbers on one line. */
export function formatJson(value: unknown): string {
  const numberList = /\[\n[-+.\de,\s]+\]/g;
  return JSON.stringify(value, undefined, 2).replace(numberList, (list) =>
    list.replace(/\s/g, "").replaceAll(",", ", "),
  );
}

/** Rows of text, lined up in columns. */
export function formatColumns(rows: readonly (readonly string[])[]): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column].length));
  const line = (row: readonly string[]): string =>
    row.map((cell, column) => cell.padEnd(width(column))).join("  ");
  return rows.map((row) => line(row).trimEnd()).join("\n");
}
