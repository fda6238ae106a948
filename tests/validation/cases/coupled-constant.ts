import { createDevice } from "@tenel/device";
import { inflow, LatticeFlow, outflow } from "@tenel/lbm";
import { fixedValue } from "@tenel/mhfem";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";
import { CoupledModel } from "@tenel/vapor-transport";
import { atMost, withinFactor } from "../rows.ts";

const table = "Klinkovský's dissertation, Table 6.2, RES-A1";
const end = 10;

/** The L1 errors of the conservative form. */
const published = {
  linear: { explicit: 4.01e-3, implicit: 3.24e-3 },
  cubic: { explicit: 3.25e-3, implicit: 2.63e-3 },
};

/**
 * RES-A1 of Table 6.1, whose 217 × 128 × 128 sites make the channel 3 % wider than 1 m. The errors
 * come from the smallest eddies, so this takes the dissertation's collision operator too.
 */
function openFlow(device, coarsening) {
  const spacing = coarsening / 124;
  const [low, high] = [0.5 - 64 / 124, 0.5 + 64 / 124];
  const grid = new Grid({ min: [0, low, low], max: [1.75, high, high], spacing });
  const turbulence = { kineticEnergy: 0.01, lengthScale: 0.05, modes: 3000, seed: 1 };
  return new LatticeFlow(device, grid, {
    kinematicViscosity: 15.52e-6,
    referenceSpeed: 1,
    collision: "parametrized-cumulant",
    timeStep: 1.39e-3 * coarsening,
    boundaries: { xMin: inflow([1, 0, 0], { turbulence }), xMax: outflow() },
  });
}

/** Both forms with both upwind schemes, named as "cubic implicit conservative". */
function transportOf(mesh, interpolation) {
  const scalar = { diffusivity: 25.52e-6, initial: 1, boundaries: { xMin: fixedValue(1) } };
  const scalars = ["explicit", "implicit"].flatMap((upwind) => [
    [`${interpolation} ${upwind}`, { ...scalar, upwind }],
    [`${interpolation} ${upwind} conservative`, { ...scalar, upwind, conservative: true }],
  ]);
  return { mesh, interpolation, end, scalars: Object.fromEntries(scalars) };
}

/**
 * The study of section 6.5 of Klinkovský's dissertation: φ = 1 in a turbulent channel flow, whose
 * interpolated velocity is not free of divergence. All eight variants ride on one flow. The quick
 * level is four times coarser, and has a wider band.
 */
export default async function coupledConstant({ backend, full }) {
  const coarsening = full ? 1 : 4;
  const device = await createDevice({ backend });
  const flow = openFlow(device, coarsening);
  const spacing = coarsening / 128;
  const across = gradedAxis({ min: 0.25, max: 0.75, spacing });
  const mesh = boxMesh([gradedAxis({ min: 0.5, max: 1.5, spacing }), across, across]);
  const transports = Object.keys(published).map((each) => transportOf(mesh, each));
  const model = new CoupledModel(device, flow, ...transports);
  await simulate(model, { end });

  const errorsOf = async (name) => {
    const errors = (await model.field(name).components[0].read()).map((it) => Math.abs(it - 1));
    const l1 = errors.reduce((sum, error) => sum + error * spacing ** 3, 0);
    return { l1, largest: errors.reduce((a, b) => Math.max(a, b)) };
  };
  const rows = [];
  for (const [interpolation, byUpwind] of Object.entries(published)) {
    for (const [upwind, expected] of Object.entries(byUpwind)) {
      const name = `${interpolation} ${upwind}`;
      const { largest } = await errorsOf(name);
      const { l1 } = await errorsOf(`${name} conservative`);
      const quantity = `L1 error, conservative, ${name}`;
      rows.push(
        atMost(`largest error, non-conservative, ${name}`, largest, 1e-10, "exact: φ = 1"),
        withinFactor(quantity, l1, expected, full ? 2 : 5, table),
      );
    }
  }
  device.dispose();
  return rows;
}
