import { createDevice } from "@tenel/device";
import { describeBackends, ranksInProcess } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { iterativeMethods, preconditioners } from "../src/driver/catalogue.ts";
import {
  AlgebraicMultigrid,
  assembleMatrix,
  ConjugateGradient,
  CsrMatrix,
  distributeRows,
  EllpackMatrix,
  Gmres,
  IncompleteLU,
  SlicedEllpackMatrix,
} from "../src/index.ts";
import { changed, diffusionMatrix, entriesOf, relativeResidual, toDense, wavy } from "./systems.ts";

const symmetric = diffusionMatrix({ cells: [5, 4, 1], conductivity: (x) => 1 + x });
const windy = diffusionMatrix({ cells: [5, 4, 1], velocity: () => [1, -0.5, 0] });
/** The first rank and the fourth have no rows, and the second has one. */
const uneven = [0, 0, 1, 12, 12, 20];
const krylov = ["cg", "minres", "bicgstab", "gmres", "gmres-householder", "fgmres", "tfqmr", "idr"];

const times = (host, x) => toDense(host).map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0));

/** Runs `body` on a rank for the rows between each two cuts. `own` makes its part of a vector. */
function onRanks(host, cuts, body, backend = "js") {
  const run = async (communicator, rank) => {
    const [begin, end] = cuts.slice(rank);
    const entries = entriesOf(host).filter(([row]) => row >= begin && row < end);
    const data = await distributeRows(communicator, {
      rows: end - begin,
      rowIndices: entries.map(([row]) => row - begin),
      columnIndices: entries.map(([, column]) => column),
      values: entries.map(([, , value]) => value),
    });
    const device = await createDevice({ backend, communicator, threads: 1 });
    const own = (whole, ghosts = 0) =>
      device.upload(device.precision, [...whole.slice(begin, end), ...Array(ghosts).fill(NaN)]);
    /** Solves for `exact`, from zero. */
    const solve = async (solver, exact = wavy(host.rows), b = times(host, exact)) => {
      const [right, x] = [own(b), own(Array(host.rows).fill(0), data.ghostColumns)];
      const bytes = device.allocatedBytes;
      const result = await solver.solve(right, x);
      expect(device.allocatedBytes).toBe(bytes);
      return { result, x: [...(await x.read())].slice(0, data.rows) };
    };
    try {
      return await body({ device, data, rank, own, solve });
    } finally {
      device.dispose();
    }
  };
  return Promise.all(ranksInProcess(cuts.length - 1).map(run));
}

/** The result, which must be the same on all ranks, and the whole of x. */
function joined(parts) {
  for (const { result } of parts) expect(result).toEqual(parts[0].result);
  return { ...parts[0].result, x: parts.flatMap(({ x }) => x) };
}

async function solveOn(host, cuts, method, choice = "none", options = {}) {
  const parts = await onRanks(host, cuts, async ({ device, data, solve }) => {
    const matrix = new CsrMatrix(device, data);
    const preconditioner = await preconditioners[choice](matrix, 1);
    return solve(
      iterativeMethods[method](matrix, { preconditioner, tolerance: 1e-11, ...options }),
    );
  });
  return joined(parts);
}

function expectSolved({ reason, x }, tolerance = 1e-8) {
  expect(reason).toBe("converged");
  const errors = wavy(x.length).map((value, i) => Math.abs(value - x[i]));
  expect(Math.max(...errors)).toBeLessThan(tolerance);
}

const ellpack = (device, { offsets, columnIndices, values, ...shape }) =>
  new EllpackMatrix(device, {
    ...shape,
    width: 5,
    column: (row, slot) =>
      offsets[row] + slot < offsets[row + 1] ? columnIndices[offsets[row] + slot] : -1,
    value: (row, slot) => values[offsets[row] + slot],
  });

test.each([
  ["CSR", (device, data) => new CsrMatrix(device, data)],
  ["sliced Ellpack", (device, data) => new SlicedEllpackMatrix(device, data)],
  ["Ellpack", ellpack],
])("a product in %s over ranks is that of the whole matrix", async (_, format) => {
  const x = wavy(windy.rows);
  const parts = await onRanks(windy, uneven, async ({ device, data, own }) => {
    const y = own(x);
    await format(device, data).applyAcrossRanks(own(x, data.ghostColumns), y);
    return [...(await y.read())];
  });
  expect(parts.flat()).toEqual(times(windy, x).map((value) => expect.closeTo(value, 12)));
});

test.each([...krylov, "jacobi"])("%s takes the steps of one process", async (method) => {
  const host = ["cg", "minres"].includes(method) ? symmetric : windy;
  expectSolved(await solveOn(host, uneven, method, "jacobi"));
  const early = (cuts) => solveOn(host, cuts, method, "jacobi", { maxIterations: 4 });
  const [split, whole] = [await early(uneven), await early([0, host.rows])];
  expect(split).toMatchObject({ reason: "iteration-limit", iterations: 4 });
  const residual = relativeResidual(host, times(host, wavy(host.rows)), split.x);
  expect(split.residual).toBeCloseTo(residual, 12);
  // Its shadow vectors are drawn for each rank.
  if (method !== "idr") expect(split.x).toEqual(whole.x.map((it) => expect.closeTo(it, 10)));
});

