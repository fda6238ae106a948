import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import {
  AlgebraicMultigrid,
  BiCGStab,
  ConjugateGradient,
  CsrMatrix,
  SlicedEllpackMatrix,
} from "../src/index.ts";
import {
  changed,
  diffusionMatrix,
  entriesOf,
  fromEntries,
  neumannMatrix,
  solveWith,
  wavy,
} from "./systems.ts";

/**
 * Two phases that exchange volume within each node, as in two-phase flow. One is immobile beyond
 * a front, where the exchange falls too.
 */
function twoPhase(side, exchange) {
  const cells = [side, side, 1];
  const isBehind = (x, y) => Math.hypot(x, y) < 0.6;
  const mobilities = [(x, y) => (isBehind(x, y) ? 0.2 : 1), (x, y) => (isBehind(x, y) ? 1 : 1e-9)];
  const entries = mobilities.flatMap((conductivity, k) =>
    entriesOf(diffusionMatrix({ cells, conductivity })).map(([i, j, a]) => [
      2 * i + k,
      2 * j + k,
      a,
    ]),
  );
  for (let row = 0; row < 2 * side * side; row++) {
    const node = row >> 1;
    const rate = exchange * (isBehind((node % side) / side, node / side ** 2) ? 1 : 0.01);
    entries.push([row, row, rate], [row, row ^ 1, -rate]);
  }
  return fromEntries(2 * side * side, entries);
}

describeBackends(
  "multigrid",
  (on) => {
    const iterationsFor = async (Method, host, options = {}, b = undefined) => {
      const matrix = new CsrMatrix(on.device, host);
      const preconditioner = await AlgebraicMultigrid.create(matrix, options);
      const solver = new Method(matrix, { preconditioner, maxIterations: 100 });
      const { iterations, trueResidual } = await solveWith(solver, host, b);
      expect(preconditioner.levelRows.length).toBeGreaterThan(2);
      expect(trueResidual).toBeLessThan(1e-8);
      return iterations;
    };

    test("an f32 cycle does as well as an f64 one", async () => {
      const host = diffusionMatrix({ cells: [20, 20, 20] });
      const double = await iterationsFor(ConjugateGradient, host);
      expect(double).toBeLessThanOrEqual(12);
      const single = await iterationsFor(ConjugateGradient, host, { precision: "f32" });
      expect(single).toBeLessThanOrEqual(double + 1);
    });

    test.each([0.1, 3, 100])("solves recirculating convection at speed %s", async (speed) => {
      const velocity = (x, y) => [speed * (2 * y - 1), speed * (1 - 2 * x), 0];
      const host = diffusionMatrix({ cells: [80, 80, 1], velocity });
      expect(await iterationsFor(BiCGStab, host)).toBeLessThanOrEqual(25);
    });

    test.each([1e-2, 1, 1e4])("solves two phases that exchange at rate %s", async (exchange) => {
      const host = twoPhase(60, exchange);
      expect(await iterationsFor(ConjugateGradient, host, { blockSize: 2 })).toBeLessThan(20);
      const diagonal = entriesOf(host).filter(([i, j]) => i === j);
      const scaled = changed(host, (a, i) => a / diagonal[i][2]);
      const b = wavy(host.rows).map((value, i) => value / diagonal[i][2]);
      expect(await iterationsFor(BiCGStab, scaled, { blockSize: 2 }, b)).toBeLessThan(20);
    });

    test("solves a pure Neumann problem whose source is balanced", async () => {
      const host = neumannMatrix([50, 50, 1]);
      const b = wavy(host.rows).map((value, i, all) => value - all[host.rows - 1 - i]);
      expect(await iterationsFor(ConjugateGradient, host, {}, b)).toBeLessThan(20);
    });

    test("only smooths a dominant diagonal, and ignores ghost columns", async () => {
      const square = changed(diffusionMatrix({ cells: [20, 20, 1] }), (a, i, j) =>
        i === j ? 99 : a,
      );
      const host = fromEntries(400, [...entriesOf(square), [3, 401, -50]], 402);
      const matrix = new CsrMatrix(on.device, { ...host, ghostColumns: 2 });
      const preconditioner = await AlgebraicMultigrid.create(matrix);
      expect(preconditioner.levelRows).toEqual([400]);
      const result = await solveWith(new ConjugateGradient(matrix, { preconditioner }), host);
      expect(result.trueResidual).toBeLessThan(1e-8);
      expect(result.iterations).toBeLessThan(6);
    });

    test("refuses what it cannot coarsen, and keeps no memory", async () => {
      const host = diffusionMatrix({ cells: [15, 15, 1] });
      const matrix = new CsrMatrix(
        on.device,
        changed(host, (a, i) => (i === 7 ? Infinity : a)),
      );
      const before = on.device.allocatedBytes;
      const create = (options) => AlgebraicMultigrid.create(matrix, options);
      await expect(create()).rejects.toThrow("Infinity in row 7");
      await expect(create({ blockSize: 2 })).rejects.toThrow("225 rows do not split");
      expect(on.device.allocatedBytes).toBe(before);
    });
  },
  ["wasm"],
);

describeBackends(
  "a reused hierarchy",
  (on) => {
    test("is as good after an update as after a rebuild, and allocates nothing", async () => {
      const cells = [14, 14, 1];
      const host = diffusionMatrix({ cells, conductivity: (x) => 100 * (1 + 3 * x) });
      const matrix = new SlicedEllpackMatrix(on.device, diffusionMatrix({ cells }));
      const preconditioner = await AlgebraicMultigrid.create(matrix, { coarsestRows: 10 });
      const operator = new CsrMatrix(on.device, host);
      const residual = async () => {
        const solver = new ConjugateGradient(operator, { preconditioner, maxIterations: 3 });
        return (await solveWith(solver, host)).trueResidual;
      };
      const stale = await residual();
      matrix.values.write(await new SlicedEllpackMatrix(on.device, host).values.read());
      const before = on.device.allocatedBytes;
      await preconditioner.update();
      expect(on.device.allocatedBytes).toBe(before);
      const updated = await residual();
      await preconditioner.rebuild();
      expect(updated).toBeLessThan(2 * (await residual()));
      expect(updated).toBeLessThan(stale / 10);
    });
  },
  ["native", "wasm", "js"],
);
