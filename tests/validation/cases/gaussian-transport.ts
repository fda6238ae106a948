import { createDevice, portable } from "@tenel/device";
import { LatticeFlow, periodic } from "@tenel/lbm";
import { fixedValue } from "@tenel/mhfem";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";
import { CoupledModel } from "@tenel/vapor-transport";
import { atMost, withinAbsolute } from "../rows.ts";

const source = "exact: a Gaussian carried by a uniform flow";
const velocity = [0.6, -0.3, 0.15];
const diffusivity = 0.01;
const end = 0.4;
const sides = ["xMin", "xMax", "yMin", "yMax", "zMin", "zMax"];
const onAllSides = (condition) => Object.fromEntries(sides.map((side) => [side, condition]));

const gaussian = portable(
  { velocity, diffusivity, start: [0.38, 0.56, 0.47], initialVariance: 0.15 ** 2 },
  ({ velocity, diffusivity, start, initialVariance }) =>
    (x, y, z, t) => {
      const variance = initialVariance + 2 * diffusivity * t;
      const away = [x, y, z].map((at, axis) => at - start[axis] - velocity[axis] * t);
      const squared = away[0] ** 2 + away[1] ** 2 + away[2] ** 2;
      return (initialVariance / variance) ** 1.5 * Math.exp(-squared / (2 * variance));
    },
);

/** The L1 error of each upwind scheme, over that of a solver that leaves the Gaussian as it was. */
async function errorsAt(device, cells) {
  // The sites are shifted from the cells, and as many more as the cells are.
  const grid = new Grid({ min: [-0.1, -0.1, -0.1], max: [1.1, 1.1, 1.1], spacing: 2.4 / cells });
  const flow = new LatticeFlow(device, grid, {
    kinematicViscosity: 1e-3,
    referenceSpeed: Math.hypot(...velocity),
    initialVelocity: velocity,
    boundaries: onAllSides(periodic()),
  });
  const axis = gradedAxis({ min: 0, max: 1, spacing: 1 / cells });
  const mesh = boxMesh([axis, axis, axis]);
  const scalar = { diffusivity, initial: gaussian, boundaries: onAllSides(fixedValue(gaussian)) };
  const scalars = { explicit: scalar, implicit: { ...scalar, upwind: "implicit" } };
  const model = new CoupledModel(device, flow, { mesh, scalars, end });
  await simulate(model, { end });
  const errors = {};
  for (const name of Object.keys(scalars)) {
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

/** The coupled solver on a Gaussian that moves by 1.8 of its widths and spreads. */
export default async function gaussianTransport({ backend }) {
  const device = await createDevice({ backend });
  const [coarse, fine] = [await errorsAt(device, 32), await errorsAt(device, 64)];
  device.dispose();
  return Object.keys(fine).flatMap((upwind) => {
    const order = Math.log2(coarse[upwind] / fine[upwind]);
    return [
      withinAbsolute(`order in L1, ${upwind}, 32³ to 64³ cells`, order, 1, 0.15, source),
      atMost(`L1 error over the exact change, ${upwind}, 64³`, fine[upwind], 0.1, source),
    ];
  });
}
