import { describeBackends } from "@tenel/tests/support";
import { boxMesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { diffusiveFlux, fixedValue, MixedHybridModel, totalFlux } from "../src/index.ts";
import { axis, describeMethod, distance, errorOf, meshWithHole, run } from "./problems.ts";

const forms = ["advection", "conservativeAdvection"];
const schemes = ["explicit", "implicit"].flatMap((upwind) =>
  ["cells", "faces"].map((system) => ({ upwind, system })),
);

/** Far from free of divergence. */
function roughFlow({ device, precision }, mesh) {
  const values = mesh.faceGeometry.measures.map((_, face) => Math.sin(face * face));
  return { normalVelocity: device.upload(precision, values) };
}

async function expectConstantKept(on, scheme) {
  const mesh = meshWithHole(2);
  const boundaries = { xMin: fixedValue(0.75), hole: diffusiveFlux(0, { inflowValue: 0.75 }) };
  const equations = [
    { name: "z", initial: 0.75, diffusivity: 0.01, advection: roughFlow(on, mesh), boundaries },
  ];
  const { z } = await run(on.device, mesh, { equations, timeStep: 0.03, ...scheme }, 4);
  expect(z.values).toEqual(z.values.map(() => 0.75));
  expect(Math.abs(z.budget.divergence)).toBeGreaterThan(1e-3);
}

describeBackends("the non-conservative form", (on) => {
  test("keeps a constant exactly", () => expectConstantKept(on, {}));
});

describeMethod("advection", (on) => {
  test.each(schemes)("keeps a constant: $upwind, $system", (each) => expectConstantKept(on, each));

  test.each(schemes)("keeps bounds, or else the amount: $upwind, $system", async (scheme) => {
    const mesh = meshWithHole(2);
    const closed = Object.fromEntries(
      [...mesh.faceGroups.keys()].map((key) => [key, totalFlux(0)]),
    );
    const common = { name: "z", initial: (x) => (x < 0.4 ? 1 : 2), diffusivity: 0.01 };
    const solve = async (terms) => {
      const options = { equations: [{ ...common, ...terms }], timeStep: 0.03, ...scheme };
      return (await run(on.device, mesh, options, 10)).z;
    };
    const bounded = await solve({ advection: roughFlow(on, mesh) });
    expect(Math.min(...bounded.values)).toBeGreaterThan(1 - 1e-9);
    expect(Math.max(...bounded.values)).toBeLessThan(2 + 1e-9);
    expect(bounded.values.some((value) => Math.abs(value - 1.5) < 0.2)).toBe(true);
    const kept = await solve({ conservativeAdvection: roughFlow(on, mesh), boundaries: closed });
    expect(Math.max(...kept.values)).toBeGreaterThan(2.5);
    expect(kept.budget.amount).toBeCloseTo(kept.budget.initialAmount, 9);
  });

  test.each(["cells", "faces"])("shifts by a cell at Courant number 1: %s", async (system) => {
    const mesh = boxMesh([axis(5)]);
    const boundaries = { xMax: fixedValue((_x, _y, _z, t) => 6 + 10 * t) };
    for (const form of forms) {
      const equations = [{ name: "z", initial: [1, 2, 9, 4, 5], [form]: [-2], boundaries }];
      const { z } = await run(on.device, mesh, { equations, timeStep: 0.1, system }, 2);
      expect(distance(z.values, [9, 4, 5, 6, 7])).toBeLessThan(1e-9);
      expect(z.budget.outflow.xMin).toBeCloseTo(0.2 * (1 + 2), 9);
    }
  });

  test.each(["cells", "faces"])(
    "takes an implicit step at Courant number 9: %s",
    async (system) => {
      const equations = [{ name: "z", advection: [1], boundaries: { xMin: fixedValue(1) } }];
      const options = { equations, timeStep: 0.09, upwind: "implicit", system };
      const { values } = (await run(on.device, boxMesh([axis(100)]), options, 1)).z;
      // Z_k = C (Z_{k-1} - Z_k), from an inflow of 1.
      const exact = values.map((_, k) => 0.9 ** (k + 1));
      expect(distance(values, exact)).toBeLessThan(1e-8);
    },
  );

  test.each(["explicit", "implicit"])("carries a Gaussian at first order: %s", async (upwind) => {
    const gaussian = (t) => (x, y) => {
      const spread = 0.02 + 0.08 * t;
      return Math.exp(-((x - 0.45 - t) ** 2 + (y - 0.55 + t / 2) ** 2) / spread) / spread / 50;
    };
    const errors = [];
    for (const cells of [48, 96]) {
      const mesh = boxMesh([axis(cells, 0.3), axis(cells, -0.2)]);
      const { measures, normals } = mesh.faceGeometry;
      const fluxes = measures.map((area, f) => area * (normals[3 * f] - normals[3 * f + 1] / 2));
      const advection = { flux: on.device.upload("f64", fluxes) };
      const equations = [{ name: "z", initial: gaussian(0), diffusivity: 0.02, advection }];
      const options = { equations, timeStep: 0.3 / cells, upwind };
      const { z } = await run(on.device, mesh, options, cells / 3);
      errors.push(errorOf(mesh, z.values, gaussian(0.1)) / z.budget.amount);
    }
    expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(1, 0.6);
    expect(errors[1]).toBeLessThan(0.06);
  });

  test.each([true, false])("meets Danckwerts' inlet condition, lumping %s", async (lumping) => {
    // z' - z'' + 2 z = 0, with z - z' = 1 at x = 0 and z' = 0 at x = 1.
    const exact = (x) => (Math.exp(2 * x - 3) + 2 * Math.exp(-x)) / (4 - Math.exp(-3));
    const terms = { storage: 0, conservativeAdvection: [1], diffusivity: 1, reaction: 2 };
    const equations = [{ name: "z", ...terms, boundaries: { xMin: totalFlux(-1) } }];
    const options = { equations, timeStep: 1, upwind: "implicit", lumping };
    const errors = [];
    for (const mesh of [40, 80].map((cells) => boxMesh([axis(cells)]))) {
      errors.push(errorOf(mesh, (await run(on.device, mesh, options, 1)).z.values, exact));
    }
    expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(0.9);
    expect(errors[1]).toBeLessThan(1e-3);
  });

  test("follows the caller's velocity array in its Courant number", async () => {
    // Cells of width 0.25 and 0.75. The first face's normal points to the left.
    const mesh = boxMesh([[0, 0.25, 1]]);
    const normalVelocity = on.device.allocate("f64", 3);
    for (const [form, rate] of [
      ["advection", 1 / 0.25],
      ["conservativeAdvection", 2 / 0.25],
    ]) {
      const equations = [{ name: "z", storage: 2, [form]: { normalVelocity } }];
      const model = new MixedHybridModel(on.device, mesh, { equations, timeStep: 0.1 });
      normalVelocity.write([0, 0, 0]);
      expect(await model.courantNumber()).toBe(0);
      normalVelocity.write([-1, 2, 3]);
      expect(await model.courantNumber()).toBeCloseTo((0.1 * rate) / 2, 12);
    }
  });
});
