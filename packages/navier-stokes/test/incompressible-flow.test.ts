import { createDevice } from "@tenel/device";
import { box, sphere } from "@tenel/geometry";
import { Grid } from "@tenel/ndarray";
import { ranksInProcess } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { afterAll, describe, expect, test } from "vitest";
import {
  allocateFaces,
  IncompressibleFlow,
  inflow,
  outflow,
  periodic,
  slip,
  wall,
} from "../src/index.ts";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const gridOf = (...shape) =>
  new Grid({ min: shape.map(() => 0), max: shape.map((n) => n / 16), spacing: 1 / 16 });
const atSites = (grid, f) =>
  Array.from({ length: grid.size }, (_, site) => f(...grid.position(site)));
const read = (flow, name, axis = 0) => flow.field(name).components[axis].read();
const distance = (a, b) => Math.max(...a.map((value, at) => Math.abs(value - b[at])));
const water = { density: 1, dynamicViscosity: 1, maxTimeStep: 0.05 };
const alongX = { xMin: periodic(), xMax: periodic() };

test("compiled kernels agree with the reference, which checks its bounds", async () => {
  const reference = await createDevice({ backend: "js", precision: "f64" });
  const grid = gridOf(5, 3);
  const speeds = [];
  for (const each of [reference, device]) {
    const fluid = each.upload(
      "f64",
      atSites(grid, (x) => 1 + x),
    );
    const flow = new IncompressibleFlow(each, grid, {
      ...{
        density: fluid,
        dynamicViscosity: fluid,
        force: allocateFaces(each, grid),
        maxTimeStep: 0.01,
      },
      boundaries: { xMin: inflow([1, 0]), xMax: outflow() },
      bodies: { step: box([0.13, 0], [0.18, 0.06]) },
    });
    await flow.step();
    speeds.push(await read(flow, "velocity"));
  }
  reference.dispose();
  expect(Math.max(...speeds[0])).toBeGreaterThan(1.2);
  expect(distance(...speeds)).toBeLessThan(1e-9);
});

test("an outflow on a low side in 3D mirrors one on a high side in 2D", async () => {
  const [flat, deep] = [gridOf(12, 8), gridOf(3, 8, 12)];
  const fluid = (grid, f) => device.upload("f64", atSites(grid, f));
  const shared = { density: 1, maxTimeStep: 0.01, tolerance: 1e-9 };
  const a = new IncompressibleFlow(device, flat, {
    ...{ ...shared, dynamicViscosity: fluid(flat, (x, y) => 1 + x * y) },
    boundaries: { xMin: inflow([1, 0]), xMax: outflow(), yMax: slip() },
  });
  const b = new IncompressibleFlow(device, deep, {
    ...{ ...shared, dynamicViscosity: fluid(deep, (_x, y, z) => 1 + (0.75 - z) * y) },
    boundaries: { ...alongX, zMax: inflow([0, 0, -1]), zMin: outflow(), yMax: slip() },
  });
  for (const flow of [a, b]) await simulate(flow, { end: 0.3 });
  const [u, w] = [await read(a, "velocity"), await read(b, "velocity", 2)];
  const mirrored = u.map((_, site) => -w[3 * (Math.floor(site / 12) + 8 * (11 - (site % 12)))]);
  expect(Math.max(...u)).toBeGreaterThan(1.4);
  expect(distance(u, mirrored)).toBeLessThan(1e-4);
});

/** A blob that is a thousand times as dense and as viscous as the fluid around it. */
function blob(options = {}) {
  const grid = gridOf(16, 16);
  const inside = atSites(
    grid,
    (x, y) => 0.5 - 0.5 * Math.tanh(30 * (Math.hypot(x - 0.5, y - 0.6) - 0.25)),
  );
  const fluid = device.upload(
    "f64",
    inside.map((share) => 1 + 999 * share),
  );
  const force = allocateFaces(device, grid);
  const flow = new IncompressibleFlow(device, grid, {
    ...{ density: fluid, dynamicViscosity: fluid, force, maxTimeStep: 0.01, ...options },
  });
  return { grid, inside, fluid, force, flow };
}

describe("with a variable fluid", () => {
  test("a force that is a gradient is balanced from the start", async () => {
    const { inside, force, flow } = blob();
    const rise = (i, j, step) => 16 * 5 * (inside[i + 16 * j] - inside[i + 16 * j - step]) || 0;
    force[0].write(Array.from({ length: 272 }, (_, at) => rise(at % 17, Math.floor(at / 17), 1)));
    force[1].write(Array.from({ length: 272 }, (_, at) => rise(at % 16, Math.floor(at / 16), 16)));
    await flow.start();
    const mean = inside.reduce((sum, share) => sum + share) / 256;
    const exact = inside.map((share) => 5 * (share - mean));
    expect(distance(exact, await read(flow, "pressure"))).toBeLessThan(1e-5);
    await simulate(flow, { end: 0.05 });
    expect((await flow.measure()).maxSpeed).toBeLessThan(1e-7);
  });

  test("a state resumes bit for bit, and a step allocates nothing", async () => {
    const [a, b] = [0, 1].map(() => blob({ acceleration: [0, -10] }).flow);
    await simulate(a, { end: 0.03 });
    await a.advance(0.004);
    b.restoreState(await a.saveState());
    const bytes = device.allocatedBytes;
    for (const flow of [a, b, a, b, a, b]) await flow.step();
    expect(device.allocatedBytes).toBe(bytes);
    expect((await a.measure()).maxSpeed).toBeGreaterThan(0.1);
    expect(await b.saveState()).toEqual(await a.saveState());
    const other = new IncompressibleFlow(device, gridOf(8, 8), water);
    expect(() => other.restoreState({ steps: 1 })).toThrow(/not of an incompressible flow/);
  });

  test("a density of zero is refused", async () => {
    const { fluid, flow } = blob();
    fluid.write([0], 7);
    await expect(flow.step()).rejects.toThrow(/density must be positive at every site/);
  });
});

