import { readCase } from "@tenel/cases";
import { createDevice } from "@tenel/device";
import { sphere } from "@tenel/geometry";
import { periodic, wall } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { afterAll, describe, expect, test } from "vitest";
import { ellipsoidStart } from "../src/fluid/ellipsoid-start.ts";
import { Frames } from "../src/fluid/frames.ts";
import { sliceOf } from "../src/fluid/slice.ts";
import { Suspension, suspensionKind } from "../src/index.ts";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const grid = new Grid({ min: [0, 0], max: [40, 24], spacing: 1 });
const wrapped = { xMin: periodic(), xMax: periodic() };
const make = (changes = {}) =>
  new Suspension(device, grid, {
    density: 1,
    dynamicViscosity: 1,
    membrane: { rigidity: 1, areaModulus: 1, adhesion: 0.1 },
    vesicles: { a: sphere([1, 12], 6), b: sphere([15, 12], 6) },
    boundaries: wrapped,
    ...changes,
  });
const advance = async (model, steps) => {
  for (let step = 0; step < steps; step++) await model.step();
  return model.measure();
};

describe("a suspension", () => {
  test("measures a vesicle across a periodic side, and adhesion draws its neighbour in", async () => {
    const model = make();
    const before = await model.measure();
    expect(before.vesicles.a.center).toEqual([expect.closeTo(1, 6), expect.closeTo(12, 6)]);
    expect(before.vesicles.a.volume / (36 * Math.PI)).toBeCloseTo(1, 1);
    expect(before.vesicles.a.clearances).toEqual([Infinity, Infinity, 6, 6]);
    const after = await advance(model, 20);
    expect(after.vesicles.b.center[0]).toBeLessThan(14.8);
    expect(after.energy).toBeLessThan(before.energy);
  });

  test("resumes bit for bit, whether or not it was measured", async () => {
    const [whole, resumed] = [make(), make()];
    for (let step = 0; step < 3; step++) await whole.step();
    resumed.restoreState(await whole.saveState());
    await resumed.measure();
    expect(await advance(resumed, 3)).toEqual(await advance(whole, 3));
    expect(await resumed.saveState()).toEqual(await whole.saveState());
    const state = await whole.saveState();
    expect(() => make({ vesicles: { a: sphere([9, 12], 6) } }).restoreState(state)).toThrow(
      /more vesicles/,
    );
  });

  test("shortens its steps for a stiff membrane, and for a fast flow", async () => {
    const stiff = make({ maxTimeStep: 5, membrane: { rigidity: 1, areaModulus: 1e4 } });
    const { shortenedSteps, vesicles } = await advance(stiff, 20);
    expect(shortenedSteps).toEqual({ flow: 0, membranes: 20 });
    expect(vesicles.a.area / vesicles.a.areaTarget).toBeCloseTo(1, 4);
    const fast = make({ maxTimeStep: 5, boundaries: { ...wrapped, yMax: wall([3, 0]) } });
    const { maxSpeed } = await advance(fast, 10);
    expect(fast.timeStep * maxSpeed).toBeCloseTo(0.3, 1);
  });

  test.for([
    [{ maxTimeStep: -1 }, /maxTimeStep must be/],
    [{ vesicles: {} }, /vesicles is empty/],
    [{ vesicles: { far: sphere([9, 99], 6) } }, /vesicle "far"/],
    [{ membrane: { rigidity: 1, areaModulus: 1, interfaceWidth: 0.5 } }, /too thin/],
    [{ membrane: { rigidity: 1, areaModulus: 1, adhesoin: 1 } }, /no "adhesoin"/],
    [{ membrane: { rigidity: 1 } }, /areaModulus must be/],
  ])("refuses %j", ([changes, message]) => {
    expect(() => make(changes)).toThrow(message);
  });
});

