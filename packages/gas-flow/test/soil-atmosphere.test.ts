import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { describeBackends, ranksInProcess } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { expect, test } from "vitest";
import { planSoilAtmosphere, SoilAtmosphere } from "../src/index.ts";
import {
  density,
  expectToResume,
  mixture,
  sand,
  sharedDevice,
  still,
  triangles,
  valuesOf,
} from "./mixtures.ts";

const on = sharedDevice();
const grid = new Grid({ min: [0, 0], max: [2, 1], spacing: 0.5 });
/** Narrower than the air, and with points of its own. */
const mesh = triangles([0.3, 0.7, 1, 1.6], [-1, -0.4, 0]);
const resting = {
  mixture,
  gravity: [0, -9.81],
  air: { initial: still },
  soil: { materials: [sand], initial: still },
  timeStep: 0.005,
};
const venting = {
  ...resting,
  air: { initial: still, boundaries: { yMax: { type: "outflow" } } },
  soil: {
    materials: [sand],
    initial: { ...still, temperature: 310, vaporFraction: 0.01 },
    boundaries: { yMin: { massFlux: -0.01 } },
  },
};
const create = (options) => new SoilAtmosphere(on.device, grid, mesh, options);
const greatest = async (model, name) => Math.max(...(await valuesOf(model, name, 1)).map(Math.abs));

// The validations run on native code, whose compilation would double the time of these tests.
describeBackends(
  "soil under air",
  (backend) => {
    test("what leaves the one enters the other, and steps allocate nothing", async () => {
      const { device } = backend;
      const model = new SoilAtmosphere(device, grid, mesh, { ...venting, timeStep: 0.02 });
      await model.step();
      const bytes = device.allocatedBytes;
      for (let step = 1; step < 4; step++) await model.step();
      expect(device.allocatedBytes).toBe(bytes);
      const { air, soil, surface } = await model.massBalance();
      expect(soil.mixture.outflow.yMin).toBeCloseTo(-0.01 * 1.3 * 0.08, 14);
      expect(surface.mixture.leftSoil).toBeGreaterThan(0.5 * 0.01 * 1.3 * 0.08);
      for (const { leftSoil, enteredAir } of Object.values(surface)) {
        expect(enteredAir / leftSoil).toBeCloseTo(1, 1);
      }
      for (const { imbalance } of [air, soil].flatMap(Object.values)) {
        expect(Math.abs(imbalance)).toBeLessThan(1e-14);
      }
      model.dispose();
      expect(device.allocatedBytes).toBe(0);
    });
  },
  ["js", "wasm"],
);

test("air that is sucked into the soil brings its vapour", async () => {
  const air = { ...venting.air, initial: { ...still, vaporFraction: 0.01 } };
  const soil = { ...resting.soil, boundaries: { yMin: { massFlux: 0.01 } } };
  const model = create({ ...resting, mixture: { ...mixture, diffusivity: 0 }, air, soil });
  await simulate(model, { end: 0.05 });
  const { soil: below, surface } = await model.massBalance();
  expect(surface.mixture.leftSoil).toBeLessThan(-2e-4);
  const taken = below.vapor.mass + below.vapor.outflow.yMin;
  expect(taken / surface.mixture.leftSoil).toBeCloseTo(-0.01, 8);
});

/** One column of air under an open top, over as much soil. */
function strip(cells, { air, ...options }) {
  const depths = Array.from({ length: cells + 1 }, (_, k) => (k - cells) / 16);
  const periodic = { type: "periodic" };
  const boundaries = { xMin: periodic, xMax: periodic, yMax: { type: "outflow" } };
  return new SoilAtmosphere(
    on.device,
    new Grid({ min: [0, 0], max: [1 / 16, cells / 16], spacing: 1 / 16 }),
    triangles([0, 1 / 16], depths),
    { ...options, air: { ...air, boundaries } },
  );
}

test("vapour diffuses between two half spaces, and leaves their temperature alone", async () => {
  const model = strip(16, {
    mixture: { ...mixture, diffusivity: 1, thermalDiffusionFactor: 0 },
    air: { initial: still },
    soil: { materials: [sand], initial: { ...still, vaporFraction: 1e-3 } },
    timeStep: 1e-3,
  });
  await simulate(model, { end: 0.06 });
  const atSurface = (1e-3 * 0.4) / 1.4;
  const crossed = (2 * density * atSurface * Math.sqrt(model.time / Math.PI)) / 16;
  // The layers share what the lag loses as 1 to φ, so this mean is free of it.
  const { leftSoil, enteredAir } = (await model.massBalance()).surface.vapor;
  expect(Math.abs((leftSoil + 0.4 * enteredAir) / 1.4 / crossed - 1)).toBeLessThan(0.03);
  expect((await valuesOf(model, "air.temperature"))[0]).toBeCloseTo(300, 2);
});

