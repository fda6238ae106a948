import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The path of a file of the reference data, which lies beside the checkout. */
export function referencePath(name) {
  const path = join(import.meta.dirname, "../../../../shared/data", name);
  if (existsSync(path)) return path;
  throw new Error(`this case needs the reference data ../shared/data/${name}, which is absent`);
}

/** The rows of a table, by the names of its columns. What reads as a number is one. */
export function referenceTable(name) {
  const text = readFileSync(referencePath(`reference/${name}`), "utf8");
  const [columns, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const parse = (cell) => (Number.isNaN(Number(cell || Number.NaN)) ? cell : Number(cell));
  return rows.map((cells) => Object.fromEntries(columns.map((key, at) => [key, parse(cells[at])])));
}
