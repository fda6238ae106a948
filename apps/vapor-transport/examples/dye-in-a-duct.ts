import { createDevice } from "@tenel/device";
import { inflow, LatticeFlow, outflow } from "@tenel/lbm";
import { fixedValue } from "@tenel/mhfem";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";
import { CoupledModel } from "@tenel/vapor-transport";

const device = await createDevice();
const grid = new Grid({ min: [0, 0, 0], max: [1, 0.4, 0.4], spacing: 0.025 });
const flow = new LatticeFlow(device, grid, {
  kinematicViscosity: 1e-3,
  referenceSpeed: 0.3,
  boundaries: { xMin: inflow([0.2, 0, 0]), xMax: outflow() },
});
const across = gradedAxis({ min: 0.1, max: 0.3, spacing: 0.02 });
const mesh = boxMesh([gradedAxis({ min: 0.2, max: 0.8, spacing: 0.02 }), across, across]);
const dye = { diffusivity: 1e-4, boundaries: { xMin: fixedValue(1) } };
const model = new CoupledModel(device, flow, { mesh, scalars: { dye }, end: 1 });
await simulate(model, { end: 1 });
const { amount } = await model.scalar("dye").budget("dye");
console.log(`dye after 1 s: ${(1000 * amount).toPrecision(3)} litres`);
device.dispose();
