import { box, sphere } from "@tenel/geometry";
import { IncompressibleFlow, inflow, outflow, periodic, wall } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { atLeast, atMost, withinRelative } from "../rows.ts";
import { errorsOf, sample } from "./errors.ts";

const alongX = { xMin: periodic(), xMax: periodic() };
const everywhere = { ...alongX, yMin: periodic(), yMax: periodic() };
const unitSquare = (cells) => new Grid({ min: [0, 0], max: [1, 1], spacing: 1 / cells });

/** Taylor-Green vortices of Re = 1000 in a uniform wind, in steps at the convective limit. */
export async function driftingVortexRows(device) {
  const velocity = [
    (x, y, _z, t) => 1 + Math.sin(x - t) * Math.cos(y - 0.5 * t) * Math.exp(-2e-3 * t),
    (x, y, _z, t) => 0.5 - Math.cos(x - t) * Math.sin(y - 0.5 * t) * Math.exp(-2e-3 * t),
  ];
  const pressure = (x, y, _z, t) =>
    0.5 * (Math.cos(2 * (x - t)) + Math.cos(2 * y - t)) * Math.exp(-4e-3 * t);
  const errors = [];
  for (const cells of [64, 128]) {
    const grid = new Grid({
      min: [0, 0],
      max: [2 * Math.PI, 2 * Math.PI],
      spacing: (2 * Math.PI) / cells,
    });
    const flow = new IncompressibleFlow(device, grid, {
      ...{ density: 2, dynamicViscosity: 2e-3, maxTimeStep: 1 },
      ...{ initialVelocity: velocity, boundaries: everywhere },
    });
    await simulate(flow, { end: 2 });
    errors.push(await errorsOf(device, flow, velocity, pressure));
    flow.dispose();
  }
  return ["velocity", "pressure"].map((name, at) =>
    atLeast(
      `order of the ${name}, drifting vortices`,
      Math.log2(errors[0][at] / errors[1][at]),
      1.8,
      "exact: order 2",
    ),
  );
}

/** A sheared layer under one that is a thousand times as dense and as viscous. */
export async function layerRows(device) {
  const grid = unitSquare(32);
  const fluid = device.upload(
    "f64",
    sample(grid, (_x, y) => (y < 0.5 ? 1 : 1000)),
  );
  const flow = new IncompressibleFlow(device, grid, {
    ...{ density: fluid, dynamicViscosity: fluid, maxTimeStep: 0.1, acceleration: [0, -10] },
    boundaries: { ...alongX, yMax: wall([1, 0]) },
  });
  await simulate(flow, { end: 8 });
  const stress = 1 / (0.5 + 0.5 / 1000);
  const velocity = [(_x, y) => (y < 0.5 ? stress * y : 1 - (stress * (1 - y)) / 1000), () => 0];
  const pressure = (_x, y) => -10 * (y - 0.5) * (y < 0.5 ? 1 : 1000);
  const errors = await errorsOf(device, flow, velocity, pressure);
  for (const resource of [flow, fluid]) resource.dispose();
  return [
    atMost("error of the velocity, two layers", errors[0], 1e-6, "exact: Couette flow"),
    atMost(
      "error of the pressure over 5000 Pa, two layers",
      errors[1] / 5000,
      1e-6,
      "exact: hydrostatic",
    ),
  ];
}

/** Water at Re = 0.001 in a slit of 10 µm between two bodies, in steps of 10⁴ h² / ν. */
export async function slitRows(device) {
  const grid = new Grid({ min: [0, -8e-6], max: [40e-6, 8e-6], spacing: 0.25e-6 });
  const flow = new IncompressibleFlow(device, grid, {
    ...{ density: 1000, dynamicViscosity: 1e-3, maxTimeStep: 6.25e-4 },
    boundaries: { xMin: inflow([(_x, y) => 1.5e-4 * (1 - (y / 5e-6) ** 2), 0]), xMax: outflow() },
    bodies: { floor: box([-1, -1], [1, -5e-6]), lid: box([-1, 5e-6], [1, 1]) },
  });
  await simulate(flow, { end: 0.02 });
  const pressure = (await flow.field("pressure").components[0].read())[80 + 160 * 32];
  flow.dispose();
  const exact = ((12 * 1e-3 * 1e-4) / 1e-5 ** 2) * (40e-6 - grid.coordinate(0, 80));
  return [
    withinRelative(
      "pressure half-way along a slit",
      pressure,
      exact,
      0.005,
      "exact: Poiseuille flow",
    ),
  ];
}

/** Creeping flow through a square array of cylinders that fill a tenth of it. */
export async function cylinderArrayRows(device) {
  const grid = unitSquare(128);
  const flow = new IncompressibleFlow(device, grid, {
    ...{ density: 1, dynamicViscosity: 1, maxTimeStep: 0.005, acceleration: [0.01, 0] },
    ...{ boundaries: everywhere, bodies: { post: sphere([0.5, 0.5], Math.sqrt(0.1 / Math.PI)) } },
  });
  await simulate(flow, { end: 0.5 });
  const values = await flow.field("velocity").components[0].read();
  flow.dispose();
  const drag = 0.01 / (values.reduce((sum, value) => sum + value) / grid.size);
  const source = "Sangani and Acrivos (1982), Table 1";
  return [withinRelative("drag F / (μ U) in an array of cylinders", drag, 24.83, 0.02, source)];
}
