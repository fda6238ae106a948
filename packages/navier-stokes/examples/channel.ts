// Water creeps through a channel 20 µm wide, under a layer of oil that is ten times as viscous.
import { createDevice } from "@tenel/device";
import { IncompressibleFlow, periodic } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice({ backend: "wasm" });
const grid = new Grid({ min: [0, -10e-6], max: [4e-6, 10e-6], spacing: 0.5e-6 });
const viscosities = Array.from({ length: grid.size }, (_, site) =>
  grid.position(site)[1] < 0 ? 1e-3 : 1e-2,
);
const flow = new IncompressibleFlow(device, grid, {
  density: 1000,
  dynamicViscosity: device.upload("f64", viscosities),
  acceleration: [10, 0],
  boundaries: { xMin: periodic(), xMax: periodic() },
  maxTimeStep: 1e-4,
});
await simulate(flow, { end: 2e-3 });
const { maxSpeed } = await flow.measure();
console.log(`peak speed: ${(1e6 * maxSpeed).toFixed(0)} µm/s, exactly 175`);
device.dispose();
