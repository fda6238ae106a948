import { createDevice } from "@tenel/device";
import { sphere } from "@tenel/geometry";
import { inflow, outflow, periodic, slip } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { DropFlow } from "@tenel/vesicle";
import { afterAll, expect, test } from "vitest";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const box = new Grid({ min: [-1, -1], max: [1, 1], spacing: 1 / 14 });
const quadrant = new Grid({ min: [0, 0], max: [1.5, 1], spacing: 1 / 12 });
const circle = (x, y) => Math.hypot(x, y) - 0.5;
const fluids = {
  inside: { density: 2, dynamicViscosity: 0.2 },
  outside: { density: 1, dynamicViscosity: 0.1 },
};
const drop = { level: circle, ...fluids, surfaceTension: 3 };
const vesicle = {
  level: (x, y) => Math.hypot(x, 2 * y) - 1,
  ...fluids,
  rigidity: 0.1,
  fixedArea: true,
  boundaries: { xMin: slip(), yMin: slip() },
};

test("a round drop stays at rest, with Laplace's pressure", async () => {
  const model = new DropFlow(device, box, drop);
  await simulate(model, { end: 0.1 });
  const pressure = await model.field("pressure").components[0].read();
  expect(pressure[14 + 28 * 14] - pressure[0]).toBeCloseTo(6, 1);
  const { maxSpeed, sphericity, surfaceEnergy } = await model.measure();
  expect(maxSpeed).toBeLessThan(1e-3);
  expect(sphericity).toBeCloseTo(1, 3);
  expect(surfaceEnergy).toBeCloseTo(3 * Math.PI, 2);
});

test("a nearly inviscid drop in a gas rings no harder than it began", async () => {
  const model = new DropFlow(device, new Grid({ min: [0, 0], max: [20, 20], spacing: 1 }), {
    level: (x, y) => Math.hypot(x / 1.02, y) - 12,
    inside: { density: 1, dynamicViscosity: 1e-2 },
    outside: { density: 1e-3, dynamicViscosity: 2e-4 },
    surfaceTension: 1,
    boundaries: vesicle.boundaries,
  });
  await simulate(model, { end: 60 });
  // The wave's own speed is 0.12 √(6σ / ρR³) = 0.007.
  expect((await model.measure()).maxSpeed).toBeLessThan(0.015);
});

const alongX = { xMin: periodic(), xMax: periodic(), yMin: slip(), yMax: slip() };

test("a stream carries a drop through a periodic side", async () => {
  const model = new DropFlow(device, box, { ...drop, boundaries: alongX, initialVelocity: [4, 0] });
  await simulate(model, { end: 0.28 });
  const { center, velocity, sphericity } = await model.measure();
  expect(center[0]).toBeCloseTo(4 * model.time - 2, 2);
  expect(velocity[0]).toBeCloseTo(4, 2);
  expect(sphericity).toBeCloseTo(1, 3);
  expect(model.stepLimits.limitedBy).toBe("convection");
});

test("a drop keeps up with a stream that gathers speed", async () => {
  const options = { ...drop, boundaries: alongX, acceleration: [50, 0], maxTimeStep: 0.005 };
  const model = new DropFlow(device, box, options);
  await simulate(model, { end: 0.1 });
  // The velocity at the start of each step would leave it 0.0125 behind.
  expect(Math.abs((await model.measure()).center[0] - 25 * model.time ** 2)).toBeLessThan(1.5e-3);
});

test("the volume that a coarse grid loses is put back, and on record", async () => {
  const level = (x, y) => Math.hypot(x / 0.45, y / 0.2) - 1;
  const options = { ...drop, level };
  const model = new DropFlow(device, box, options);
  const start = await model.measure();
  await simulate(model, { end: 0.3 });
  const { volume, volumeCorrection } = await model.measure();
  expect(Math.abs(volumeCorrection)).toBeGreaterThan(5e-4);
  expect(Math.abs(volume / start.volume - 1)).toBeLessThan(0.1 * Math.abs(volumeCorrection));
});

test("a vesicle across a periodic side moves as one in the middle does", async () => {
  const [middle, across] = [0, 12 / 14].map((x0) => {
    const level = (x, y) => Math.hypot((x - x0 + 0.2 * y) / 0.6, y / 0.4) - 1;
    return new DropFlow(device, box, { ...vesicle, level, boundaries: alongX });
  });
  const start = await middle.measure();
  for (const model of [middle, across]) for (let step = 0; step < 10; step++) await model.step();
  const [a, b] = [await middle.measure(), await across.measure()];
  expect(a.bendingEnergy).toBeLessThan(0.995 * start.bendingEnergy);
  expect(b.bendingEnergy / a.bendingEnergy).toBeCloseTo(1, 5);
  expect(b.kineticEnergy / a.kineticEnergy).toBeCloseTo(1, 3);
  expect(b.center[0] - a.center[0]).toBeCloseTo(12 / 14, 5);
});

