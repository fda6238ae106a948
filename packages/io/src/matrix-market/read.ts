import { Allowance } from "../bytes/allowance.ts";
import { type Fail, quote } from "../bytes/error.ts";
import { List } from "../bytes/numbers.ts";
import { openBytes, type ReadBytesOptions } from "../bytes/open.ts";
import type { Scanner } from "../bytes/scanner.ts";
import { type CompressedRows, compressRows } from "./compress-rows.ts";

/** The whole matrix of a file: a symmetric one has both triangles, and stored zeros are kept. */
export interface MatrixFile extends CompressedRows {
  /** The banner's three words, such as "coordinate real symmetric". */
  readonly format: string;
  /** How many entries the file lists. */
  readonly storedEntries: number;
}

/** What an entry is multiplied by across the diagonal. */
const mirrors = { general: 0, symmetric: 1, hermitian: 1, "skew-symmetric": -1 };

/** Reads a real, integer or pattern matrix in the Matrix Market format (Boisvert et al. 1996). */
export function readMatrixMarket(bytes: Uint8Array, options: ReadBytesOptions = {}): MatrixFile {
  return readMatrix(open(bytes, options), () => undefined);
}

/** Reads a Matrix Market file of one column or one row, dense or sparse. */
export function readMatrixMarketVector(
  bytes: Uint8Array,
  options: ReadBytesOptions = {},
): Float64Array {
  const matrix = readMatrix(open(bytes, options), (rows, columns, fail) => {
    if (rows === 1 || columns === 1) return;
    fail(`this is a ${rows} × ${columns} matrix`, "give a vector, with one column");
  });
  const vector = new Float64Array(matrix.rows * matrix.columns);
  for (let row = 0; row < matrix.rows; row++) {
    for (let k = matrix.offsets[row]; k < matrix.offsets[row + 1]; k++) {
      vector[row + matrix.columnIndices[k]] = matrix.values[k];
    }
  }
  return vector;
}

function open(bytes: Uint8Array, { name = "matrix", maxBytes }: ReadBytesOptions): Scanner {
  return openBytes(bytes, name, new Allowance(maxBytes));
}

function readBanner(scanner: Scanner): [string, string, keyof typeof mirrors] {
  const choose = <T extends string>(...words: T[]): T => {
    const word = scanner.word().toLowerCase();
    if (word === "complex") scanner.fail("the matrix is complex", "give a real one");
    return words.find((each) => each === word) ?? scanner.unexpected(words.join(" or "));
  };
  if (!scanner.accept("%MatrixMarket")) scanner.expect("%%MatrixMarket");
  choose("matrix");
  const layout = choose("coordinate", "array");
  const fields = ["real", "double", "integer", "unsigned-integer"];
  const field = choose(...fields, ...(layout === "array" ? [] : ["pattern"]));
  if (scanner.atLineEnd()) return [layout, field, "general"];
  return [layout, field, choose("general", "symmetric", "skew-symmetric", "hermitian")];
}

function readMatrix(
  scanner: Scanner,
  checkShape: (rows: number, columns: number, fail: Fail) => void,
): MatrixFile {
  const banner = readBanner(scanner);
  const [layout, field, symmetry] = banner;
  const mirror = mirrors[symmetry];
  scanner.skipLine();
  scanner.skipComments("%");
  const rows = scanner.count("rows");
  const columns = scanner.count("columns");
  checkShape(rows, columns, scanner.here());
  if (mirror && rows !== columns) {
    scanner.fail(`a ${symmetry} matrix is square, but this one is ${rows} × ${columns}`);
  }
  scanner.allowance.spend(16 * (rows + columns), `${rows} × ${columns} places`, scanner.here());

  const [i, j, a] = [new List(Int32Array), new List(Int32Array), new List(Float64Array)];
  const add = (row: number, column: number, value: number): void => {
    i.push(row);
    j.push(column);
    a.push(value);
  };
  let storedEntries = 0;
  /** The first entry below the diagonal, and the first above it. */
  const sides: Fail[] = [];
  const readValue = (row: number, column: number): void => {
    const value = field === "pattern" ? 1 : scanner.finite();
    storedEntries++;
    add(row, column, value);
    if (mirror && row !== column) {
      add(column, row, mirror * value);
      sides[row > column ? 0 : 1] ??= scanner.here();
    } else if (mirror < 0 && value !== 0) {
      scanner.fail("a skew-symmetric matrix has zeros on its diagonal");
    }
  };

  if (layout === "array") {
    if (!scanner.atLineEnd()) scanner.fail("an array's size is two numbers: rows and columns");
    for (let column = 0; column < columns; column++) {
      for (let row = mirror ? column + (mirror < 0 ? 1 : 0) : 0; row < rows; row++) {
        scanner.skipComments("%");
        readValue(row, column);
      }
    }
  } else {
    if (scanner.atLineEnd()) scanner.fail("the size needs a third number, the count of entries");
    for (let left = scanner.count("entries"); left > 0; left--) {
      scanner.skipComments("%");
      const row = scanner.within(1, rows, "a row") - 1;
      const column = scanner.within(1, columns, "a column") - 1;
      if (field !== "pattern" && scanner.atLineEnd()) scanner.fail("this entry has no value");
      readValue(row, column);
      if (scanner.atLineEnd()) continue;
      const rest = scanner.line();
      if (rest[0] !== "%") scanner.fail(`${quote(rest)} follows a whole ${field} entry`);
    }
  }
  scanner.skipComments("%");
  scanner.expectEnd(`${storedEntries} entries`);

  const matrix = compressRows(rows, columns, [i.values, j.values, a.values]);
  if (sides[0] && sides[1] && matrix.values.length < a.length) {
    const remedy = 'list the lower triangle alone, or call the matrix "general"';
    sides[1](`this ${symmetry} matrix lists entries on both sides of its diagonal`, remedy);
  }
  return { ...matrix, format: banner.join(" "), storedEntries };
}
