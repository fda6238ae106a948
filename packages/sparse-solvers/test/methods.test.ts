import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import {
  BlockJacobiPreconditioner,
  ChebyshevPreconditioner,
  ConjugateGradient,
  CsrMatrix,
  Gmres,
  Idr,
  IncompleteCholesky,
  IncompleteLU,
  JacobiPreconditioner,
  Minres,
  SorPreconditioner,
  StationaryIteration,
  Tfqmr,
  ThresholdLU,
} from "../src/index.ts";
import {
  changed,
  diffusionMatrix,
  fromDense,
  fromEntries,
  relativeResidual,
  solveWith,
  wavy,
} from "./systems.ts";

const plane = diffusionMatrix({ cells: [15, 15, 1] });
const windy = diffusionMatrix({ cells: [15, 15, 1], velocity: () => [3, -1, 0] });
const line = diffusionMatrix({ cells: [40, 1, 1] });

/** The pairs have their own test on every back end; these use the quickest to compile for. */
function onWasm(name, body) {
  const run = async (on, Method, host, options = {}, b = undefined) => {
    const matrix = new CsrMatrix(on.device, host);
    const preconditioner = await options.make?.(matrix);
    return solveWith(new Method(matrix, { preconditioner, ...options }), host, b);
  };
  describeBackends(name, (on) => body((...args) => run(on, ...args), on), ["wasm"]);
}

onWasm("methods", (run) => {
  test("MINRES and both kinds of full GMRES minimise the same residual", async () => {
    const indefinite = changed(plane, (a, i, j) => (i === j ? a - 1.3 : a));
    const residuals = [];
    for (const [Method, orthogonalization] of [[Minres], [Gmres], [Gmres, "householder"]]) {
      const options = { maxIterations: 25, orthogonalization };
      residuals.push((await run(Method, indefinite, options)).trueResidual);
    }
    expect(residuals[0]).toBeLessThan(0.5);
    for (const residual of residuals) expect(residual / residuals[0]).toBeCloseTo(1, 6);
    expect((await run(Minres, indefinite)).trueResidual).toBeLessThan(1e-8);
  });

  test("each method ends within its bound for five distinct eigenvalues", async () => {
    const entries = Array.from({ length: 50 }, (_, i) => [i, i, 1 + (i % 5)]);
    // IDR(s) takes n + n / s products, and TFQMR two for each step of BiCG.
    for (const [Method, bound] of [
      [Minres, 5],
      [Gmres, 5],
      [Idr, 25],
      [Tfqmr, 10],
    ]) {
      const { converged, iterations } = await run(Method, fromEntries(50, entries));
      expect(converged).toBe(true);
      expect(iterations).toBeLessThanOrEqual(bound);
    }
    const small = diffusionMatrix({ cells: [4, 3, 1], velocity: (x) => [3 * x, -1, 0] });
    expect((await run(Idr, small)).iterations).toBeLessThanOrEqual(12 + 12 / 4);
  });

  test("GMRES restarts, and says when restarts get nowhere", async () => {
    const short = await run(Gmres, windy, { restart: 3 });
    expect(short.iterations).toBeGreaterThan(30);
    expect(short.trueResidual).toBeLessThan(1e-8);
    const shift = fromEntries(
      8,
      [...Array(8).keys()].map((i) => [(i + 1) % 8, i, 1]),
    );
    const b = [1, 0, 0, 0, 0, 0, 0, 0];
    expect(await run(Gmres, shift, { restart: 7 }, b)).toMatchObject({ reason: "stagnation" });
    for (const orthogonalization of ["gram-schmidt", "householder"]) {
      const full = await run(Gmres, shift, { orthogonalization }, b);
      expect(full).toMatchObject({ reason: "converged", iterations: 8 });
    }
  });

  test("only flexible GMRES bears a preconditioner that keeps changing", async () => {
    const make = async (matrix) => {
      const both = [new JacobiPreconditioner(matrix), await IncompleteLU.create(matrix)];
      return { update() {}, apply: (r, z) => both.reverse()[0].apply(r, z) };
    };
    const options = { make, restart: 60, maxIterations: 60 };
    expect((await run(Gmres, windy, { ...options, flexible: true })).converged).toBe(true);
    expect((await run(Gmres, windy, options)).converged).toBe(false);
  });

  test("Jacobi and SOR converge at Young's rates", async () => {
    const rho = Math.cos(Math.PI / 16);
    const rate = async (make) => {
      const after = (maxIterations) =>
        run(StationaryIteration, plane, { make, maxIterations, tolerance: 1e-14 });
      return ((await after(140)).trueResidual / (await after(120)).trueResidual) ** (1 / 20);
    };
    const sor = (relaxation) => (matrix) => SorPreconditioner.create(matrix, { relaxation });
    expect(await rate((matrix) => new JacobiPreconditioner(matrix))).toBeCloseTo(rho, 3);
    expect(await rate(sor(1))).toBeCloseTo(rho ** 2, 3);
    const young = ((1.4 * rho + Math.sqrt((1.4 * rho) ** 2 - 4 * 0.4)) / 2) ** 2;
    expect(await rate(sor(1.4))).toBeCloseTo(young, 3);
  });

  test.each([Minres, Gmres, Idr, Tfqmr])("failures are named, at any scale", async (Method) => {
    const singular = fromDense([
      [1, 1],
      [1, 1],
    ]);
    const failed = await run(Method, singular, {}, [1, -1]);
    expect(failed).toMatchObject({ converged: false, reason: "breakdown" });
    expect((await run(Method, singular, {}, [1, 2])).converged).toBe(false);
    expect((await run(Method, singular, {}, [1, Number.NaN])).reason).toBe("non-finite");
    expect((await run(Method, line, { tolerance: 1e-19 })).reason).toBe("stagnation");
    const short = await run(Method, line, { maxIterations: 3 });
    expect(short).toMatchObject({ reason: "iteration-limit", iterations: 3 });
    for (const scale of [1e-200, 1e200]) {
      const b = wavy(line.rows).map((value) => value * scale);
      expect((await run(Method, line, {}, b)).converged).toBe(true);
    }
  });
});