test("nothing flows through a body, and all that comes in goes past it", async () => {
  const grid = gridOf(24, 16);
  const before = device.allocatedBytes;
  const flow = new IncompressibleFlow(device, grid, {
    ...{ ...water, boundaries: { xMin: inflow([1, 0]), xMax: outflow() } },
    bodies: { post: sphere([0.7, 0.4], 0.2) },
  });
  expect(device.allocatedBytes - before).toBeLessThan(
    1.5 * IncompressibleFlow.bytesFor(grid, "f64"),
  );
  await simulate(flow, { end: 0.2 });
  const u = await read(flow, "velocity");
  expect(u.filter((_, site) => flow.solid[site]).every((value) => value === 0)).toBe(true);
  expect(flow.solid[11 + 24 * 6]).toBe(1);
  expect(u.reduce((sum, value, site) => sum + (site % 24 === 11 ? value / 16 : 0), 0)).toBeCloseTo(
    1,
    5,
  );
  flow.dispose();
  expect(device.allocatedBytes).toBe(before);
});

describe("in a uniformly accelerated fluid", () => {
  const grid = gridOf(8, 8);
  const create = () =>
    new IncompressibleFlow(device, grid, {
      ...{ density: 3, dynamicViscosity: 1e-6, maxTimeStep: 0.01, acceleration: [2, 0] },
      ...{ initialVelocity: [5, 0], boundaries: { ...alongX, yMin: slip(), yMax: slip() } },
    });

  test("a step beyond the convective limit is reduced, or refused with the reason", async () => {
    const flow = create();
    await expect(flow.advance(0.01)).rejects.toThrow(/across 0.8 cells.*use 0.005625 s or less/);
    await flow.step();
    expect(flow.time).toBeCloseTo(0.005625, 12);
  });

  test("uneven steps, samples at other times and the energy are exact", async () => {
    const flow = create();
    for (const length of [0.001, 0.002, 0.0005, 0.005]) await flow.advance(length);
    for (const targets of [
      allocateFaces(device, grid),
      [0, 1].map(() => device.allocate("f64", 64)),
    ]) {
      flow.sampleVelocity(targets, 0.02);
      expect(distance(await targets[0].read(), Array(72).fill(5.04))).toBeLessThan(1e-6);
    }
    expect((await flow.measure()).kineticEnergy).toBeCloseTo(0.5 * 3 * 0.25 * 5.017 ** 2, 6);
    expect(() => flow.sampleVelocity([])).toThrow(/allocateFaces/);
  });
});

describe("a set-up is refused", () => {
  test.each([
    [{ viscosity: 1 }, /takes no "viscosity"/],
    [{ density: -1 }, /density must be a positive number/],
    [{ dynamicViscosity: device.allocate("f64", 3) }, /one f64 for each of 64 sites/],
    [{ force: [] }, /allocateFaces/],
    [{ acceleration: [1] }, /acceleration must be two finite numbers/],
    [{ boundaries: { zMin: wall() } }, /"zMin" is not a side/],
    [{ boundaries: { xMax: { type: "outflow", absorbingLength: 1 } } }, /xMax takes no "absorb/],
    [{ boundaries: { xMin: periodic() } }, /xMax must be periodic too/],
    [{ bodies: { far: sphere([9, 9], 1) } }, /"far" holds no site/],
    [{ bodies: { all: box([-1, -1], [1, 1]) } }, /fill the grid/],
  ])("with wrong options %#", (options, message) => {
    expect(() => new IncompressibleFlow(device, gridOf(8, 8), { ...water, ...options })).toThrow(
      message,
    );
  });

  test("with an inflow and no way out", async () => {
    const options = { ...water, boundaries: { xMin: inflow([1, 0]) } };
    const flow = new IncompressibleFlow(device, gridOf(8, 8), options);
    await expect(flow.step()).rejects.toThrow(/net 0.500 m²\/s.*make one side an outflow/);
  });

  test("with a body that bars the way out", async () => {
    const flow = new IncompressibleFlow(device, gridOf(8, 8), {
      ...{ ...water, boundaries: { xMin: inflow([1, 0]), xMax: outflow() } },
      bodies: { dam: box([0.2, -1], [0.3, 1]) },
    });
    await expect(flow.step()).rejects.toThrow(/leave a way from each inflow/);
  });

  test("on several ranks", async () => {
    const shared = await createDevice({ backend: "js", communicator: ranksInProcess(2)[0] });
    expect(() => new IncompressibleFlow(shared, gridOf(8, 8), water)).toThrow(/one process/);
    shared.dispose();
  });
});
