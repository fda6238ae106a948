import { copy } from "@tenel/containers";
import { createDevice } from "@tenel/device";
import { IncompressibleFlow, wall } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { speedRow } from "../rows.ts";
import { bestTimes } from "../timing.ts";

const steps = 3;
const copies = 100;

const setUps = [
  { name: "one-fluid", shape: [512, 512], ratio: 1 },
  { name: "two-fluids", shape: [512, 512], ratio: 1000 },
  { name: "two-fluids", shape: [64, 64, 64], ratio: 1000 },
];

/** Whole steps of a cavity at Re = 1000, with or without a light blob, beside copies of a field. */
export default async function navierStokes({ backend, precision: asked }) {
  const device = await createDevice({ backend, precision: asked });
  const precision = device.choosePrecision("f64");
  const rows = [];
  for (const { name, shape, ratio } of setUps) {
    const [min, max] = [0, 1].map((end) => shape.map(() => end));
    const grid = new Grid({ min, max, spacing: 1 / shape[0] });
    const densities = Array.from({ length: grid.size }, (_, site) => {
      const depth = Math.hypot(...grid.position(site).map((x) => x - 0.5)) - 0.25;
      return 1 + (ratio - 1) * (0.5 + 0.5 * Math.tanh(depth / grid.spacing));
    });
    const arrays = [1, 1e-3, 0].map((factor) =>
      device.upload(
        precision,
        densities.map((value) => factor * value),
      ),
    );
    const [density, dynamicViscosity] = ratio === 1 ? [1, 1e-3] : arrays;
    const flow = new IncompressibleFlow(device, grid, {
      ...{ density, dynamicViscosity, maxTimeStep: 0.4 * grid.spacing },
      boundaries: { yMax: wall(min.with(0, 1)) },
    });
    const seconds = await bestTimes({
      ours: async () => {
        for (let k = 0; k < steps; k++) await flow.step();
      },
      baseline: () => {
        for (let k = 0; k < steps * copies; k++) copy(arrays[2], arrays[0]);
        return device.finish();
      },
    });
    const sites = (steps * grid.size) / 1e6;
    rows.push(
      speedRow(device, precision, {
        name: `navier-stokes-${name}-${shape.join("x")}`,
        value: sites / seconds.ours,
        unit: "million sites/s",
        baseline: `${copies} copies of a field`,
        baselineValue: sites / seconds.baseline,
      }),
    );
    for (const resource of [flow, ...arrays]) resource.dispose();
  }
  device.dispose();
  return rows;
}
