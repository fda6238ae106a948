// A flow carries a drop across a periodic box, by the conservative Allen-Cahn equation: once by
// finite differences, and once on a scalar lattice that is handed the equation's own flux.
import { createDevice } from "@tenel/device";
import { LatticeScalar } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { ConservativeAllenCahn, sharpeningFlux } from "@tenel/phase-field";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice();
const grid = new Grid({ min: [0, 0], max: [1, 1], spacing: 1 / 64 });
const [interfaceWidth, mobility] = [0.025, 0.005];
const drop = (x: number, y: number): number =>
  Math.tanh((0.2 - Math.hypot(x - 0.3, y - 0.3)) / (Math.SQRT2 * 0.025));
const periodic = { type: "periodic" } as const;
const shared = { initial: drop, velocity: [1, 1], timeStep: 1e-3 };
const models = {
  differences: new ConservativeAllenCahn(device, grid, { ...shared, interfaceWidth, mobility }),
  lattice: new LatticeScalar(device, grid, {
    ...shared,
    diffusivity: mobility,
    flux: sharpeningFlux({ interfaceWidth, mobility }),
    boundaries: { xMin: periodic, xMax: periodic, yMin: periodic, yMax: periodic },
  }),
};
for (const [name, model] of Object.entries(models)) {
  await simulate(model, { end: 0.4 });
  const phase = await model.field(model.fieldNames[0]).components[0].read();
  let error = 0;
  for (const [site, value] of phase.entries()) {
    const [x, y] = grid.position(site);
    error += Math.abs(value - drop(x - 0.4, y - 0.4)) / grid.size;
  }
  console.log(`${name}: mean error ${error.toPrecision(2)}`);
}
device.dispose();
