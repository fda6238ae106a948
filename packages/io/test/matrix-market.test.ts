import { gzipSync } from "node:zlib";
import { describeUnless } from "@tenel/tests/support";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readMatrixMarket, readMatrixMarketVector, writeMatrixMarket } from "../src/index.ts";
import { expectedIn, missingData, sharedBytes } from "./shared-data.ts";

const file = (text) => Buffer.from(`%%MatrixMarket matrix ${text.replaceAll("|", "\n")}`);
const read = (text) => readMatrixMarket(file(text), { name: "a.mtx" });

function entriesOf({ rows, offsets, columnIndices, values }) {
  return Array.from({ length: rows }, (_, row) =>
    Array.from(values.subarray(offsets[row], offsets[row + 1]), (value, k) => ({
      row,
      column: columnIndices[offsets[row] + k],
      value,
    })),
  ).flat();
}

function dense(matrix) {
  const table = Array.from({ length: matrix.rows }, () => Array(matrix.columns).fill(0));
  for (const { row, column, value } of entriesOf(matrix)) table[row][column] = value;
  return table;
}

describeUnless(missingData, "public matrices", () => {
  test.each(expectedIn("matrices"))("%s has the facts that SciPy found", (name, facts) => {
    const matrix = readMatrixMarket(sharedBytes(name));
    const entries = entriesOf(matrix);
    const sum = (term) => entries.reduce((total, entry) => total + term(entry), 0);
    const { format, rows, cols: columns, storedEntries } = facts;
    expect(matrix).toMatchObject({ format, rows, columns, storedEntries });
    expect(entries.length).toBe(facts.expandedEntries);
    expect(entries.filter(({ value }) => value !== 0).length).toBe(facts.nonzeros);
    const sums = {
      sum: sum(({ value }) => value),
      absSum: sum(({ value }) => Math.abs(value)),
      frobeniusNorm: Math.sqrt(sum(({ value }) => value ** 2)),
      weightedSum: sum(({ row, value }) => (row + 1) * value),
      ...(rows === columns && { trace: sum(({ row, column, value }) => (row === column) * value) }),
    };
    for (const [key, value] of Object.entries(sums)) {
      const scale = Math.max(facts.absSum, Math.abs(facts[key]));
      expect(Math.abs(value - facts[key]) / scale, key).toBeLessThan(1e-10);
    }
    const again = readMatrixMarket(gzipSync(writeMatrixMarket(matrix), { level: 1 }));
    expect(JSON.stringify(entriesOf(again))).toBe(JSON.stringify(entries));
  });
});

test.each([
  ["array real general|2 3|1|2|3|4|5|6", "1,3,5;2,4,6"],
  ["array integer skew-symmetric|3 3|1|2|3", "0,-1,-2;1,0,-3;2,3,0"],
  ["coordinate real symmetric|2 2 2|1 2 5|2 2 1", "0,5;5,1"],
  ["coordinate real general|1 2 3|1 2 5|1 1 1|1 2 -2", "1,3"],
  ["COORDINATE Pattern General|% a||2 2 1|% b|2 1 % c||% d", "0,0;1,0"],
  ["array real general|1 6|1.5D+2|2.d-1|-.5E1|1.0-100|+3|7.", "150,0.2,-5,1e-100,3,7"],
])("%s", (text, rows) => {
  expect(dense(read(text)).join(";")).toBe(rows);
});

test.each([
  ["coordinate complex general|1 1 1|1 1 1 0", "a.mtx:1: the matrix is complex"],
  ["coordinate real general|2 2 1|3 1 1", 'a.mtx:3: expected a row from 1 to 2, but found "3"'],
  ["coordinate real general|2 2 1|1 0 1", "a.mtx:3: expected a column from 1 to 2"],
  ["coordinate real general|2 2 2|1 1 1|", "a.mtx:3: the file ends where a row should be"],
  ["coordinate real general|2 2 1|1 1 1|2 2 1", "a.mtx:4: expected the end of the file after 1"],
  ["coordinate real general|2 2 2|1 1|2 2 1", "a.mtx:3: this entry has no value"],
  ["coordinate real general|2 2 1|1 1 1,5", "use decimal points"],
  ["coordinate real general|2 2 1|1 1 nan", "a.mtx:3: expected a finite number"],
  ["coordinate pattern general|2 2 1|1 1 4", 'a.mtx:3: "4" follows a whole pattern entry'],
  ["coordinate real symmetric|2 2 2|2 1 3|1 2 3", "a.mtx:4: this symmetric matrix lists entries"],
  ["coordinate real symmetric|2 3 0", "a.mtx:2: a symmetric matrix is square"],
  ["coordinate real general|9999999 9999999 0", "over the limit of 256 MiB"],
])("%s is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("a vector may be a sparse column or a row, but no matrix", () => {
  const vector = (text) => [...readMatrixMarketVector(file(text))];
  expect(vector("coordinate real general|3 1 1|2 1 7")).toEqual([0, 7, 0]);
  expect(vector("array real general|1 2|4|5")).toEqual([4, 5]);
  expect(() => vector("array real general|2 2|1|2|3|4")).toThrow("this is a 2 × 2 matrix");
});

test("every number is read as JavaScript reads it", () => {
  const decimal = fc.stringMatching(/^-?[1-9]\d{0,18}\.\d{0,25}$/);
  const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => String(x + 0));
  const property = fc.property(fc.array(fc.oneof(decimal, double), { minLength: 1 }), (texts) => {
    const bytes = file(`array real general|${texts.length} 1|${texts.join("|")}`);
    const vector = readMatrixMarketVector(bytes);
    expect([...vector]).toEqual(texts.map(Number));
    expect(readMatrixMarketVector(writeMatrixMarket(vector))).toEqual(vector);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
