/**
 * Comma-separated values in UTF-8, under a header. Numbers keep all their digits. Text that a
 * spreadsheet would run as a formula gets an apostrophe in front.
 */
export function writeCsv(
  columns: readonly string[],
  rows: readonly (readonly (number | string)[])[],
): Uint8Array {
  const lines = [columns, ...rows].map((row, index) => {
    if (row.length === columns.length) return `${row.map(cell).join(",")}\n`;
    throw new RangeError(
      `row ${index} has ${row.length} values; give one for each of the ${columns.length} columns`,
    );
  });
  return new TextEncoder().encode(lines.join(""));
}

function cell(value: number | string): string {
  if (typeof value === "number") return String(value);
  const text = /^(\s*[=+\-@]|[\t\r])/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]|^$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
