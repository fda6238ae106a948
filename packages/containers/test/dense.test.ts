import { dense } from "@tenel/containers";
import { portable } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { listOf, quickBackends, wholeNumbers } from "./samples.ts";

test("multiplies, and finds determinants with their sign", () => {
  const a = [
    [1, 2, 3],
    [4, 5, 6],
  ];
  expect(dense.multiply(a, dense.transpose(a))).toEqual([
    [14, 32],
    [32, 77],
  ]);
  expect(
    dense.determinant(
      dense.factor([
        [0, 2],
        [3, 1],
      ]),
    ),
  ).toBe(-6);
  expect(
    dense.determinant(
      dense.factor([
        [0, 2],
        [0, 1],
      ]),
    ),
  ).toBe(0);
});

const solveEach = portable({ dense }, ({ dense }) => (i, { entries, rightSides, out }) => {
  const axes = [0, 1, 2];
  const matrix = axes.map((row) => axes.map((column) => entries[9 * i + 3 * row + column]));
  const rightSide = axes.map((row) => rightSides[3 * i + row]);
  const factors = dense.factor(matrix);
  const solution = dense.solve(factors, rightSide);
  const byInverse = dense.apply(dense.inverse(factors), rightSide);
  [...solution, ...byInverse, dense.determinant(factors)].forEach((value, at) => {
    out[7 * i + at] = value;
  });
});

describeBackends(
  "dense matrices",
  (on) => {
    test("are solved inside a kernel, each with pivots of its own", async () => {
      const systems = Array.from({ length: 37 }, (_, at) => {
        const [p, q, r, ...x] = wholeNumbers(6, 1000 * at + 1, -3, 3);
        // Triangular with determinant 5 · 4 · 8, then turned so that zeros land on the diagonal.
        const triangle = [
          [5, p, q],
          [0, 4, r],
          [0, 0, 8],
        ];
        const rows = triangle.map(
          (_, row) => triangle[at % 2 ? (row + at) % 3 : (5 - row + at) % 3],
        );
        const b = rows.map((row) => row[0] * x[0] + row[1] * x[1] + row[2] * x[2]);
        return { rows, b, expected: [...x, ...x, at % 2 ? 160 : -160] };
      });
      const upload = (key) =>
        on.device.upload(
          on.precision,
          systems.flatMap((it) => it[key].flat()),
        );
      const out = on.device.allocate(on.precision, 7 * systems.length);
      const args = { entries: upload("rows"), rightSides: upload("b"), out };
      on.device.parallelFor(systems.length, solveEach, args);
      const digits = on.precision === "f32" ? 4 : 12;
      const expected = systems.flatMap((it) => it.expected);
      expect(await listOf(out)).toEqual(expected.map((value) => expect.closeTo(value, digits)));
    });
  },
  quickBackends,
);
