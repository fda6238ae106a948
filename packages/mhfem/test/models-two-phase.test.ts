import { createDevice } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { boxMesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { brooksCorey, TwoPhaseFlow, vanGenuchten } from "../src/index.ts";
import { axis, centreOf, valuesOf } from "./problems.ts";

const coarse = { porosity: 0.4, permeability: 1e-10, residualWettingSaturation: 0.1 };
const fluids = {
  wetting: { density: 1000, dynamicViscosity: 1e-3 },
  nonWetting: { density: 1400, dynamicViscosity: 2e-3 },
};

/** A dense liquid leaks into a wet column of two materials, with both laws. */
const leak = {
  ...fluids,
  materials: [
    { ...coarse, where: (x) => x > 0.5, law: vanGenuchten({ alpha: 1e-3, n: 4 }) },
    { ...coarse, permeability: 2e-11, law: brooksCorey({ entryPressure: 900, lambda: 2 }) },
  ],
  gravity: [-10],
  initial: { pressure: (x) => 1e5 - 1e4 * x, wettingSaturation: 1 },
  boundaries: {
    xMax: { nonWetting: { massFlux: -0.07 } },
    xMin: { wetting: { pressure: 1e5 }, wettingSaturation: 1 },
  },
  source: { wetting: 0.01 },
  timeStep: 100,
};

async function runLeak(device, options = {}) {
  const model = new TwoPhaseFlow(device, boxMesh([axis(8)]), { ...leak, ...options });
  await simulate(model, { end: 2000, guard: false });
  const [values, balance] = [await valuesOf(model, "wettingSaturation"), await model.massBalance()];
  model.dispose();
  return { values, balance };
}

let reference: ReturnType<typeof runLeak>;
function onReference() {
  reference ??= createDevice({ backend: "js" }).then((device) =>
    runLeak(device).finally(() => device.dispose()),
  );
  return reference;
}

describeBackends(
  "two-phase flow",
  (on) => {
    test("gives the answer of js", async () => {
      const { values } = await runLeak(on.device);
      expect(values).toEqual((await onReference()).values.map((value) => expect.closeTo(value, 8)));
    });
  },
  ["native", "wasm"],
);

describeBackends(
  "two phases",
  (on) => {
    test("the pores hold what leaked in, and the water makes room", async () => {
      const { values, balance } = await onReference();
      const held = values.reduce((sum, value) => sum + (1400 * 0.4 * (1 - value)) / 8, 0);
      expect(held).toBeCloseTo(140, 5);
      expect(balance.nonWetting.mass).toBeCloseTo(140, 5);
      expect(balance.nonWetting.outflow.xMax).toBeCloseTo(-140, 9);
      expect(balance.wetting.production).toBeCloseTo(20, 9);
      expect(balance.wetting.outflow.xMin).toBeCloseTo(120, 5);
      expect(balance.wetting.outflowRate.xMin).toBeCloseTo(0.06, 7);
      expect(Math.abs(balance.wetting.imbalance)).toBeLessThan(1e-6);
    });

    test("the balance shows what the published scheme makes", async () => {
      const { nonWetting } = (await runLeak(on.device, { conservative: false })).balance;
      expect(Math.abs(nonWetting.imbalance)).toBeGreaterThan(1);
      expect(nonWetting.mass - 140).toBeCloseTo(nonWetting.imbalance, 5);
    });

    test("a restored model goes on as the first does, under step control", async () => {
      const solver = { stepControl: { maxChange: { wettingSaturation: 0.03 } } };
      const [first, second] = [0, 1].map(
        () => new TwoPhaseFlow(on.device, boxMesh([axis(8)]), { ...leak, solver }),
      );
      for (let step = 0; step < 3; step++) await first.step();
      expect(first.time).toBeLessThan(150);
      second.restoreState(await first.saveState());
      for (const model of [first, second]) await model.step();
      const expected = await valuesOf(first, "wettingSaturation");
      expect(await valuesOf(second, "wettingSaturation")).toEqual(
        expected.map((value) => expect.closeTo(value, 9)),
      );
      for (const model of [first, second]) model.dispose();
    });

    test("air leaves a closed column through the water that floods its end", async () => {
      const model = new TwoPhaseFlow(on.device, boxMesh([axis(3)]), {
        ...leak,
        gravity: undefined,
        source: undefined,
        materials: [{ ...coarse, law: brooksCorey({ entryPressure: 900, lambda: 2 }) }],
        initial: { pressure: 1e5, wettingSaturation: 0.5 },
        boundaries: { xMin: { wetting: { pressure: 1e5 }, wettingSaturation: 1 } },
        timeStep: 5000,
      });
      await simulate(model, { end: 1e5, guard: false });
      expect(Math.min(...(await valuesOf(model, "wettingSaturation")))).toBeGreaterThan(0.6);
      model.dispose();
    });

    test("a column drains to its capillary fringe", async () => {
      const model = new TwoPhaseFlow(on.device, boxMesh([axis(5)]), {
        wetting: fluids.wetting,
        nonWetting: { density: 1, dynamicViscosity: 2e-5 },
        materials: [
          {
            ...{ ...coarse, residualNonWettingSaturation: 0.1 },
            law: vanGenuchten({ alpha: 1e-4, n: 2 }),
          },
        ],
        gravity: [-10],
        initial: { pressure: 1e5, wettingSaturation: 0.85 },
        boundaries: {
          xMin: { wetting: { pressure: 95000 } },
          xMax: { nonWetting: { pressure: 1e5 - 10 } },
        },
        timeStep: 2000,
      });
      await simulate(model, { end: 1e5, guard: false });
      const exact = (x) => 0.1 + 0.8 / Math.hypot(1, 0.5 + 0.999 * x);
      expect(await valuesOf(model, "wettingSaturation")).toEqual(
        [0, 1, 2, 3, 4].map((cell) => expect.closeTo(exact(centreOf(model.mesh, cell)[0]), 4)),
      );
      model.dispose();
    });
  },
  ["js"],
);
