import { createDevice } from "@tenel/device";
import { region, sphere } from "@tenel/geometry";
import { inflow, LatticeFlow, outflow, slip, wall } from "@tenel/lbm";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { advance, errorOf, fluid, gridOf, read, wrapped } from "./flows.ts";

const device = await createDevice({ backend: "wasm", threads: 1 });
const open = (shape, options) => new LatticeFlow(device, gridOf(shape), { ...fluid, ...options });

/** Between a cylinder of radius 1/2 that turns at 1 rad/s, and one of radius 3/2 at rest. */
function taylorCouette(staircase) {
  const spin = [(_, y) => 1.625 - y, (x) => x - 1.625];
  const bodies = {
    inner: { shape: sphere([1.625, 1.625], 0.5), velocity: spin, staircase },
    outer: { shape: region((x, y) => Math.hypot(x - 1.625, y - 1.625) > 1.5), staircase },
  };
  return advance(open([26, 26], { bodies, timeStep: 0.008 }), 1201);
}

test("curved walls give the circular Couette flow, its torque and its vorticity", async () => {
  const exact = (x, y) => {
    const turn = (2.25 / ((x - 1.625) ** 2 + (y - 1.625) ** 2) - 1) / 8;
    return [turn * (1.625 - y), turn * (x - 1.625)];
  };
  const flow = taylorCouette(false);
  const error = await errorOf(flow, exact);
  expect(error).toBeLessThan(0.01);
  expect(error).toBeLessThan((await errorOf(taylorCouette(true), exact)) / 3);
  const torque = (4 * Math.PI * fluid.density * fluid.kinematicViscosity * 2.25) / 8;
  expect((await flow.torque("inner"))[0] / torque).toBeCloseTo(-1, 1.5);
  expect((await flow.torque("outer", [9, 9]))[0] / torque).toBeCloseTo(1, 1.5);
  expect((await (await flow.vorticity()).components[0].read())[13 * 26 + 21]).toBeCloseTo(
    -0.25,
    1.5,
  );
});

test("a torque about another point gains the moment of the force", async () => {
  const flow = open([6, 6, 6], {
    ...{ boundaries: wrapped("x", "y", "z"), acceleration: [0.1, 0.2, 0.3] },
    bodies: { ball: sphere([0.375, 0.375, 0.375], 0.2) },
  });
  const [fx, fy, fz] = await advance(flow, 50).force("ball");
  expect(fx).toBeGreaterThan(0.01);
  expect(await flow.torque("ball", [1.375, 0.375, 2.375])).toEqual(
    [2 * fy, fz - 2 * fx, -fy].map((part) => expect.closeTo(part, 3)),
  );
});

test("the vorticity of a 3D flow is its curl, across periodic sides too", async () => {
  const initialVelocity = [(_x, y) => Math.sin(Math.PI * y), (_x, _y, z) => 2 * z, (x) => 3 * x];
  const flow = open([4, 16, 4], { boundaries: wrapped("y"), initialVelocity, referenceSpeed: 3 });
  const exact = (_x, y) => [-2, -3, -8 * Math.sin(Math.PI / 8) * Math.cos(Math.PI * y)];
  expect(await errorOf(flow, exact, await flow.vorticity())).toBeLessThan(1e-4);
});

test.each(["xMax", "yMin"])("an absorbing layer at %s takes up slanting sound", async (side) => {
  const [along, across] = side === "xMax" ? ["x", "y"] : ["y", "x"];
  const initialPressure =
    along === "x" ? (_x, y) => 0.1 * Math.sin(Math.PI * y) : (x) => 0.1 * Math.sin(Math.PI * x);
  const left = [];
  for (const absorbingLength of [undefined, 3]) {
    const flow = open(along === "x" ? [32, 16] : [16, 32], {
      ...{ kinematicViscosity: 1e-4, initialPressure, collision: "bgk", smagorinsky: 0.1 },
      boundaries: { ...wrapped(across), [side]: outflow({ absorbingLength }) },
    });
    const fields = [
      ...(await read(advance(flow, 1200), "pressure")),
      ...(await read(flow, "velocity")),
    ];
    const impedance = (fluid.density * 10) / Math.sqrt(3);
    left.push(Math.hypot(...fields.map((it, at) => Math.hypot(...it) * (at ? impedance : 1))));
  }
  expect(left[1]).toBeLessThan(left[0] / 5);
});

test("an absorbing layer leaves a steady flow as it is", async () => {
  const profile = (_x, y) => 0.4 * y * (1 - y);
  const [plain, layered] = [undefined, 1].map((absorbingLength) => {
    const boundaries = { xMin: inflow([profile, 0]), xMax: outflow({ absorbingLength }) };
    return read(advance(open([16, 8], { boundaries }), 4000), "pressure");
  });
  const [[expected], [found]] = await Promise.all([plain, layered]);
  expect(expected[0]).toBeGreaterThan(0.5);
  for (const [site, value] of expected.entries()) expect(found[site]).toBeCloseTo(value, 3);
});