test.each(krylov)("%s ends within a few steps where each rank has one row", async (method) => {
  const solved = await solveOn(diffusionMatrix({ cells: [3, 1, 1] }), [0, 1, 2, 3], method);
  expectSolved(solved);
  expect(solved.iterations).toBeLessThanOrEqual(6);
});

test.each(Object.keys(preconditioners))("%s serves on each rank's block", async (choice) => {
  expectSolved(await solveOn(symmetric, uneven, "gmres", choice));
  if (choice !== "sor") expectSolved(await solveOn(symmetric, uneven, "cg", choice));
});

test("multigrid may have other levels and another precision, and follows new values", async () => {
  const host = diffusionMatrix({ cells: [12, 9, 1] });
  const stiffer = changed(host, (a, i, j) => (i === j ? a + 50 : a));
  const exact = wavy(host.rows);
  const parts = await onRanks(host, [0, 4, 4, 108], async ({ device, data, solve }) => {
    const matrix = new CsrMatrix(device, data);
    const options = { coarsestRows: 5, precision: "f32" };
    const preconditioner = await AlgebraicMultigrid.create(matrix, options);
    const solver = new ConjugateGradient(matrix, { preconditioner, tolerance: 1e-11 });
    const first = await solve(solver);
    matrix.values.write(changed(data, (a, i, j) => (i === j ? a + 50 : a)).values);
    await preconditioner.update();
    const second = await solve(solver, exact, times(stiffer, exact));
    return { first, second, levels: preconditioner.levelRows.length };
  });
  expect(parts[2].levels).toBeGreaterThan(parts[0].levels);
  const [first, second] = ["first", "second"].map((key) => joined(parts.map((it) => it[key])));
  expectSolved(first);
  expectSolved(second);
  expect(second.iterations).toBeLessThan(first.iterations);
});

test.each([
  ["ilu0", 0, "zero-pivot", /^in the block of rank 4, row 0 .* zero pivot/],
  ["ic0", -1, "not-positive-definite", /^in the block of rank 4, the matrix is not positive/],
  ["amg", NaN, "non-finite", /^in the block of rank 4, the matrix holds NaN/],
])("all ranks refuse %s if one block does", async (choice, value, reason, message) => {
  const host = changed(symmetric, (a, i, j) => (i === 12 && j === 12 ? value : a));
  const create = {
    ...preconditioners,
    amg: (matrix) => AlgebraicMultigrid.create(matrix, { coarsestRows: 2 }),
  }[choice];
  const errors = await onRanks(host, uneven, ({ device, data }) =>
    create(new CsrMatrix(device, data)).catch((error) => error),
  );
  for (const error of errors) {
    expect(error).toMatchObject({ reason, message: expect.stringMatching(message) });
  }
});

test.each(krylov)("%s stops alike if one rank's preconditioner gives NaN", async (method) => {
  const parts = await onRanks(symmetric, uneven, async ({ device, data, rank, solve }) => {
    const apply = async (r, z) => z.write((await r.read()).map((it) => (rank === 2 ? NaN : it)));
    const preconditioner = { update() {}, apply };
    return solve(iterativeMethods[method](new CsrMatrix(device, data), { preconditioner }));
  });
  expect(["non-finite", "breakdown"]).toContain(joined(parts).reason);
});

test("an operator without a matrix brings its own exchange", async () => {
  const parts = await onRanks(windy, uneven, async ({ device, data, solve }) => {
    const matrix = new CsrMatrix(device, data);
    const operator = {
      ...{ device, precision: "f64", rows: data.rows, columns: data.columns },
      ghostColumns: data.ghostColumns,
      apply: (x, y) => matrix.apply(x, y),
      exchangeGhosts: (x) => matrix.exchangeGhosts(x),
    };
    return solve(new Gmres(operator, { tolerance: 1e-11 }));
  });
  expectSolved(joined(parts));
});

test("an assembled matrix keeps its links, and a solve leaves its ghosts filled", async () => {
  const device = await createDevice({ backend: "js" });
  const link = (send, receive) => [
    { rank: 0, send: Int32Array.of(send), receive: Int32Array.of(receive) },
  ];
  const ring = (row, add) => {
    add(row, 3);
    add(row + 1, -1);
  };
  const assemble = (links) => assembleMatrix(device, { rows: 2, ghostColumns: 1, links }, ring, {});
  const matrix = await assemble(link(0, 2));
  const x = device.allocate("f64", 3);
  await new Gmres(matrix).solve(device.upload("f64", [1, 5]), x);
  expect([...(await x.read())]).toEqual([1, 2, 1].map((it) => expect.closeTo(it, 10)));
  await expect(assemble(link(2, 2))).rejects.toThrow(/sends rank 0 column 2, but the 2 owned/);
  await expect(assemble(link(0, 1))).rejects.toThrow(
    /column 1, but the 1 ghost columns start at 2/,
  );
  device.dispose();
});

describeBackends(
  "a distributed solve",
  (on) => {
    test("finds the exact solution", async () => {
      const body = async ({ device, data, solve }) => {
        const matrix = new CsrMatrix(device, data);
        const preconditioner = await IncompleteLU.create(matrix);
        return solve(new Gmres(matrix, { preconditioner }));
      };
      expectSolved(joined(await onRanks(windy, [0, 0, 9, 20], body, on.backend)), 1e-3);
    });
  },
  ["native", "wasm"],
);