test("a drop says when it has reached an outflow, and fails a step beyond that", async () => {
  const boundaries = { ...alongX, xMin: inflow([4, 0]), xMax: outflow() };
  const model = new DropFlow(device, box, { ...drop, boundaries, initialVelocity: [4, 0] });
  await simulate(model, { end: 1, until: () => model.reachedOutflow === "xMax" });
  expect(4 * model.time).toBeCloseTo(0.5 - 3.5 * box.spacing, 1);
  await expect(simulate(model, { end: 1 })).rejects.toMatchObject({
    name: "StepError",
    message: expect.stringMatching(/three cells of the side xMax/),
  });
});

test("a vesicle in a quadrant is measured whole, and loses energy at a fixed area", async () => {
  const model = new DropFlow(device, quadrant, vesicle);
  const before = await model.measure();
  expect(model.mirrors).toEqual(["xMin", "yMin"]);
  expect(before.volume).toBeCloseTo(Math.PI / 2, 3);
  expect(before.area).toBeCloseTo(4.84422, 3);
  await simulate(model, { end: 0.3 });
  const after = await model.measure();
  expect(after.bendingEnergy).toBeLessThan(0.97 * before.bendingEnergy);
  expect(after.area / before.area).toBeCloseTo(1, 3);
  expect(after.volume / before.volume).toBeCloseTo(1, 4);
});

test.each([0, 0.03])("a state saved at t = %s resumes bit for bit", async (end) => {
  const [whole, resumed] = [0, 1].map(() => new DropFlow(device, quadrant, vesicle));
  await simulate(whole, { end });
  resumed.restoreState(await whole.saveState());
  expect(await resumed.measure()).toEqual(await whole.measure());
  for (const model of [whole, resumed]) await simulate(model, { end: 0.06 });
  expect(await resumed.saveState()).toEqual(await whole.saveState());
  expect(() => resumed.restoreState({})).toThrow(/not that of a drop/);
});

test("a long step is reduced to the limit, which is named and known beforehand", async () => {
  const inviscid = { density: 1, dynamicViscosity: 1e-12 };
  const { capillary } = DropFlow.stepLimits(box, { ...drop, inside: inviscid, outside: inviscid });
  expect(capillary).toBeCloseTo(Math.sqrt((2 * box.spacing ** 3) / (4 * Math.PI * 3)), 9);
  const options = { ...drop, maxTimeStep: 1 };
  const limits = DropFlow.stepLimits(box, options);
  const model = new DropFlow(device, box, options);
  await model.step();
  expect([model.time, limits.limitedBy]).toEqual([limits.capillary, "capillary"]);
  const reasons = [
    DropFlow.stepLimits(box, drop, 100),
    DropFlow.stepLimits(quadrant, vesicle),
    DropFlow.stepLimits(box, { ...drop, acceleration: [0, -1e4] }),
    DropFlow.stepLimits(box, { ...drop, maxTimeStep: 1e-6 }),
  ].map(({ limitedBy }) => limitedBy);
  expect(reasons).toEqual(["convection", "bending", "gravity", "maxTimeStep"]);
});

test.each([
  [{ tension: 1 }, /takes no "tension"/],
  [{ inside: { density: 0, dynamicViscosity: 1 } }, /density inside the drop must be/],
  [{ fixedArea: true }, /needs a positive rigidity/],
  [{ fixedArea: true, rigidity: 1 }, /a round drop cannot deform/],
  [{ level: (x, y) => circle(x - 1, y) }, /the side xMax cuts the drop/],
  [{ level: (x, y) => circle(x, y + 0.35) }, /three cells of the side yMin/],
  [{ level: (x, y) => Math.hypot(x, y) - 0.15 }, /mean radius of curvature is 2\.\d cells/],
  [{ level: (x, y) => circle(x / 1.2, 3 * y), rigidity: 1 }, /does not resolve/],
  [{ bodies: { post: sphere([0.5, 0], 0.2) } }, /overlaps a body/],
  [{ surfaceTension: 0 }, /give a maxTimeStep/],
])("a bad start is refused: %#", async (options, message) => {
  const run = async () => new DropFlow(device, box, { ...drop, ...options }).step();
  await expect(run()).rejects.toThrow(message);
});
