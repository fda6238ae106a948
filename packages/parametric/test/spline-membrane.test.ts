import { createDevice } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { afterAll, expect, test } from "vitest";
import { ellipsoidPatch, ParametrizationError, SplineMembrane, torusPatch } from "../src/index.ts";

const device = await createDevice({ precision: "f64", threads: 1 });
afterAll(() => device.dispose());

const create = (patch, options = {}) => SplineMembrane.create(device, patch, options);

/** By the divergence theorem, so it is right only for closed triangles that face outwards. */
function enclosed({ points, connectivity }) {
  let sum = 0;
  for (let at = 0; at < connectivity.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => points.subarray(3 * connectivity[at + k]));
    for (const k of [0, 1, 2]) {
      sum += (a[k] + 1) * (b[(k + 1) % 3] - a[(k + 1) % 3]) * (c[(k + 2) % 3] - a[(k + 2) % 3]);
      sum -= (a[k] + 1) * (b[(k + 2) % 3] - a[(k + 2) % 3]) * (c[(k + 1) % 3] - a[(k + 1) % 3]);
    }
  }
  return sum / 6;
}

test.each([[[1.5, 1, 0.9]], [[1, 1.5, 0.9]], [[1, 0.6, 1.1]]])(
  "the ellipsoid %j keeps its axes and its volume",
  async (semiAxes) => {
    const membrane = await create(ellipsoidPatch(semiAxes, 0.6));
    const volume = (4 / 3) * Math.PI * semiAxes[0] * semiAxes[1] * semiAxes[2];
    const surface = membrane.surface(4);
    expect(membrane.measure().volume / volume).toBeCloseTo(1, 5);
    expect(enclosed(surface) / volume).toBeCloseTo(0.995, 2);
    for (const axis of [0, 1, 2]) expect(surface.bounds.max[axis]).toBeCloseTo(semiAxes[axis], 2);
  },
);

test("a torus has its exact area, volume and energy", async () => {
  const membrane = await create(torusPatch(2, 1, 1));
  const { area, volume, energy } = membrane.measure();
  expect(area / (8 * Math.PI ** 2)).toBeCloseTo(1, 5);
  expect(volume / (4 * Math.PI ** 2)).toBeCloseTo(1, 5);
  expect(energy / ((8 * Math.PI ** 2) / Math.sqrt(3))).toBeCloseTo(1, 3);
  expect(enclosed(membrane.surface(4)) / volume).toBeCloseTo(0.995, 2);
});

test("a prolate settles at the reference energy and pressure, downhill all the way", async () => {
  // This spheroid has the area 4π and the reduced volume 0.8.
  const membrane = await create(ellipsoidPatch([0.6593105, 0.6593105, 1.8403905], 0.4));
  const start = membrane.measure();
  while (membrane.time < 0.3) {
    const { energy } = membrane.measure();
    await membrane.step();
    expect(membrane.measure().energy).toBeLessThan(energy + 1e-9);
  }
  const { area, volume, energy, pressure } = membrane.measure();
  expect(energy / (8 * Math.PI)).toBeCloseTo(1.38744, 3);
  expect(pressure).toBeCloseTo(6 * 2.1297, 1);
  expect([area / start.area, volume / start.volume]).toEqual(
    [1, 1].map((x) => expect.closeTo(x, 11)),
  );
});

test("a free sphere grows towards its spontaneous curvature, with an error of second order", async () => {
  // dR/dt = C (2 − C R) / R², whose solution from R = 1 at C = 1 is known as t(R).
  const timeAt = (r) => 2.5 - 2 * r - r ** 2 / 2 - 4 * Math.log(2 - r);
  const lag = async (maxTimeStep) => {
    const options = { constrained: false, spontaneousCurvature: 1, maxTimeStep, tolerance: 1 };
    const membrane = await create(ellipsoidPatch([1, 1, 1], 0.5), options);
    await simulate(membrane, { end: 0.5 });
    return Math.abs(timeAt(Math.sqrt(membrane.measure().area / (4 * Math.PI))) - membrane.time);
  };
  const [coarse, fine] = [await lag(0.02), await lag(0.01)];
  expect(fine).toBeLessThan(1e-3);
  expect(coarse / fine).toBeGreaterThan(3);
});

test.each([1, 1.003, 1.01])("the near-sphere of length %d keeps its constraints", async (c) => {
  const membrane = await create(ellipsoidPatch([1, 1, c], 0.6));
  const start = membrane.measure();
  await simulate(membrane, { end: 0.5 });
  expect(membrane.steps).toBeLessThan(30);
  expect(membrane.measure().volume / start.volume).toBeCloseTo(1, 11);
  expect(membrane.measure().area / start.area).toBeCloseTo(1, 5);
  expect(membrane.measure().energy / (8 * Math.PI)).toBeCloseTo(1, 3);
});

test("a restored state goes on to the same bits, and a step allocates nothing", async () => {
  const patch = ellipsoidPatch([1.3, 1, 0.8], 0.7);
  const [first, second] = [await create(patch), await create(patch)];
  await simulate(first, { end: 1e-3 });
  second.restoreState(await first.saveState());
  const bytes = device.allocatedBytes;
  for (const membrane of [first, second, first, second]) await membrane.step();
  expect(device.allocatedBytes).toBe(bytes);
  expect(await second.saveState()).toEqual(await first.saveState());
  const other = await create(torusPatch(2, 1, 2));
  expect(() => other.restoreState({})).toThrow(/not that of a spline membrane/);
});

test("a patch that degenerates is an error, and the last sound state stays", async () => {
  const needle = await create({ ...ellipsoidPatch([1, 1, 16], 1), elements: [60, 12] });
  await expect(simulate(needle, { end: 10 })).rejects.toThrow(/at t = .*has shrunk/);
  expect(needle.surface().bounds.max[2]).toBeLessThan(16);
});

test("a bad start is refused, and leaves no memory behind", async () => {
  const [round, bytes] = [ellipsoidPatch([1, 1, 1], 1), device.allocatedBytes];
  const mapped = (map) => create({ ...round, point: (u, v) => round.point(...map(u, v)) });
  await expect(create({ ...ellipsoidPatch([9, 9, 1], 9), elements: [8, 12] })).rejects.toThrow(
    ParametrizationError,
  );
  await expect(mapped((u, v) => [u, -v])).rejects.toThrow(/faces inwards/);
  await expect(mapped((u) => [u, NaN])).rejects.toThrow(/finite coordinates/);
  await expect(create({ ...round, elements: [6, 4] })).rejects.toThrow(/at least 6 × 12/);
  await expect(create(round, { maxTimeStep: 0 })).rejects.toThrow(/maxTimeStep must be/);
  expect(() => torusPatch(1, 1, 0.1)).toThrow(/no hole/);
  expect(() => ellipsoidPatch([1, 1], 0.1)).toThrow(/semiAxes\[2\]/);
  expect(device.allocatedBytes).toBe(bytes);
});

describeBackends("a spline membrane", (on) => {
  test("steps as on any other back end, or says that it needs f64", async () => {
    const patch = ellipsoidPatch([1.2, 1, 0.9], 1);
    const creating = SplineMembrane.create(on.device, patch);
    if (on.precision === "f32") return expect(creating).rejects.toThrow(/needs f64/);
    const [here, there] = [await creating, await create(patch)];
    const { energy } = here.measure();
    for (const membrane of [here, there]) await membrane.step();
    expect(here.measure().energy).toBeLessThan(energy - 1e-5);
    expect(here.measure().energy).toBeCloseTo(there.measure().energy, 9);
  });
});
