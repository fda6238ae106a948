import { portable } from "@tenel/device";
import { allocateFaces, IncompressibleFlow, inflow } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { atLeast, atMost } from "../rows.ts";
import { errorsOf, sample } from "./errors.ts";

/** Solenoidal, with no symmetry. The velocity is this times `pulse`, and so is the pressure. */
const shapes = {
  2: [
    (x, y) => 0.75 * Math.sin(2 * x + 0.3) * Math.cos(3 * y),
    (x, y) => -0.5 * Math.cos(2 * x + 0.3) * Math.sin(3 * y),
  ],
  3: [
    (x, y, z) => 0.75 * Math.sin(2 * x + 0.3) * Math.cos(y + 0.2) * Math.cos(2 * z),
    (x, y, z) => -0.5 * Math.cos(2 * x + 0.3) * Math.sin(y + 0.2) * Math.cos(2 * z),
    (x, y, z) => -0.5 * Math.cos(2 * x + 0.3) * Math.cos(y + 0.2) * Math.sin(2 * z),
  ],
};
const pressure = (x, y, z) => 100 * Math.sin(2 * x - y + z);
const pulse = (t) => Math.cos(2 * t);
const pulseRate = (t) => -2 * Math.sin(2 * t);

/** Each spans a factor of 1000 in the box, and is multiplied by `swell`. */
const density = (x, y, z) => 1000 ** (Math.sin(1.5 * x + y + 0.5 * z) ** 2);
const viscosity = (x, y, z) => 0.01 * 1000 ** (Math.cos(x - 1.5 * y - 0.5 * z) ** 2);
const swell = (t) => 1 + 0.5 * t;

const derivative =
  (f, axis) =>
  (x, y, z, d = 1e-4) => {
    const [a, b, c] = [0, 1, 2].map((other) => (other === axis ? d : 0));
    return (f(x + a, y + b, z + c) - f(x - a, y - b, z - c)) / (2 * d);
  };

/** Inertia, convection, the pressure gradient and friction, without their factors in time. */
function termsOf(u, a) {
  const sum = (term) => {
    const terms = u.map((_, b) => term(b));
    return (x, y, z) => terms.reduce((total, f) => total + f(x, y, z), 0);
  };
  const stress = (b) => (x, y, z) =>
    viscosity(x, y, z) * (derivative(u[a], b)(x, y, z) + derivative(u[b], a)(x, y, z));
  return [
    (x, y, z) => density(x, y, z) * u[a](x, y, z),
    sum((b) => (x, y, z) => density(x, y, z) * u[b](x, y, z) * derivative(u[a], b)(x, y, z)),
    derivative(pressure, a),
    sum((b) => derivative(stress(b), b)),
  ];
}

/** Up to t = 0.5, in steps that are alternately short and long. */
async function run(device, dimension, cells) {
  const shape = shapes[dimension];
  const grid = new Grid({ min: shape.map(() => 0), max: shape.map(() => 1), spacing: 1 / cells });
  const velocity = shape.map((f) =>
    portable(
      { f, pulse },
      ({ f, pulse }) =>
        (x, y, z, t) =>
          f(x, y, z) * pulse(t),
    ),
  );
  const fluid = [density, viscosity].map((f) => sample(grid, f));
  const terms = shape.map((_, a) => termsOf(shape, a).map((term) => sample(grid, term, a)));
  const arrays = fluid.map(() => device.allocate("f64", grid.size));
  const force = allocateFaces(device, grid, "f64");
  const setTime = (t) => {
    const [g, s] = [pulse(t), swell(t)];
    for (const [at, array] of arrays.entries()) array.write(fluid[at].map((value) => s * value));
    for (const [a, [mass, convection, gradient, friction]] of terms.entries()) {
      const total = (inertia, at) =>
        s * (pulseRate(t) * inertia + g * g * convection[at] - g * friction[at]) + g * gradient[at];
      force[a].write(mass.map(total));
    }
  };
  const sides = ["xMin", "xMax", "yMin", "yMax", "zMin", "zMax"].slice(0, 2 * dimension);
  const timeStep = 0.25 / cells;
  const flow = new IncompressibleFlow(device, grid, {
    ...{ density: arrays[0], dynamicViscosity: arrays[1], force, maxTimeStep: timeStep },
    initialVelocity: velocity,
    boundaries: Object.fromEntries(sides.map((side) => [side, inflow(velocity)])),
  });
  setTime(0);
  await flow.start();
  for (let step = 0; step < 2 * cells; step++) {
    const length = (step % 2 ? 1.2 : 0.8) * timeStep;
    setTime(flow.time + length);
    await flow.advance(length);
  }
  const errors = await errorsOf(
    device,
    flow,
    velocity,
    (x, y, z, t) => pressure(x, y, z) * pulse(t),
  );
  for (const resource of [flow, ...arrays, ...force]) resource.dispose();
  return errors;
}

/** A manufactured flow in which density and viscosity vary a thousandfold; h and Δt halve together. */
export async function variableFluidRows(device, dimension, cells) {
  const [coarse, fine] = [
    await run(device, dimension, cells / 2),
    await run(device, dimension, cells),
  ];
  const on = `variable fluid, ${cells}${dimension === 2 ? "²" : "³"}`;
  const [velocityOrder, pressureOrder] = coarse.map((error, at) => Math.log2(error / fine[at]));
  return [
    atMost(`error of the velocity, ${on}`, fine[0], 3e-3, "manufactured: 1 % of the velocity"),
    atLeast(`order of the velocity, ${on}`, velocityOrder, 1.8, "manufactured: order 2"),
    atLeast(`order of the pressure, ${on}`, pressureOrder, 1.4, "manufactured: order 3/2"),
  ];
}