describeBackends("every boundary on every side", (on) => {
  /** One flow, turned by quarters. Its results come back in the first one's frame. */
  async function turned(quarters, streaming) {
    const turn = ([x, y], n = quarters) => (n % 4 === 0 ? [x, y] : turn([-y, x], n - 1));
    const side = (k) => ["xMin", "yMin", "xMax", "yMax"][(k + quarters) % 4];
    const grid = gridOf(turn([10, 7]).map(Math.abs));
    const place = (offset) => turn(offset).map((at, axis) => at + grid.max[axis] / 2);
    const flow = new LatticeFlow(on.device, grid, {
      ...{ ...fluid, kinematicViscosity: 0.02, streaming },
      boundaries: {
        [side(0)]: inflow(turn([1, 0.2])),
        [side(1)]: wall(turn([0.5, 0])),
        [side(2)]: outflow({ absorbingLength: 0.5 }),
        [side(3)]: slip(),
      },
      bodies: { disc: sphere(place([-0.2, 0.03]), 0.14) },
    });
    const force = turn(await advance(flow, 15).force("disc"), 4 - quarters);
    return [...force, ...(await flow.torque("disc"))];
  }

  test("gives the same loads, in place and between two copies", async () => {
    const expected = await turned(0, "a-a");
    expect(Math.min(...expected.map(Math.abs))).toBeGreaterThan(0.005);
    for (const [quarters, streaming] of [
      [1, "a-a"],
      [2, "a-a"],
      [3, "a-a"],
      [0, "a-b"],
      [3, "a-b"],
    ]) {
      expect(await turned(quarters, streaming)).toEqual(
        expected.map((it) => expect.closeTo(it, 3)),
      );
    }
  });
});

describeBackends("a moving wall", (on) => {
  test("gives the same flow after a saved state, and between two copies", async () => {
    const [first, resumed, copied] = ["a-a", "a-a", "a-b"].map(
      (streaming) =>
        new LatticeFlow(on.device, gridOf([6, 5]), {
          ...{ ...fluid, kinematicViscosity: 0.02, streaming },
          boundaries: { xMax: wall([0, 1]) },
        }),
    );
    resumed.restoreState(await advance(first, 5).saveState());
    const expected = await read(advance(first, 4), "velocity");
    expect(Math.max(...expected[1])).toBeGreaterThan(0.1);
    expect(await read(advance(resumed, 4), "velocity")).toEqual(expected);
    expect(await read(advance(copied, 9), "velocity")).toEqual(expected);
  });
});

const lid = { shape: region((_x, y) => y > 2.875), velocity: [1, 0], staircase: true };

test.each([
  ["side", { boundaries: { yMax: wall([1, 0]) } }],
  ["body", { bodies: { lid } }],
])("at Re 100,000 nothing outruns a sliding %s, in its corners either", async (_, options) => {
  const flow = advance(open([24, 24], { ...options, kinematicViscosity: 3e-5 }), 3000);
  const speed = await errorOf(flow, () => [0, 0]);
  expect(speed).toBeGreaterThan(0.3);
  expect(speed).toBeLessThan(1);
});

test.each([
  [{ collision: "trt" }, /^use the cumulant collision, or else raise/],
  [{ velocitySet: "D3Q19" }, /^use D3Q27 or a Smagorinsky constant of 0.1, or else raise/],
])("at Re 100,000 a blow-up with %j has a remedy of its own", (options, remedy) => {
  const flow = open([2, 2, 2], { ...options, kinematicViscosity: 2.5e-6 });
  expect(flow.field("velocity").remedy).toMatch(remedy);
});

test("at Re 0.01 a sliding wall drives Couette's flow, with the default step in f32", async () => {
  const boundaries = { ...wrapped("x"), yMax: wall([1, 0]) };
  const flow = advance(open([2, 8], { boundaries, kinematicViscosity: 100 }), 600);
  expect(await errorOf(flow, (_, y) => [y, 0])).toBeLessThan(1e-4);
});

test("both streaming patterns give the same flow between walls and periodic sides", async () => {
  const [first, second] = ["a-a", "a-b"].map((streaming) => {
    const boundaries = { xMin: inflow([1, 0.1, 0.2]), xMax: outflow(), ...wrapped("z") };
    const bodies = { ball: sphere([0.4, 0.3, 0.1], 0.2) };
    return advance(open([9, 5, 3], { boundaries, bodies, streaming, kinematicViscosity: 0.01 }), 9);
  });
  expect(await read(second, "velocity")).toEqual(await read(first, "velocity"));
});
