import fc from "fast-check";
import { expect, test } from "vitest";
import { BandedLU, SparseCholesky, SparseLU } from "../src/index.ts";
import {
  diffusionMatrix,
  entriesOf,
  fromDense,
  fromEntries,
  neumannMatrix,
  relativeResidual,
  wavy,
} from "./systems.ts";

const residualOf = (factors, host) =>
  relativeResidual(host, wavy(host.rows), factors.solve(wavy(host.rows)));

/** Random links, with a diagonal that outweighs them. */
const dominant = fc.integer({ min: 1, max: 60 }).chain((rows) => {
  const link = fc.tuple(fc.nat(rows - 1), fc.nat(rows - 1), fc.integer({ min: -9, max: 9 }));
  const indices = [...Array(rows).keys()];
  return fc.record({
    rows: fc.constant(rows),
    order: fc.shuffledSubarray(indices, { minLength: rows }),
    entries: fc.array(link, { maxLength: 4 * rows, size: "max" }).map((links) => [
      ...indices.map((i) => [i, i, 1]),
      ...links.flatMap(([i, j, a]) => [
        [i, j, a],
        [i, i, Math.abs(a)],
        [j, j, Math.abs(a)],
      ]),
    ]),
  });
});

test("LU solves with rows in any order, and Cholesky the symmetric part", () => {
  fc.assert(
    fc.property(dominant, ({ rows, order, entries }) => {
      const plain = fromEntries(rows, entries);
      const shuffled = fromEntries(
        rows,
        entries.map(([i, j, a]) => [order[i], j, a]),
      );
      const symmetric = fromEntries(rows, [...entries, ...entries.map(([i, j, a]) => [j, i, a])]);
      expect(residualOf(new SparseLU(plain), plain)).toBeLessThan(1e-11);
      expect(residualOf(new SparseLU(shuffled), shuffled)).toBeLessThan(1e-11);
      expect(residualOf(new SparseCholesky(symmetric), symmetric)).toBeLessThan(1e-11);
    }),
    { seed: 3 },
  );
});

test("the order fills less than nested dissection's bound, and an arrow not at all", () => {
  const side = 63;
  const grid = diffusionMatrix({ cells: [side, side, 1] });
  // George (1973) gives 31/4 k² log₂ k for the 9-point grid; a band has k³.
  const bound = (31 / 8) * side ** 2 * Math.log2(side);
  expect(new SparseCholesky(grid).entries).toBeLessThan(bound);
  expect(new SparseLU(grid).entries).toBeLessThan(2 * bound);
  const reversed = entriesOf(grid).map(([i, j, a]) => [grid.rows - 1 - i, j, a]);
  expect(new SparseLU(fromEntries(grid.rows, reversed)).entries).toBeLessThan(side ** 3);
  for (const rows of [50, 500]) {
    const spokes = [...Array(rows).keys()].flatMap((i) => [
      [i, i, rows],
      [0, i, 1],
      [i, 0, 1],
    ]);
    expect(new SparseCholesky(fromEntries(rows, spokes)).entries).toBe(2 * rows - 1);
  }
});

test("LU finds the rank, and Cholesky refuses all but definite matrices", () => {
  const neumann = neumannMatrix([20, 20, 1]);
  expect(() => new SparseLU(neumann)).toThrow("singular, of rank 399 in 400");
  expect(() => new SparseCholesky(neumann)).toThrow("not positive definite");
  expect(
    () =>
      new SparseCholesky(
        fromDense([
          [1, 2],
          [2, 1],
        ]),
      ),
  ).toThrow("not positive definite");
  expect(
    () =>
      new SparseCholesky(
        fromDense([
          [2, 1],
          [0, 2],
        ]),
      ),
  ).toThrow("not symmetric");
  const scaled = fromDense([
    [1e-200, 2e-100],
    [3, 4e100],
  ]);
  expect(new SparseLU(scaled).rank).toBe(2);
  expect(() => new SparseLU(scaled).solve([1])).toThrow("b has 1 elements");
});

test("banded and cyclic systems agree with their sparse forms", () => {
  const shapes = fc.tuple(fc.integer({ min: 1, max: 30 }), fc.nat(3), fc.boolean(), fc.nat(999));
  fc.assert(
    fc.property(shapes, ([rows, half, cyclic, seed]) => {
      const diagonals = Array.from({ length: 2 * half + 1 }, (_, k) =>
        Array.from({ length: rows }, (_, i) => Math.sin(seed + (1 + i + 31 * k) ** 2)),
      );
      const entries = diagonals
        .flatMap((line, k) => line.map((a, i) => [i, i + k - half, a]))
        .map(([i, j, a]) => [i, cyclic ? (j + 3 * rows) % rows : j, a])
        .filter(([, j]) => j >= 0 && j < rows);
      const factors = new BandedLU({ diagonals, cyclic });
      expect(residualOf(factors, fromEntries(rows, entries))).toBeLessThan(1e-8);
    }),
    { seed: 4 },
  );
});

test("a tridiagonal system may need pivoting, or be singular", () => {
  const [ones, zeros] = [
    [1, 1, 1, 1],
    [0, 0, 0, 0],
  ];
  const x = new BandedLU({ diagonals: [ones, zeros, ones] }).solve([2, 4, 6, 3]);
  expect([...x]).toEqual([1, 2, 3, 4]);
  const periodic = { diagonals: [ones, [-2, -2, -2, -2], ones], cyclic: true };
  expect(() => new BandedLU(periodic)).toThrow("singular");
  expect(() => new BandedLU({ diagonals: [ones, ones] })).toThrow("odd number");
  expect(() => new BandedLU({ diagonals: [[Number.NaN]] })).toThrow("diagonals[0][0] is NaN");
});
