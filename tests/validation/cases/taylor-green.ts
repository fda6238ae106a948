import { Vector } from "@tenel/containers";
import { createDevice } from "@tenel/device";
import { LatticeFlow, periodic } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { readField } from "../flow/fields.ts";
import { referenceTable } from "../flow/reference-data.ts";
import { atLeast, atMost, withinAbsolute, withinRelative } from "../rows.ts";

function inPeriodicBox(device, axes, sites, options) {
  const side = 2 * Math.PI;
  const [min, max] = [0, side].map((at) => axes.map(() => at));
  const sides = axes.flatMap((axis) => [`${axis}Min`, `${axis}Max`]);
  return new LatticeFlow(device, new Grid({ min, max, spacing: side / sites }), {
    referenceSpeed: 1,
    boundaries: Object.fromEntries(sides.map((name) => [name, periodic()])),
    ...options,
  });
}

/** The relative L2 error of the velocity, when the plane vortices have lost half their speed. */
async function planeError(device, sites) {
  const kinematicViscosity = 0.05;
  const initialVelocity = [
    (x, y) => Math.sin(x) * Math.cos(y),
    (x, y) => -Math.cos(x) * Math.sin(y),
  ];
  const flow = inPeriodicBox(device, ["x", "y"], sites, {
    kinematicViscosity,
    initialVelocity,
    initialPressure: (x, y) => (Math.cos(2 * x) + Math.cos(2 * y)) / 4,
    // At 128 sites, rounding in f32 is a third of the error.
    precision: device.choosePrecision("f64"),
    // The error from compressibility falls at second order only if the Mach number falls with the
    // spacing. This is the default step at 16 sites.
    timeStep: (0.1 * 2 * Math.PI * 16) / sites ** 2,
  });
  await simulate(flow, { end: 7 });
  const decay = Math.exp(-2 * kinematicViscosity * flow.time);
  let [squares, exactSquares] = [0, 0];
  for (const [axis, values] of (await readField(flow, "velocity")).entries()) {
    for (const [site, value] of values.entries()) {
      const exact = decay * initialVelocity[axis](...flow.grid.position(site));
      squares += (value - exact) ** 2;
      exactSquares += exact ** 2;
    }
  }
  flow.dispose();
  return Math.sqrt(squares / exactSquares);
}

async function planeRows(device) {
  const source = "exact: the vortices keep their shape and decay as exp(-2 ν t)";
  const sizes = [16, 32, 64, 128];
  const errors = [];
  for (const sites of sizes) errors.push(await planeError(device, sites));
  const orders = sizes.slice(1).map((sites, at) => {
    const order = Math.log2(errors[at] / errors[at + 1]);
    return atLeast(`2D order in L2, ${sites / 2} to ${sites} sites`, order, 1.8, source);
  });
  return [...orders, atMost("2D relative L2 error, 128 sites", errors.at(-1), 1e-3, source)];
}

/** The mean kinetic energy every quarter of a second, while the vortices break down. */
async function energyHistory(device) {
  const flow = inPeriodicBox(device, ["x", "y", "z"], 128, {
    kinematicViscosity: 1 / 1600,
    initialVelocity: [
      (x, y, z) => Math.sin(x) * Math.cos(y) * Math.cos(z),
      (x, y, z) => -Math.cos(x) * Math.sin(y) * Math.cos(z),
      0,
    ],
    initialPressure: (x, y, z) =>
      ((Math.cos(2 * x) + Math.cos(2 * y)) * (Math.cos(2 * z) + 2)) / 16,
  });
  const history = [];
  const run = async () => {
    const { components } = flow.field("velocity");
    const norms = await Promise.all(components.map((values) => new Vector(values).norm()));
    history.push({ time: flow.time, energy: Math.hypot(...norms) ** 2 / (2 * flow.grid.size) });
  };
  await simulate(flow, { end: 11, callbacks: [{ every: 0.25, run }] });
  flow.dispose();
  return history;
}

/** The dissipation is the whole loss of energy, so it counts what the collision operator damps. */
async function turbulentRows(device) {
  const source = "the 512³ spectral solution of the Workshop on High-Order CFD Methods";
  const peakOf = (rows) => rows.reduce((a, b) => (b.dissipation_rate > a.dissipation_rate ? b : a));
  const expected = peakOf(referenceTable("taylor_green_re1600.csv"));
  const history = await energyHistory(device);
  const losses = history.slice(2).map(({ time, energy }, at) => ({
    t: history[at + 1].time,
    dissipation_rate: (history[at].energy - energy) / (time - history[at].time),
  }));
  const { t, dissipation_rate: peak } = peakOf(losses);
  return [
    withinRelative("peak dissipation, Re 1600, 128³", peak, expected.dissipation_rate, 0.1, source),
    withinAbsolute("time of that peak", t, expected.t, 1, source),
  ];
}

/** The vortices of Taylor and Green in a periodic box of side 2π. */
export default async function taylorGreen({ backend, full }) {
  const device = await createDevice({ backend });
  const rows = [...(await planeRows(device)), ...(full ? await turbulentRows(device) : [])];
  device.dispose();
  return rows;
}
