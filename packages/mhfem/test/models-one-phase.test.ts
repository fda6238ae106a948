import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { boxMesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { DarcyFlow, IdealGasFlow } from "../src/index.ts";
import { axis, centreOf, valuesOf } from "./problems.ts";

const water = { density: 1000, dynamicViscosity: 1e-3 };

/** The largest gap between a field and a function of position. */
async function gapOf(model, name, exact, component = 0) {
  const values = await model.field(name).components[component].read();
  const gaps = values.map((value, cell) => Math.abs(value - exact(...centreOf(model.mesh, cell))));
  return Math.max(...gaps);
}

describeBackends("Darcy flow", (on) => {
  test.each([1e-10, 1e-19])("rises through two layers of about %d m² in one step", async (k) => {
    const model = new DarcyFlow(on.device, boxMesh([axis(5, 1), axis(8)]), {
      fluid: water,
      materials: [
        { where: (_x, y) => y < 0.5, porosity: 0.3, permeability: k },
        { porosity: 0.4, permeability: 4 * k },
      ],
      gravity: [0, -10],
      boundaries: { yMin: { pressure: 1e6 + 10500 }, yMax: { pressure: 1e6 } },
    });
    await model.step();
    // Of the 500 Pa above the water's weight, the lower layer takes 400.
    const speed = (k / 1e-3) * 800;
    const exact = (_x, y) => 1e6 + 1e4 * (1 - y) + Math.max(500 - 800 * y, 200 * (1 - y));
    const isSingle = on.precision === "f32";
    expect(await gapOf(model, "pressure", exact)).toBeLessThan(isSingle ? 0.2 : 1e-6);
    expect(await gapOf(model, "velocity", () => speed, 1)).toBeLessThan(speed * 1e-3);
    const { fluid } = await model.massBalance();
    expect(fluid.mass).toBeCloseTo(350, 6);
    expect(fluid.outflowRate.yMax / (1000 * speed)).toBeCloseTo(1, 3);
    expect(fluid.outflowRate.yMin / (1000 * speed)).toBeCloseTo(-1, 3);
    model.dispose();
  });
});

describeBackends(
  "one phase",
  (on) => {
    test("a tensor turns Darcy flow on triangles", async () => {
      const pressure = (x, y) => 1e5 + 300 * x - 9900 * y;
      const permeability = [
        [2e-11, 1e-11],
        [1e-11, 3e-11],
      ];
      const mesh = boxMesh([axis(3, 1), axis(3)], { simplices: true });
      // u = -K (300, 100) / μ
      const model = new DarcyFlow(on.device, mesh, {
        fluid: water,
        materials: [{ porosity: 0.3, permeability }],
        gravity: [0, -10],
        boundaries: {
          ...{ xMin: { pressure }, yMin: { pressure } },
          ...{ xMax: { volumeFlux: -7e-6 }, yMax: { massFlux: -6e-3 } },
        },
      });
      await model.step();
      expect(await gapOf(model, "pressure", pressure)).toBeLessThan(1e-5);
      expect(await gapOf(model, "velocity", () => -7e-6)).toBeLessThan(1e-13);
      model.dispose();
    });

    test("a compressible liquid stores what a source makes, with no anchor", async () => {
      const model = new DarcyFlow(on.device, boxMesh([axis(4)]), {
        fluid: { ...water, compressibility: 1e-8 },
        materials: [{ porosity: 0.25, permeability: 1e-12 }],
        initial: { pressure: 2e5 },
        source: 0.01,
        timeStep: 5,
      });
      await simulate(model, { end: 10 });
      expect(await gapOf(model, "pressure", () => 2.4e5)).toBeLessThan(1e-4);
      const { fluid } = await model.massBalance();
      expect([fluid.initialMass, fluid.mass, fluid.production, fluid.imbalance]).toEqual(
        [250, 250.1, 0.1, 0].map((value) => expect.closeTo(value, 9)),
      );
      model.dispose();
    });

    const perPascal = 0.029 / (8.314462618 * 300);
    const gasColumn = (boundaries) =>
      new IdealGasFlow(on.device, boxMesh([axis(20)]), {
        fluid: { molarMass: 0.029, temperature: 300, dynamicViscosity: 2e-5 },
        materials: [{ porosity: 0.4, permeability: 1e-11 }],
        initial: { pressure: 1e5 },
        boundaries,
        timeStep: 10,
      });

    test("a gas settles with p² linear, and its mass is accounted for", async () => {
      const flux = ((perPascal * 1e-11) / 2e-5) * 1.5e10;
      const model = gasColumn({ xMin: { massFlux: -flux }, xMax: { pressure: 1e5 } });
      await simulate(model, { end: 100 });
      const exact = (x) => Math.sqrt(4e10 - 3e10 * x);
      expect(await gapOf(model, "pressure", exact)).toBeLessThan(150);
      const speed = (x) => flux / (perPascal * exact(x));
      expect(await gapOf(model, "velocity", speed)).toBeLessThan(2e-3 * speed(1));
      const { fluid } = await model.massBalance();
      expect(fluid.mass / ((0.4 * perPascal * 14e5) / 9)).toBeCloseTo(1, 2);
      expect(fluid.outflowRate.xMax / flux).toBeCloseTo(1, 5);
      expect(Math.abs(fluid.imbalance)).toBeLessThan(1e-8);
      model.dispose();
    });

    test("a gas's volume flux has the density behind the face", async () => {
      const model = gasColumn({ xMax: { volumeFlux: 1e-4 } });
      await model.step();
      const mean = (await valuesOf(model, "pressure")).reduce((sum, p) => sum + p) / 20;
      expect(mean).toBeCloseTo(1e5 * (1 - 1e-3 / 0.4), 4);
      model.dispose();
    });

    test("drawing more gas than there is stops the run", async () => {
      const model = gasColumn({ xMax: { massFlux: 1 } });
      await expect(simulate(model, { end: 10 })).rejects.toThrow(/pressure fell below 0/);
      model.dispose();
    });
  },
  ["js"],
);
