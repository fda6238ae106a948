import { int } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  assembleMatrix,
  CsrMatrix,
  EllpackMatrix,
  fromTriplets,
  multiply,
  SlicedEllpackMatrix,
  transpose,
} from "../src/index.ts";
import { fromDense, fromEntries, toDense } from "./systems.ts";

function ellpack(device, { rows, columns, offsets, columnIndices, values }) {
  const size = (row) => offsets[row + 1] - offsets[row];
  return new EllpackMatrix(device, {
    rows,
    columns,
    width: Math.max(1, ...Array.from({ length: rows }, (_, row) => size(row))),
    column: (row, slot) => (slot < size(row) ? columnIndices[offsets[row] + slot] : -1),
    value: (row, slot) => values[offsets[row] + slot],
  });
}

const csr = (device, data) => new CsrMatrix(device, data);
const sliced = (device, data) => new SlicedEllpackMatrix(device, data);

/** Whole numbers keep every sum exact, in f32 too. */
function entryLists(rows, columns) {
  const entry = fc.tuple(fc.nat(rows - 1), fc.nat(columns - 1), fc.integer({ min: -9, max: 9 }));
  return fc.array(entry, { maxLength: 4 * rows, size: "max" });
}

const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
const flipped = (lines) => lines[0].map((_, j) => lines.map((line) => line[j]));

test("triplets add up, in rows with ascending columns", () => {
  fc.assert(
    fc.property(entryLists(7, 5), (entries) => {
      const expected = Array.from({ length: 7 }, () => new Array(5).fill(0));
      for (const [i, j, a] of entries) expected[i][j] += a;
      const matrix = fromEntries(7, entries, 5);
      expect(toDense(matrix)).toEqual(expected);
      const places = [...new Set(entries.map(([i, j]) => 5 * i + j))].sort((a, b) => a - b);
      expect([...matrix.columnIndices]).toEqual(places.map((place) => place % 5));
    }),
    { seed: 1 },
  );
});

test("bad triplets are refused by place", () => {
  expect(() => fromEntries(2, [[2, 0, 1]])).toThrow("entry 0 is in row 2");
  expect(() => fromEntries(2, [[1, -1, 1]])).toThrow("row 1 has an entry in column -1");
  const uneven = { rows: 1, rowIndices: [0], columnIndices: [], values: [1] };
  expect(() => fromTriplets(uneven)).toThrow("0 column indices for 1 values");
});

const ring = (row, add, { size, weight }) => {
  add(row, weight);
  add((row + 1) % size, -1);
  add(row, row);
};

describeBackends("formats", (on) => {
  test("transposes, products and sliced products match dense ones", async () => {
    const { device, precision } = on;
    const check = async (left, right) => {
      const [a, b] = [fromEntries(70, left, 41), fromEntries(41, right, 150)];
      const product = toDense(a).map((row) => flipped(toDense(b)).map((line) => dot(row, line)));
      for (const format of [csr, ellpack, sliced]) {
        const [first, second] = [format(device, a), format(device, b)];
        expect(toDense(await (await transpose(first)).read())).toEqual(flipped(toDense(a)));
        expect(toDense(await (await multiply(first, second)).read())).toEqual(product);
      }
      const x = Array.from({ length: 41 }, (_, j) => j - 7);
      const y = device.allocate(precision, 70);
      sliced(device, a).apply(device.upload(precision, x), y);
      expect([...(await y.read())]).toEqual(toDense(a).map((row) => dot(row, x)));
    };
    const property = fc.asyncProperty(entryLists(70, 41), entryLists(41, 150), check);
    await fc.assert(property, { seed: 2, numRuns: 3, examples: [[[], []]] });
    const wide = csr(device, fromDense([[1, 2]]));
    await expect(multiply(wide, wide)).rejects.toThrow("a 1 × 2 matrix by a 1 × 2 one");
  });

  test("a kernel makes a matrix, and gives every format new values", async () => {
    const size = 35;
    const expected = (weight) =>
      Array.from({ length: size }, (_, i) =>
        Array.from({ length: size }, (_, j) =>
          j === i ? weight + i : j === (i + 1) % size ? -1 : 0,
        ),
      );
    const args = (weight) => ({ size: int(size), weight });
    const host = await (await assembleMatrix(on.device, { rows: size }, ring, args(2))).read();
    expect(toDense(host)).toEqual(expected(2));
    expect(host.values.length).toBe(2 * size);
    for (const format of [csr, ellpack, sliced]) {
      const matrix = format(on.device, host);
      const wider = matrix.assemble(ring, { size: int(size + 1), weight: 1 });
      await expect(wider).rejects.toThrow("row 34 got an entry outside");
      await matrix.assemble(ring, args(5));
      expect(toDense(await matrix.read())).toEqual(expected(5));
    }
  });
});