test("hot air that is sucked into the soil brings its heat and its momentum", async () => {
  const [permeability, vaporFraction] = [1e-3, 0.5];
  const model = strip(4, {
    mixture: { ...mixture, dynamicViscosity: 10, thermalConductivity: 0, diffusivity: 0 },
    air: { initial: { ...still, temperature: 400, vaporFraction } },
    soil: {
      materials: [{ ...sand, permeability, thermalConductivity: 0 }],
      initial: { ...still, vaporFraction },
      boundaries: { yMin: { massFlux: 0.5 } },
    },
    timeStep: 0.005,
  });
  await simulate(model, { end: 0.15 });
  const sunk = -16 * (await model.massBalance()).surface.mixture.leftSoil;
  const warming = (sunk * (1005 + 1300) * 0.5 * 100) / ((0.6 * 1500 * 830) / 32);
  expect(((await valuesOf(model, "soil.temperature")).at(-1) - 300) / warming).toBeCloseTo(1, 2);
  const heavy = density / (0.5 + (0.5 * 0.02896) / 0.13139);
  const pressure = await valuesOf(model, "soil.pressure");
  const [above] = await valuesOf(model, "air.pressure");
  expect((pressure.at(-1) - above) / (0.5 ** 2 / (0.75 * heavy))).toBeCloseTo(1, 1);
  const drop = (10 * 0.5 * 0.25) / (permeability * heavy);
  expect((pressure.at(-1) - pressure[0]) / drop).toBeCloseTo(1, 1);
});

test("both layers stay at rest under gravity", async () => {
  const model = create(resting);
  await simulate(model, { end: 0.1 });
  expect(await greatest(model, "air.velocity")).toBeLessThan(1e-10);
  expect(await greatest(model, "soil.velocity")).toBeLessThan(1e-10);
});

test.each([1e-13, 2e-9, 2e-7])("soil of %s m² damps the sound above it", async (permeability) => {
  const initial = { ...still, pressure: (x) => 1e5 + Math.cos((Math.PI * x) / 2) };
  const soil = { materials: [{ ...sand, permeability }], initial: still };
  // A step is half a period, at which a late answer of the soil does most harm.
  const model = create({ ...resting, gravity: [0, 0], air: { initial }, soil, timeStep: 2 / 347 });
  await simulate(model, { end: 0.3 });
  const pressure = await valuesOf(model, "air.pressure");
  expect(Math.max(...pressure) - Math.min(...pressure)).toBeLessThan(0.5);
});

test("a state resumes bit for bit", () => expectToResume(() => create(venting)));

test("the plan gives the steps and, roughly, the memory", async () => {
  const axis = (min) => Array.from({ length: 41 }, (_, k) => min + k / 40);
  const [fine, large] = [new Grid({ ...grid, spacing: 0.05 }), triangles(axis(0), axis(-1))];
  const options = { ...resting, timeStep: 1e-3 };
  const plan = planSoilAtmosphere(fine, large, options);
  const before = on.device.allocatedBytes;
  const model = new SoilAtmosphere(on.device, fine, large, options);
  await model.step();
  expect(plan).toMatchObject({ airCells: 800, soilPoints: 1681 });
  expect((await model.saveState()).air.steps).toBe(plan.airStepsPerStep);
  expect(Math.abs((on.device.allocatedBytes - before) / plan.bytes - 1)).toBeLessThan(0.2);
});

test.each([
  [/flat top where the air begins/, triangles([0, 1], [-1, -0.1]), {}],
  [/surface at \(3, 0\) m has no air/, triangles([0, 3], [-1, 0]), {}],
  [/yMin is the ground/, mesh, { air: { initial: still, boundaries: { yMin: { type: "slip" } } } }],
  [/"yMax" overlaps "surface"/, mesh, { soil: { ...resting.soil, boundaries: { yMax: {} } } }],
  [/takes no "couplingStep"/, mesh, { couplingStep: 1 }],
])("a set-up is refused with %s", (message, soil, options) => {
  expect(() => planSoilAtmosphere(grid, soil, { ...resting, ...options })).toThrow(message);
});

test.each([
  [/needs f64, since/, { precision: "f32" }],
  [/runs in one process/, { communicator: ranksInProcess(2)[0] }],
])("a device is refused with %s", async (message, options) => {
  const device = await createDevice({ backend: "js", ...options });
  expect(() => new SoilAtmosphere(device, grid, mesh, resting)).toThrow(message);
  device.dispose();
});