test("an ellipsoid has its exact measures, and turns anticlockwise", () => {
  const start = (semiAxes, rotate) =>
    ellipsoidStart({ name: "", ellipsoid: { center: semiAxes.map(() => 1), semiAxes }, rotate });
  const ellipse = start([2, 1], 45);
  expect(ellipse.area).toBeCloseTo(9.688448, 5);
  expect(ellipse.distance(1 + 3 * Math.SQRT1_2, 1 + 3 * Math.SQRT1_2, 0)).toBeCloseTo(1, 9);
  expect(start([2, 2, 2]).squaredCurvature).toBeCloseTo(16 * Math.PI, 9);
  const spheroid = start([2, 1, 1], [0, 90, 0]);
  expect(spheroid.area).toBeCloseTo(21.47844, 2);
  expect(spheroid.bounds.max).toEqual([2, 2, 3].map((at) => expect.closeTo(at, 9)));
});

test("frames of a middle slice stay few and even, however long a run goes on", async () => {
  const box = new Grid({ min: [0, 0, 0], max: [6, 4, 5], spacing: 1 });
  const fieldOf = (f) =>
    device.upload(
      "f64",
      Array.from({ length: box.size }, (_, i) => f(...box.position(i))),
    );
  const [speed, levels] = [fieldOf((_, y, z) => y * z), fieldOf((x) => x - 2.25)];
  const model = { time: 0, field: () => ({ components: [speed] }) };
  const slice = sliceOf({ grid: box, periodic: [], input: {} });
  const outlined = [{ name: "wall", levels: () => levels }];
  const frames = new Frames(model, { end: 11, slice, solid: new Uint8Array(box.size), outlined });
  for (; model.time < 42; model.time += 0.5) await frames.sample();
  const film = await frames.film();
  expect(film.title).toMatch(/at y = 2 m/);
  const times = [0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 42];
  expect(film.frames.map(({ label }) => label)).toEqual(times.map((time) => `t = ${time} s`));
  expect(film.frames[0].values.at(-1)).toBe(9);
  expect(new Set(film.frames[0].outlines[0].x)).toEqual(new Set([2.25, NaN]));
});

describe("kind: suspension", () => {
  const plan = async (...overrides) => {
    const { text } = suspensionKind.examples[0];
    const { kind, input } = readCase(text, { kinds: [suspensionKind], overrides });
    return kind.plan(input, { device });
  };

  test.for([
    ["time.step=1", /time.step is reduced to 0.00075 s, so that the flow moves/],
    ["membrane.areaModulus=0.24", /step is only .* a lower membrane.areaModulus/],
    ["membrane.mobility=1e-3", /step is only .* a higher membrane.mobility/],
    ["membrane.mobility=1e8", /step is only .* a lower membrane.mobility/],
    [
      'boundaries.yMax.velocity=["0.01 * t", 0]',
      /speeds rise to .* if they jump, give a time.step/,
    ],
    ["domain.max=[65e-6, 40e-6]", /domain.max moves to \(0.0000675, 0.00004\) m, for 2ᵃ3ᵇ5ᶜ/],
  ])("has a note for %s", async ([setting, note]) => {
    expect((await plan(setting)).notes.join()).toMatch(note);
  });

  test.for([
    ["membrane.adhesion=1e-5", /would dissolve 2 membranes/],
    ["membrane.interfaceWidth=1e-7", /too thin for a grid/],
    ["domain.spacing=2e-6", /"upper" is 0.000008 m thick, too thin/],
    ["vesicles[1].ellipsoid.center=[82e-6, 20e-6]", /"lower" overlaps vesicle "upper"/],
    ["vesicles[1].ellipsoid.center=[46e-6, 5e-6]", /"lower" reaches beyond yMin/],
    ["vesicles[1].ellipsoid.center=[46, 17e-6]", /"lower" reaches beyond xMax/],
    ["vesicles[1].ellipsoid.semiAxes=[8e-6, 40e-6]", /meets its own image along x/],
    ["vesicles[1].ellipsoid.center=[1, 1, 1]", /has 3 values/],
    ["vesicles[1].rotate=[0, 0, 9]", /in 2D, rotate is one angle/],
    ["vesicles[1].name=upper", /two vesicles are named/],
    [
      "bodies=[{ name: pin, sphere: { center: [18.5e-6, 23e-6], radius: 0.3e-6 } }]",
      /overlaps body "pin"/,
    ],
  ])("refuses %s", async ([setting, message]) => {
    await expect(plan(setting)).rejects.toThrow(message);
  });
});
