import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { expect, test } from "vitest";
import { AirFlow, GasFlowError } from "../src/index.ts";
import { density, expectToResume, mixture, sharedDevice, still, valuesOf } from "./mixtures.ts";

const on = sharedDevice();
const thick = { ...mixture, dynamicViscosity: 10 };
const airIn = (max, spacing, options) =>
  new AirFlow(on.device, new Grid({ min: [0, 0], max, spacing }), {
    mixture,
    initial: still,
    ...options,
  });
const periodic = { type: "periodic" };

test("Taylor-Green vortices decay as they drift through periodic sides", async () => {
  const [k, drift, viscosity] = [2 * Math.PI, 10, 0.5];
  const air = airIn([1, 1], 1 / 16, {
    mixture: { ...mixture, dynamicViscosity: viscosity * density },
    initialVelocity: [
      (x, y) => drift + 0.1 * Math.sin(k * x) * Math.cos(k * y),
      (x, y) => -0.1 * Math.cos(k * x) * Math.sin(k * y),
    ],
    boundaries: { xMin: periodic, xMax: periodic, yMin: periodic, yMax: periodic },
  });
  await simulate(air, { end: 0.025 });
  // Upwinding adds u h / 2 to the viscosity along the drift.
  const size = 0.1 * Math.exp(-k * k * (2 * viscosity + drift / 32) * air.time);
  const { position } = air.field("velocity");
  for (const [site, value] of (await valuesOf(air, "velocity", 1)).entries()) {
    const [x, y] = position(site);
    const exact = -size * Math.cos(k * (x - drift * air.time)) * Math.sin(k * y);
    expect(Math.abs(value - exact)).toBeLessThan(0.05 * size);
  }
});

test.each([
  ["xMin", "xMax", 0, 1],
  ["yMax", "yMin", 1, -1],
])("Poiseuille's flow from %s to %s has its pressure", async (from, to, axis, sign) => {
  const [along, across] = [1, 0.5];
  const profile = (x, y) => sign * 0.24 * [y, x][axis] * (across - [y, x][axis]);
  const velocity = axis === 0 ? [profile, 0] : [0, profile];
  const air = airIn(axis === 0 ? [along, across] : [across, along], 1 / 16, {
    mixture: thick,
    boundaries: {
      [from]: { type: "inflow", velocity },
      [to]: { type: "outflow", pressure: 1e5 + 1 },
    },
  });
  await simulate(air, { end: 0.03 });
  const { position } = air.field("pressure");
  // Eight cells across pass 2 / 8² more than the exact profile, and the inflow 1 / (2 · 8²) more.
  const gradient = (0.48 * 10 * (1 + 1 / 128)) / (1 + 1 / 32);
  for (const [site, value] of (await valuesOf(air, "pressure")).entries()) {
    const left = sign > 0 ? along - position(site)[axis] : position(site)[axis];
    if (left < 0.6) expect(Math.abs(value - 1e5 - 1 - gradient * left)).toBeLessThan(0.02);
  }
});

test("friction warms Couette's flow by μ U² / (8 λ)", async () => {
  const air = airIn([0.01, 0.1], 0.01, {
    mixture: { ...mixture, dynamicViscosity: 1, thermalConductivity: 1000 },
    boundaries: {
      ...{ xMin: periodic, xMax: periodic, yMin: { type: "wall", temperature: 300 } },
      yMax: { type: "wall", velocity: [20, 0], temperature: 300 },
    },
  });
  await simulate(air, { end: 0.012 });
  expect((await valuesOf(air, "temperature"))[5] - 300).toBeCloseTo(400 / 8000, 4);
});

const slip = { type: "slip" };

test("rising air cools by g / c_p", async () => {
  const air = airIn([0.125, 1], 0.125, {
    mixture: thick,
    gravity: [0, -1000],
    initialVelocity: [0, 20],
    boundaries: {
      ...{ xMin: periodic, xMax: periodic, yMax: { type: "outflow" } },
      yMin: { type: "inflow", velocity: [0, 20] },
    },
  });
  await simulate(air, { end: 0.2 });
  const temperature = await valuesOf(air, "temperature");
  expect(temperature[2] - temperature[6]).toBeCloseTo((0.5 * 1000) / 1005, 2);
});

