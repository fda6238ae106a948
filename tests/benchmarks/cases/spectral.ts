import { copy } from "@tenel/containers";
import { createDevice } from "@tenel/device";
import { SpectralSolver } from "@tenel/grid-solvers";
import { Grid } from "@tenel/ndarray";
import { speedRow } from "../rows.ts";
import { bestTimes } from "../timing.ts";

const repeats = 10;
const passes = 5;

const inverse = (eigenvalue: number) => 1 / (1 + eigenvalue);

/** A 3D cosine transform, a symbol and the inverse, beside as many copies as that has passes. */
export default async function spectral({ backend, precision: asked }) {
  const device = await createDevice({ backend, precision: asked });
  const { precision } = device;
  const rows = [];
  for (const shape of [
    [96, 48, 48],
    [128, 64, 64],
  ]) {
    const grid = new Grid({ min: [0, 0, 0], max: shape, spacing: 1 });
    const solver = new SpectralSolver(device, grid, { boundaries: "neumann", laplacian: "exact" });
    const source = device.upload(
      precision,
      Array.from({ length: grid.size }, (_, i) => Math.sin(i)),
    );
    const target = device.allocate(precision, grid.size);
    const seconds = await bestTimes({
      ours: () => {
        for (let k = 0; k < repeats; k++) solver.apply(target, source, inverse, {});
        return device.finish();
      },
      baseline: () => {
        for (let k = 0; k < repeats * passes; k++) copy(target, source);
        return device.finish();
      },
    });
    const sites = (repeats * grid.size) / 1e6;
    rows.push(
      speedRow(device, precision, {
        name: `spectral-${shape.join("x")}`,
        value: sites / seconds.ours,
        unit: "million sites/s",
        baseline: "five copies of the field",
        baselineValue: sites / seconds.baseline,
      }),
    );
  }
  device.dispose();
  return rows;
}