onWasm("preconditioners", (run, on) => {
  test("are exact where they drop nothing", async () => {
    const blocks = fromDense([
      [0, 2, 0, 0],
      [3, 1, 0, 0],
      [0, 0, 1, 5],
      [0, 0, 4, 1],
    ]);
    for (const [host, make] of [
      [line, IncompleteLU.create],
      [line, IncompleteCholesky.create],
      [windy, (matrix) => ThresholdLU.create(matrix, { dropTolerance: 0, fill: 15 })],
      [blocks, (matrix) => new BlockJacobiPreconditioner(matrix, { blockSize: 2 })],
    ]) {
      const { trueResidual } = await run(StationaryIteration, host, { make, maxIterations: 1 });
      expect(trueResidual).toBeLessThan(1e-12);
    }
  });

  test("Chebyshev and IC(0) at least halve the iterations of CG", async () => {
    const plain = await run(ConjugateGradient, plane);
    for (const make of [ChebyshevPreconditioner.create, IncompleteCholesky.create]) {
      const { iterations } = await run(ConjugateGradient, plane, { make });
      expect(iterations).toBeLessThan(plain.iterations / 2);
    }
  });

  test("IC(0) shifts Kershaw's (1978) matrix, and refuses unfit ones", async () => {
    const kershaw = fromDense([
      [3, -2, 0, 2],
      [-2, 3, -2, 0],
      [0, -2, 3, -2],
      [2, 0, -2, 3],
    ]);
    const make = IncompleteCholesky.create;
    expect((await run(Minres, kershaw, { make })).converged).toBe(true);
    const swap = fromDense([
      [0, 1],
      [1, 0],
    ]);
    for (const [host, Class, reason] of [
      [windy, IncompleteCholesky, "not-symmetric"],
      [swap, IncompleteCholesky, "not-positive-definite"],
      [swap, IncompleteLU, "zero-pivot"],
      [swap, ThresholdLU, "zero-pivot"],
      [swap, SorPreconditioner, "zero-pivot"],
      [fromDense([[Number.NaN]]), IncompleteLU, "non-finite"],
      [fromDense([[1, 2]]), IncompleteLU, "not-square"],
    ]) {
      await expect(Class.create(new CsrMatrix(on.device, host))).rejects.toMatchObject({ reason });
    }
  });

  test("f32 factors serve an f64 solve far outside the range of f32", async () => {
    const make = (matrix) => IncompleteLU.create(matrix, { precision: "f32" });
    const b = wavy(plane.rows).map((value) => value * 1e-100);
    const options = { make, tolerance: 1e-12, maxIterations: 35 };
    expect((await run(ConjugateGradient, plane, options, b)).trueResidual).toBeLessThan(1e-12);
  });
});

describeBackends("ILU(0)", (on) => {
  test("follows new values, in levels wide enough to run in parallel", async () => {
    const { device, precision } = on;
    // Forty tridiagonal systems side by side, which ILU(0) solves exactly.
    const host = diffusionMatrix({ cells: [40, 6, 1], anisotropy: [0, 1, 1] });
    const matrix = new CsrMatrix(
      device,
      changed(host, (a) => 3 * a),
    );
    const factors = await IncompleteLU.create(matrix);
    matrix.values.write(host.values);
    await factors.update();
    const [b, x] = [wavy(host.rows), device.allocate(precision, host.rows)];
    factors.apply(device.upload(precision, b), x);
    expect(relativeResidual(host, b, await x.read())).toBeLessThan(1e-5);
  });
});
