// Willmore flow rounds off a square, of which the grid holds a quarter between two mirrors.
import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { NestedWillmoreFlow } from "@tenel/phase-field";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice({ precision: "f64" });
const grid = new Grid({ min: [0, 0], max: [0.75, 0.75], spacing: 1 / 64 });
const interfaceWidth = 0.04;
const flow = new NestedWillmoreFlow(device, grid, {
  initial: (x, y) => Math.tanh((0.35 - Math.max(x, y)) / (Math.SQRT2 * interfaceWidth)),
  interfaceWidth,
  timeStep: 2e-4,
  boundaries: "neumann",
});
for (const end of [0, 2e-4, 2e-3]) {
  await simulate(flow, { end });
  const { energy } = await flow.measure();
  console.log(`t = ${end}: energy ${(4 * energy).toFixed(2)}`);
}
device.dispose();
