import { createDevice, portable } from "@tenel/device";
import { LatticeFlow, periodic, wall } from "@tenel/lbm";
import { fixedValue } from "@tenel/mhfem";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";
import { CoupledModel } from "@tenel/vapor-transport";
import { atMost, withinAbsolute } from "../rows.ts";

const source = "exact: a Gaussian in a sheared, accelerating flow";
const wind = { speed: 0.6, shear: 0.8, acceleration: -1.5 };
const diffusivity = 0.01;
const end = 0.4;
const upwinds = ["explicit", "implicit"];
const sides = ["xMin", "xMax", "yMin", "yMax", "zMin", "zMax"];

/** Couette flow between two walls that accelerate with it: (U + γ (z - 1/2), a t, 0). */
const velocity = [
  portable(
    wind,
    ({ speed, shear }) =>
      (_x, _y, z) =>
        speed + shear * (z - 0.5),
  ),
  portable(
    wind,
    ({ acceleration }) =>
      (_x, _y, _z, t) =>
        acceleration * t,
  ),
  0,
];

/** Its covariance obeys dΣ/dt = A Σ + Σ Aᵀ + 2 D, where A is the gradient of the velocity. */
const gaussian = portable(
  { ...wind, diffusivity, initial: 0.15 ** 2 },
  ({ speed, shear, acceleration, diffusivity, initial }) =>
    (x, y, z, t) => {
      const zz = initial + 2 * diffusivity * t;
      const xz = shear * t * (initial + diffusivity * t);
      const xx = zz + (shear * t) ** 2 * (initial + (2 / 3) * diffusivity * t);
      const [dx, dy, dz] = [x - 0.38 - speed * t, y - 0.56 - 0.5 * acceleration * t * t, z - 0.5];
      const determinant = xx * zz - xz * xz;
      const squared = (zz * dx * dx - 2 * xz * dx * dz + xx * dz * dz) / determinant + dy ** 2 / zz;
      return Math.sqrt(initial ** 3 / (determinant * zz)) * Math.exp(-squared / 2);
    },
);

/** Upwinding carries this field without error, so it shows the errors of the velocity alone. */
const startingX = portable(
  wind,
  ({ speed, shear }) =>
    (x, _y, z, t) =>
      x - (speed + shear * (z - 0.5)) * t,
);

/**
 * For each upwind scheme, the L1 error over that of a solver that leaves the Gaussian as it was,
 * and the largest error of `startingX` away from the sides.
 */
async function errorsAt(device, cells) {
  // The sites are wider than the cells, and shifted from them.
  const grid = new Grid({ min: [-0.1, -0.1, -0.1], max: [1.1, 1.1, 1.1], spacing: 2.4 / cells });
  const flow = new LatticeFlow(device, grid, {
    kinematicViscosity: 0.01,
    referenceSpeed: 1.25,
    initialVelocity: velocity,
    acceleration: [0, wind.acceleration, 0],
    boundaries: Object.fromEntries(
      sides.map((side) => [side, side.startsWith("z") ? wall(velocity) : periodic()]),
    ),
  });
  const axis = gradedAxis({ min: 0, max: 1, spacing: 1 / cells });
  const mesh = boxMesh([axis, axis, axis]);
  const scalarOf = (exact, upwind) => {
    const boundaries = Object.fromEntries(sides.map((side) => [side, fixedValue(exact)]));
    return { diffusivity, initial: exact, boundaries, upwind };
  };
  const scalars = {
    explicit: scalarOf(gaussian, "explicit"),
    implicit: scalarOf(gaussian, "implicit"),
    startingX: scalarOf(startingX, "explicit"),
  };
  const model = new CoupledModel(device, flow, { mesh, scalars, end });
  await simulate(model, { end });
  const errors = { startingX: 0 };
  for (const [cell, value] of (await model.field("startingX").components[0].read()).entries()) {
    const [x, y, z] = mesh.cellGeometry.centroids.subarray(3 * cell);
    if (Math.hypot(x - 0.7, y - 0.5, z - 0.5) > 0.1) continue;
    errors.startingX = Math.max(errors.startingX, Math.abs(value - startingX(x, y, z, model.time)));
  }
  for (const name of upwinds) {
    const { components, position } = model.field(name);
    let [error, change] = [0, 0];
    for (const [cell, value] of (await components[0].read()).entries()) {
      const exact = gaussian(...position(cell), model.time);
      error += Math.abs(value - exact);
      change += Math.abs(gaussian(...position(cell), 0) - exact);
    }
    errors[name] = error / change;
  }
  model.dispose();
  flow.dispose();
  return errors;
}

/** The coupled solver on a Gaussian that moves by 1.8 of its widths, tilts and spreads. */
export default async function gaussianTransport({ backend }) {
  const device = await createDevice({ backend });
  const [coarse, fine] = [await errorsAt(device, 32), await errorsAt(device, 64)];
  device.dispose();
  const rows = upwinds.flatMap((upwind) => {
    const order = Math.log2(coarse[upwind] / fine[upwind]);
    return [
      withinAbsolute(`order in L1, ${upwind}, 32³ to 64³ cells`, order, 1, 0.15, source),
      atMost(`L1 error over the exact change, ${upwind}, 64³`, fine[upwind], 0.1, source),
    ];
  });
  // Sampling the velocity half a site too high would give 0.006.
  return [
    ...rows,
    atMost("error of a linear field, 64³", fine.startingX, 2e-4, "exact: x - u(z) t"),
  ];
}
