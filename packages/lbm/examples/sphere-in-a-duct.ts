import { createDevice } from "@tenel/device";
import { sphere } from "@tenel/geometry";
import { inflow, LatticeFlow, outflow } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice();
const grid = new Grid({ min: [0, 0, 0], max: [1.2, 0.4, 0.4], spacing: 0.0125 });
const flow = new LatticeFlow(device, grid, {
  kinematicViscosity: 1e-3,
  referenceSpeed: 0.3,
  boundaries: { xMin: inflow([0.2, 0, 0]), xMax: outflow() },
  bodies: { ball: sphere([0.3, 0.2, 0.2], 0.05) },
});
await simulate(flow, { end: 4 });
const [drag] = await flow.force("ball");
console.log(`drag: ${drag.toPrecision(3)} N`);
device.dispose();
