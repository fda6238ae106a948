import { createDevice } from "@tenel/device";
import { LevelSetTransport, MovingSurface, SurfaceForces } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { afterAll, expect, test } from "vitest";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const grid = new Grid({ min: [-1, -1], max: [1, 1], spacing: 1 / 16 });
const level = (x, y) => Math.hypot(x - 0.25, y) - 0.4;
const turning = (x, y) => [-y, x];

/** The largest error of the distance within a cell of the surface, in cells. */
async function errorOf({ levelSet }, exact) {
  const { spacing } = levelSet.grid;
  const errors = [...(await levelSet.distance.read())].map((value, site) =>
    Math.abs(value) < spacing ? Math.abs(value - exact(...levelSet.grid.position(site))) : 0,
  );
  return Math.max(...errors) / spacing;
}

describeBackends("transport", (context) => {
  test("turns a circle about the origin", async () => {
    const model = new LevelSetTransport(context.device, grid, { level, velocity: turning });
    await simulate(model, { end: 0.6 });
    const [x0, y0] = [0.25 * Math.cos(model.time), 0.25 * Math.sin(model.time)];
    expect(await errorOf(model, (x, y) => Math.hypot(x - x0, y - y0) - 0.4)).toBeLessThan(5e-3);
    model.dispose();
  });
});

test("a source inflates a circle, unless the volume is kept, which is then on record", async () => {
  const options = { level, velocity: (x, y) => [x - 0.25, y], redistanceAfter: 0.1 };
  const free = new LevelSetTransport(device, grid, { ...options, keepVolume: false });
  const kept = new LevelSetTransport(device, grid, options);
  for (const model of [free, kept]) await simulate(model, { end: 0.2 });
  const start = Math.PI * 0.4 ** 2;
  expect((await free.measure()).volume / start).toBeCloseTo(Math.exp(2 * free.time), 3);
  const { volume, volumeCorrection } = await kept.measure();
  // Each step starts from the first volume.
  expect(volume / start).toBeCloseTo(Math.exp(2 * kept.timeStep), 2);
  expect(volumeCorrection).toBeCloseTo(-2 * (kept.time - kept.timeStep), 1);
});

test("a step that a growing velocity would take past the Courant limit is shortened", async () => {
  const velocity = (_x, _y, _z, t) => [-2 * t, 0];
  const model = new LevelSetTransport(device, grid, { level, velocity, maxTimeStep: 10 });
  await simulate(model, { end: 0.5 });
  expect(model.time).toBeLessThan(0.6);
  expect(await errorOf(model, (x, y) => level(x + model.time ** 2, y))).toBeLessThan(5e-3);
});

test("a saved state resumes bit for bit, across redistancings", async () => {
  const options = { level, velocity: turning, redistanceAfter: 4 };
  const [whole, resumed] = [0, 1].map(() => new LevelSetTransport(device, grid, options));
  await simulate(whole, { end: 0.2 });
  resumed.restoreState(await whole.saveState());
  for (const model of [whole, resumed]) await simulate(model, { end: 0.5 });
  expect(await resumed.saveState()).toEqual(await whole.saveState());
  expect(() => resumed.restoreState({ time: 0 })).toThrow(/not that of/);
});

test.each([
  [{ velocity: () => [0, 0] }, /give a maxTimeStep/],
  [{ velocity: () => [1, 0, 0] }, /must be 2 finite numbers/],
  [{ velocity: turning, maxTimeStep: 0 }, /maxTimeStep must be a positive/],
  [{ velocity: turning, redistanceAfter: -1 }, /redistanceAfter must be a positive/],
  [{ velocity: turning, keepsVolume: false }, /takes no "keepsVolume"/],
])("bad options are refused: %#", (options, message) => {
  expect(() => new LevelSetTransport(device, grid, { level, ...options })).toThrow(message);
});

test("the pressure jump of a wavy circle is that of linear theory", async () => {
  const [size, tension, rigidity] = [2e-3, 3, 0.5];
  const quadrant = new Grid({ min: [0, 0], max: [1.4, 1.4], spacing: 1 / 32 });
  const wave = (x, y) => size * Math.cos(2 * Math.atan2(y, x));
  const surface = new MovingSurface(device, quadrant, {
    level: (x, y) => Math.hypot(x, y) - 1 - wave(x, y),
    redistanceAfter: 1,
    keepVolume: true,
  });
  const jump = await (await new SurfaceForces(surface, rigidity).jump(tension)).read();
  const distance = await surface.levelSet.distance.read();
  // h = 1 + 3 wave, so q = σ h − κ (h'' + h³/2) = σ − κ/2 + (3σ + 7.5κ) wave.
  const slope = 3 * tension + 7.5 * rigidity;
  const errors = [...jump].map((value, site) => {
    const exact = tension - rigidity / 2 + slope * wave(...quadrant.position(site));
    return Math.abs(distance[site]) < 0.1 ? Math.abs(value - exact) : 0;
  });
  expect(Math.max(...errors)).toBeLessThan(0.03 * slope * size);
});

test("bending puts no load on a sphere, whatever its rigidity", async () => {
  const meridian = new Grid({ min: [0, 0], max: [1.5, 1.5], spacing: 1 / 16 });
  const surface = new MovingSurface(device, meridian, {
    ...{ level: (x, y) => Math.hypot(x, y) - 1, axisymmetric: true },
    ...{ redistanceAfter: 1, keepVolume: true },
  });
  const jump = await (await new SurfaceForces(surface, 1).jump(3)).read();
  const distance = await surface.levelSet.distance.read();
  const near = jump.filter((_, site) => Math.abs(distance[site]) < 0.1);
  expect(Math.min(...near)).toBeCloseTo(6, 1);
  expect(Math.max(...near)).toBeCloseTo(6, 1);
});
