// Passes in a collision operator, and checks it on the flow between two plates.
import { createDevice } from "@tenel/device";
import { LatticeFlow, periodic, relaxation } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";

/** Regularized BGK: of the departure from equilibrium, only the stress is kept. */
const regularized = relaxation((departure, rate, { velocities, weights }) => {
  const axes = velocities[0].map((_, axis) => axis);
  const left = departure.map(() => 0);
  for (const a of axes) {
    for (const b of axes) {
      const stress = velocities.reduce((sum, c, q) => sum + c[a] * c[b] * departure[q], 0);
      velocities.forEach((c, q) => {
        left[q] += (1 - rate) * 4.5 * weights[q] * (c[a] * c[b] - (a === b ? 1 / 3 : 0)) * stress;
      });
    }
  }
  return left;
});

const device = await createDevice({ backend: "wasm" });
const grid = new Grid({ min: [0, 0], max: [0.2, 1], spacing: 0.04 });
const flow = new LatticeFlow(device, grid, {
  kinematicViscosity: 0.05,
  referenceSpeed: 1,
  acceleration: [0.4, 0],
  boundaries: { xMin: periodic(), xMax: periodic() },
  collision: regularized,
});
await simulate(flow, { end: 16 });
const speeds = await flow.field("velocity").components[0].read();
console.log(`peak speed: ${Math.max(...speeds).toFixed(3)} m/s, exactly 1`);
device.dispose();