test("sound decays at 2 ν k² / 3, and its energy turns into heat", async () => {
  const air = airIn([1, 1 / 16], 1 / 16, {
    mixture: thick,
    initialVelocity: [(x) => 0.1 * Math.sin(Math.PI * x), 0],
    boundaries: { yMin: slip, yMax: slip },
  });
  const [k, kappa] = [32 * Math.sin(Math.PI / 32), 1005 / (1005 - 1e5 / (300 * density))];
  const decay = (2 * 10 * k * k) / (3 * density);
  const frequency = Math.sqrt((kappa * 1e5 * k * k) / density - decay ** 2);
  await simulate(air, { end: (6 * Math.PI) / frequency });
  const phase = frequency * air.time;
  const swing = Math.cos(phase) - (decay / frequency) * Math.sin(phase);
  const middle = (await valuesOf(air, "velocity"))[8] / (0.1 * Math.cos(Math.PI / 32) ** 2);
  expect(middle / (swing * Math.exp(-decay * air.time))).toBeCloseTo(1, 2);
  await simulate(air, { end: 0.08 });
  const rise = (await valuesOf(air, "pressure")).reduce((sum, p) => sum + (p - 1e5) / 16, 0);
  expect(rise / (((kappa - 1) * density * 0.1 ** 2) / 4)).toBeCloseTo(1, 2);
});

const gust = {
  gravity: [0, -9.81],
  boundaries: {
    xMin: { type: "inflow", velocity: [(_x, _y, _z, t) => 10 * t, 0], vaporFraction: 1e-4 },
    yMax: { type: "outflow" },
  },
};

test("an unsteady inflow brings its mass, and none is lost", async () => {
  const air = airIn([1, 1], 0.25, gust);
  await simulate(air, { end: 0.05 });
  const { mixture, vapor } = await air.massBalance();
  expect(-mixture.outflow.xMin / (density * 5 * air.time ** 2)).toBeCloseTo(1, 3);
  expect(vapor.outflow.xMin / mixture.outflow.xMin).toBeCloseTo(1e-4, 12);
  expect(Math.abs(mixture.imbalance) + 1e4 * Math.abs(vapor.imbalance)).toBeLessThan(1e-14);
});

test("air under an open top stays at rest", async () => {
  const initial = { ...still, temperature: (_x, y) => 300 + y, vaporFraction: 0.1 };
  const air = airIn([1, 1], 0.25, {
    mixture: { ...mixture, thermalConductivity: 0, diffusivity: 0 },
    gravity: [0, -9.81],
    initial,
    boundaries: { xMax: { type: "outflow" }, yMax: { type: "outflow" } },
  });
  await simulate(air, { end: 0.05 });
  expect(Math.max(...(await valuesOf(air, "velocity", 1)).map(Math.abs))).toBeLessThan(1e-11);
});

test("a state resumes bit for bit", () => expectToResume(() => airIn([1, 1], 0.25, gust)));

test.each([
  [
    { velocity: [(_x, _y, _z, t) => Math.sqrt(0.002 - t), 0] },
    /t = 0.002 s, at \(0.125, .* not finite/,
  ],
  [{ velocity: [20, 0], vaporFraction: (_x, _y, _z, t) => -t }, /at \(0.125, .* fraction is -/],
  [{ velocity: [400, 0] }, /the air's speed is .* too fast/],
])("an impossible inflow stops with time, place and cause", async (inflow, message) => {
  const boundaries = { xMin: { type: "inflow", ...inflow }, xMax: { type: "outflow" } };
  const air = airIn([1, 0.25], 0.25, { boundaries, initialVelocity: [inflow.velocity[0], 0] });
  const error = await simulate(air, { end: 0.05 }).catch((error) => error);
  expect(error).toBeInstanceOf(GasFlowError);
  expect(error.message).toMatch(message);
});

test.each([
  [
    { initial: { ...still, temperature: (x) => 1 - 2 * x } },
    /temperature is -0.25 at \(0.625, 0.125\)/,
  ],
  [{ initial: undefined }, /initial temperature is undefined/],
  [{ boundaries: { xMin: periodic } }, /xMax must be periodic too/],
  [{ boundaries: { zMin: periodic } }, /takes no "zMin"/],
  [{ boundaries: { xMin: { type: "inflow" } } }, /velocity at xMin must have two components/],
  [{ boundaries: { xMin: { type: "wall", velocity: [1, 0] } } }, /use an inflow/],
  [{ boundaries: { xMin: { type: "slip", temperature: 1 } } }, /takes no "temperature"/],
  [{ gravity: [9.81] }, /gravity must be two numbers/],
])("%j is refused", (options, message) => {
  expect(() => airIn([1, 1], 0.25, options)).toThrow(message);
});
