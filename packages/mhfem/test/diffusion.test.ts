import { boxMesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { diffusiveFlux, fixedValue, totalFlux } from "../src/index.ts";
import { axis, describeMethod, distance, errorOf, meshWithHole, run } from "./problems.ts";

describeMethod("diffusion", (on) => {
  const solve = async (mesh, equation, options = {}) => {
    const equations = [{ name: "z", storage: 0, ...equation }];
    return (await run(on.device, mesh, { equations, timeStep: 1, ...options }, 1)).z;
  };

  test.each([
    [1, true, 16],
    [1, false, 16],
    [2, true, 8],
    [2, false, 8],
    [3, true, 6],
    [3, false, 6],
  ])("is of second order on a graded %iD mesh, lumping %s", async (dimension, lumping, cells) => {
    const exact = (x, y, z) => Math.exp(x + z / 2) * Math.cos(2 * y);
    const laplacian = [1, -3, -2.75][dimension - 1];
    const sides = Object.entries({
      xMin: fixedValue(exact),
      xMax: totalFlux((x, y, z) => -2 * exact(x, y, z)),
      yMax: diffusiveFlux((x, y, z) => 4 * Math.exp(x + z / 2) * Math.sin(2 * y)),
      zMin: diffusiveFlux(exact),
      zMax: fixedValue(exact),
    }).filter(([side]) => "xyz".indexOf(side[0]) < dimension);
    const equation = {
      diffusivity: 2,
      reaction: 1,
      source: (x, y, z) => (1 - 2 * laplacian) * exact(x, y, z),
      boundaries: Object.fromEntries(sides),
    };
    const errors = [];
    for (const count of [cells, 2 * cells]) {
      const mesh = boxMesh([1, -0.3, 0.5].slice(0, dimension).map((each) => axis(count, each)));
      errors.push(errorOf(mesh, (await solve(mesh, equation, { lumping })).values, exact));
    }
    expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.9);
    expect(errors[1]).toBeLessThan(5e-3);
  });

  test("gives the exact cell means of a parabola without lumping", async () => {
    const nodes = axis(5, 1);
    const boundaries = { xMin: fixedValue(0), xMax: fixedValue(1) };
    const equation = { diffusivity: 1, source: -2, boundaries };
    const { values } = await solve(boxMesh([nodes]), equation, { lumping: false });
    const means = nodes.slice(1).map((b, i) => (b ** 3 - nodes[i] ** 3) / (3 * (b - nodes[i])));
    expect(distance(values, means)).toBeLessThan(1e-10);
  });

  test.each([true, false])("keeps a plane around a hole, lumping %s", async (lumping) => {
    const mesh = meshWithHole(3);
    const plane = (x, y, z) => 1 + x - 2 * y + 3 * z;
    const boundaries = {
      hole: fixedValue(plane),
      xMin: diffusiveFlux(1),
      xMax: diffusiveFlux(-1),
      yMin: totalFlux(-2),
      yMax: totalFlux(2),
      zMin: diffusiveFlux(3),
      zMax: diffusiveFlux(-3),
    };
    const { values, budget } = await solve(mesh, { diffusivity: 1, boundaries }, { lumping });
    expect(errorOf(mesh, values, plane)).toBeLessThan(1e-8);
    // What the hole's footprint lacks of the floor's flux leaves through the hole's top.
    const [x, y] = [axis(5, 1), axis(4, 0.5)];
    const footprint = (x[2] - x[1]) * (y[2] - y[1]);
    expect(budget.outflow.zMin).toBeCloseTo(3 * (1 - footprint), 10);
    expect(budget.outflow.hole).toBeCloseTo(3 * footprint, 8);
  });

  test.each(["cells", "faces"])("passes Darcy's flux through two layers: %s", async (system) => {
    // v = -k (p' - g), so p' = g - v / k, and v = (g - Δp) / Σ (h / k).
    const k = (x) => (x < 0.5 ? 1 : 0.001);
    const v = (10 - 4) / (0.5 / 1 + 0.5 / 0.001);
    const exact = (x) => 10 * x - v * (Math.min(x, 0.5) + 1000 * Math.max(x - 0.5, 0));
    const mesh = boxMesh([[0, 0.1, 0.5, 0.7, 0.75, 1]]);
    const equation = {
      diffusivity: k,
      mobility: 3,
      drift: [(x) => (x < 0.5 ? 10 : 0.01)],
      boundaries: { xMin: fixedValue(0), xMax: fixedValue(4) },
    };
    const { values, budget } = await solve(mesh, equation, { system });
    expect(errorOf(mesh, values, exact)).toBeLessThan(1e-8);
    expect(budget.outflow.xMax).toBeCloseTo(3 * v, 9);
  });

  test("damps a cosine at first order in time", async () => {
    const mesh = boxMesh([axis(200)]);
    const equations = [{ name: "z", diffusivity: 1, initial: (x) => Math.cos(Math.PI * x) }];
    const exact = (x) => Math.exp(-0.1 * Math.PI ** 2) * Math.cos(Math.PI * x);
    const errors = [];
    for (const steps of [10, 20]) {
      const { z } = await run(on.device, mesh, { equations, timeStep: 0.1 / steps }, steps);
      errors.push(errorOf(mesh, z.values, exact));
    }
    expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(1, 1);
  });

  test("moves Barenblatt's front with an upwind mobility", async () => {
    // ∂z/∂t = (z z')' has the solution τ^(-1/3) max(0, C - x² / (6 τ^(2/3))).
    const exact = (tau) => (x) =>
      Math.max(0, 0.03 - x ** 2 / (6 * tau ** (2 / 3))) / Math.cbrt(tau);
    const mobility = (_x, _y, _z, _t, [z]) => z;
    const equations = [{ name: "z", diffusivity: 1, mobility, initial: exact(1) }];
    const errors = [];
    for (const cells of [40, 80]) {
      const mesh = boxMesh([axis(cells)]);
      const { z } = await run(on.device, mesh, { equations, timeStep: 4 / cells }, cells);
      errors.push(errorOf(mesh, z.values, exact(5)) / z.budget.amount);
      expect(Math.min(...z.values)).toBeGreaterThan(-1e-12);
    }
    expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(0.8);
    expect(errors[1]).toBeLessThan(0.02);
  });

  test.each(["cells", "faces"])("injects with the inflow's mobility: %s", async (system) => {
    const boundaries = { xMin: diffusiveFlux(-2, { inflowValue: 0.5 }) };
    const mobility = (_x, _y, _z, _t, [z]) => z;
    const equations = [{ name: "z", diffusivity: 1, mobility, boundaries }];
    const { z } = await run(
      on.device,
      boxMesh([axis(8)]),
      { equations, timeStep: 0.01, system },
      3,
    );
    expect(z.budget.amount).toBeCloseTo(2 * 0.5 * 0.03, 10);
  });
});
