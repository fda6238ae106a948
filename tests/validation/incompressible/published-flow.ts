import { IncompressibleFlow, inflow } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { atMost, withinAbsolute } from "../rows.ts";
import { errorsOf } from "./errors.ts";

const source = "Patty (2017), Table 4.4";

/** The ℓ²(L²) errors of rotational BDF2, on 128² elements up to t = 1. */
const table = [
  { timeStep: 0.05, velocity: 7.4772e-4, pressure: 8.5353e-3 },
  { timeStep: 0.025, velocity: 2.2789e-4, pressure: 2.8743e-3 },
  { timeStep: 0.0125, velocity: 6.3852e-5, pressure: 8.9376e-4 },
  { timeStep: 0.00625, velocity: 1.7082e-5, pressure: 2.702e-4 },
];

const velocity = [
  (x, y, _z, t) => Math.sin(t + x) * Math.sin(t + y),
  (x, y, _z, t) => Math.cos(t + x) * Math.cos(t + y),
];
const pressure = (x, y, _z, t) => Math.sin(t + x - y);
const acceleration = [
  (x, y, _z, t) =>
    Math.cos(t + x) * (Math.sin(t + y) + Math.sin(t + x)) +
    Math.sin(t + x) * (Math.cos(t + y) + 2 * Math.sin(t + y)) +
    Math.cos(t + x - y),
  (x, y, _z, t) =>
    -Math.cos(t + y) * (Math.sin(t + x) + Math.sin(t + y)) -
    Math.cos(t + x) * (Math.sin(t + y) - 2 * Math.cos(t + y)) -
    Math.cos(t + x - y),
];

async function run(device, cells, timeStep) {
  const grid = new Grid({ min: [0, 0], max: [1, 1], spacing: 1 / cells });
  const side = inflow(velocity);
  const flow = new IncompressibleFlow(device, grid, {
    ...{
      density: 1,
      dynamicViscosity: 1,
      maxTimeStep: timeStep,
      acceleration,
      initialVelocity: velocity,
    },
    boundaries: { xMin: side, xMax: side, yMin: side, yMax: side },
  });
  const sums = [0, 0];
  for (let step = 0; step < Math.round(1 / timeStep); step++) {
    // One whole step of backward Euler would leave an error of order 3/2 in the pressure's norm.
    for (const part of step === 0 ? [1 / 8, 1 / 8, 1 / 4, 1 / 2] : [1]) {
      await flow.advance(part * timeStep);
    }
    for (const [at, error] of (await errorsOf(device, flow, velocity, pressure)).entries()) {
      sums[at] += timeStep * error ** 2;
    }
  }
  flow.dispose();
  return { velocity: Math.sqrt(sums[0]), pressure: Math.sqrt(sums[1]) };
}

/** The manufactured flow of Patty (2017), section 4.4. */
export async function publishedFlowRows(device, full) {
  const rows = [];
  let before = {};
  for (const [level, published] of table.slice(0, full ? 4 : 3).entries()) {
    const errors = await run(device, full ? 256 : 128, published.timeStep);
    for (const name of ["velocity", "pressure"]) {
      const at = `of the ${name}, Δt = ${published.timeStep}`;
      rows.push(atMost(`error ${at}`, errors[name], published[name], source));
      if (level === 0) continue;
      const order = Math.log2(table[level - 1][name] / published[name]);
      rows.push(
        withinAbsolute(`order ${at}`, Math.log2(before[name] / errors[name]), order, 0.05, source),
      );
    }
    before = errors;
  }
  return rows;
}
