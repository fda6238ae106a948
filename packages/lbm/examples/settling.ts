// Silt sinks through still water in a closed tank, until diffusion holds it up.
import { createDevice } from "@tenel/device";
import { LatticeScalar } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice({ backend: "wasm" });
const grid = new Grid({ min: [0, 0], max: [0.2, 1], spacing: 0.04 });
const silt = new LatticeScalar(device, grid, {
  diffusivity: 0.01,
  timeStep: 0.025,
  initial: 0.5,
  // It sinks at 0.04 m/s where it is sparse, and not at all where it is packed.
  flux: (share) => [0, -0.04 * share * (1 - share)],
});
await simulate(silt, { end: 80 });
const [bottom] = await silt.field("value").components[0].read();
const exact = 1 / (1 + Math.exp(4 * (grid.position(0)[1] - 0.5)));
console.log(`share of silt at the bottom: ${bottom.toFixed(3)}, exactly ${exact.toFixed(3)}`);
device.dispose();
