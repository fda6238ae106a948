import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import {
  BiCGStab,
  ConjugateGradient,
  CsrMatrix,
  EllpackMatrix,
  JacobiPreconditioner,
} from "../src/index.ts";

const size = 37;
const exact = Array.from({ length: size }, (_, i) => Math.sin(i) + 0.5);

/** Rows of [column, value], with a varying diagonal; symmetric without wind. */
function tridiagonal(wind) {
  return exact.map((_, i) =>
    [
      [i, 2.2 + (i % 5) ** 2],
      [i - 1, -1 - wind],
      [i + 1, -1 + wind],
    ].filter(([column]) => column >= 0 && column < size),
  );
}

const times = (rows, x) => rows.map((row) => row.reduce((sum, [j, a]) => sum + a * x[j], 0));

function csr(device, rows, shape = {}) {
  const offsets = [0];
  for (const row of rows) offsets.push(offsets.at(-1) + row.length);
  const [columnIndices, values] = [0, 1].map((part) => rows.flat().map((entry) => entry[part]));
  return new CsrMatrix(device, { rows: rows.length, offsets, columnIndices, values, ...shape });
}

function ellpack(device, rows, shape = {}) {
  return new EllpackMatrix(device, {
    rows: rows.length,
    width: Math.max(...rows.map((row) => row.length)),
    column: (row, slot) => rows[row][slot]?.[0] ?? -1,
    value: (row, slot) => rows[row][slot][1],
    ...shape,
  });
}

async function solve(Method, matrix, b, { guess, ...options } = {}) {
  const { device, precision, columns } = matrix;
  const solver = new Method(matrix, options);
  const x = device.upload(precision, guess ?? new Array(columns).fill(0));
  const rhs = device.upload(precision, b);
  const bytes = device.allocatedBytes;
  const result = await solver.solve(rhs, x);
  expect(device.allocatedBytes).toBe(bytes);
  solver.dispose();
  return { ...result, x: [...(await x.read())] };
}

describeBackends("matrices", (on) => {
  test.each([csr, ellpack])("multiply and give their diagonal", async (format) => {
    const { device, precision } = on;
    const rows = [
      [
        [2, 5],
        [0, 1],
        [0, 2],
      ],
      [],
      [[3, -1]],
    ];
    const matrix = format(device, rows, { columns: 4 });
    const y = device.allocate(precision, 3);
    matrix.apply(device.upload(precision, [1, 2, 3, 4]), y);
    expect([...(await y.read())]).toEqual([18, 0, -4]);
    matrix.diagonal(y);
    expect([...(await y.read())]).toEqual([3, 0, 0]);
    expect(() => new BiCGStab(matrix)).toThrow("3 × 4 matrix is not square");
    expect(() => matrix.apply(y, y)).toThrow("needs 4");
    expect(() => format(device, rows)).toThrow("row 2 has an entry in column 3");
  });
});

for (const [Method, wind] of [
  [ConjugateGradient, 0],
  [BiCGStab, 0.6],
]) {
  describeBackends(Method.name, (on) => {
    const tolerance = on.precision === "f64" ? 1e-11 : 1e-5;
    const rows = tridiagonal(wind);
    const b = times(rows, exact);
    const jacobi = (matrix) => ({ preconditioner: new JacobiPreconditioner(matrix), tolerance });
    const residualOf = (x) =>
      Math.hypot(...times(rows, x).map((value, i) => value - b[i])) / Math.hypot(...b);

    test("solves with each format, fused or not", async () => {
      const matrix = ellpack(on.device, rows);
      const { device, precision } = matrix;
      const apply = (x, y) => matrix.apply(x, y);
      const inner = new JacobiPreconditioner(matrix);
      const preconditioner = { update() {}, apply: (r, z) => inner.apply(r, z) };
      const matrixFree = { device, precision, rows: size, columns: size, apply };
      const fused = await solve(Method, matrix, b, jacobi(matrix));
      expect(residualOf(fused.x)).toBeLessThan(1.1 * tolerance);
      // These two compile slowly, and meet the other variants in the test of all pairs.
      if (on.backend === "native" || on.backend === "webgpu") return;
      const plain = await solve(Method, csr(device, rows), b, { tolerance });
      const separate = await solve(Method, matrixFree, b, { preconditioner, tolerance });
      for (const { reason, x } of [plain, fused, separate]) {
        expect(reason).toBe("converged");
        expect(residualOf(x)).toBeLessThan(1.1 * tolerance);
      }
      expect(fused.iterations).toBeLessThan(plain.iterations);
      expect(Math.abs(fused.iterations - separate.iterations)).toBeLessThanOrEqual(1);
    });

    test("needs no iteration for an exact guess or a zero right-hand side", async () => {
      const matrix = ellpack(on.device, rows);
      const options = { ...jacobi(matrix), guess: exact };
      const done = { converged: true, iterations: 0 };
      expect(await solve(Method, matrix, b, options)).toMatchObject(done);
      const zeros = b.map(() => 0);
      const zero = await solve(Method, matrix, zeros, options);
      expect(zero).toMatchObject({ ...done, residual: 0, x: zeros });
    });

    test("stops at an absolute tolerance", async () => {
      const matrix = ellpack(on.device, rows);
      const options = { ...jacobi(matrix), maxIterations: 0 };
      const run = (absoluteTolerance) =>
        solve(Method, matrix, b, { ...options, absoluteTolerance });
      expect((await run(1.01 * Math.hypot(...b))).reason).toBe("converged");
      expect((await run(0.99 * Math.hypot(...b))).reason).toBe("iteration-limit");
    });

    test("solves where squares underflow or overflow", async () => {
      const matrix = ellpack(on.device, rows);
      for (const scale of on.precision === "f64" ? [1e-200, 1e200] : [1e-25, 1e25]) {
        const scaled = b.map((value) => value * scale);
        const { x, converged } = await solve(Method, matrix, scaled, jacobi(matrix));
        expect(converged).toBe(true);
        expect(residualOf(x.map((value) => value / scale))).toBeLessThan(1.1 * tolerance);
      }
    });

    test("says why it failed, with the true residual", async () => {
      const matrix = ellpack(on.device, rows);
      const run = (rhs, options) => solve(Method, matrix, rhs, { ...jacobi(matrix), ...options });
      const short = await run(b, { maxIterations: 2 });
      expect(short).toMatchObject({ converged: false, reason: "iteration-limit", iterations: 2 });
      expect(short.residual / residualOf(short.x)).toBeCloseTo(1, 3);
      const rough = b.map((_, i) => Math.cos(i * i));
      const beyondRounding = { tolerance: on.precision === "f64" ? 1e-19 : 1e-10 };
      expect((await run(rough, beyondRounding)).reason).toBe("stagnation");
      expect((await run(b.with(3, Number.NaN))).reason).toBe("non-finite");
      const swap = csr(on.device, [[[1, 1]], [[0, 1]]]);
      expect(await solve(Method, swap, [1, 0])).toMatchObject({ reason: "breakdown", residual: 1 });
      const singular = csr(on.device, [[[0, 1]], []]);
      expect((await solve(Method, singular, [1, 1])).converged).toBe(false);
    });

    test("ends cleanly when one iteration is exact", async () => {
      const matrix = csr(on.device, [[[0, 2]], [[1, 2]]]);
      expect(await solve(Method, matrix, [2, 6])).toMatchObject({ converged: true, x: [1, 3] });
    });
  });
}
