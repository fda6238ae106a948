import { atLeast, atMost, withinFactor } from "../rows.ts";
import { discs, grid, paperModel, source } from "./paper.ts";

const finest = 0.01 * grid.spacing ** 2;
const multiples = [32, 16, 8, 4, 2];
const table = {
  "φ₁": [8.61e-7, 2.22e-7, 5.73e-8, 1.41e-8, 2.89e-9],
  "φ₂": [8.51e-7, 2.21e-7, 5.74e-8, 1.42e-8, 2.9e-9],
  u: [6.69e-6, 1.56e-6, 3.28e-7, 7.29e-8, 1.42e-8],
  v: [6.73e-6, 1.58e-6, 3.3e-7, 7.33e-8, 1.42e-8],
};

const rms = (a, b) => Math.sqrt(a.reduce((sum, each, i) => sum + (each - b[i]) ** 2, 0) / a.length);

async function solve(device, multiple) {
  const options = { vesicles: discs, maxTimeStep: multiple * finest, tolerance: 1e-8 };
  const model = await paperModel(device, options);
  const before = await model.measure();
  while (model.steps < 128 / multiple) await model.step();
  const arrays = ["phase-first", "phase-second", "velocity"].flatMap(
    (name) => model.field(name).components,
  );
  const fields = await Promise.all(arrays.map((array) => array.read()));
  const after = await model.measure();
  model.dispose();
  return { fields, before, after };
}

/** Table 1, which names no norm. We take the root of the mean square. */
export async function convergenceRows(device) {
  const { fields: reference, before, after } = await solve(device, 1);
  const runs = [];
  for (const multiple of multiples) runs.push((await solve(device, multiple)).fields);
  const rows = Object.entries(table).flatMap(([name, published], field) => {
    const errors = runs.map((fields) => rms(fields[field], reference[field]));
    const rates = errors.slice(1).map((error, k) => Math.log2(errors[k] / error));
    const misses = errors.map((error, k) => Math.abs(Math.log(error / published[k])));
    const worst = misses.indexOf(Math.max(...misses));
    const at = `error of ${name} at ${multiples[worst]} δt, the furthest from the table`;
    return [
      atLeast(`least order of ${name} in time`, Math.min(...rates), 1.85, `${source}, table 1`),
      withinFactor(at, errors[worst], published[worst], 3, `${source}, table 1`),
    ];
  });
  const [nx] = grid.shape;
  const mirrored = reference[1].map((_, site, all) => all[site + nx - 1 - 2 * (site % nx)]);
  const drifts = ["first", "second"].map((name) =>
    Math.abs(after.vesicles[name].diffuseVolume / before.vesicles[name].diffuseVolume - 1),
  );
  const divergence = (after.maxDivergence * grid.spacing) / after.maxSpeed;
  return [
    ...rows,
    atMost("drift of ∫(1 + φ)", Math.max(...drifts), 1e-12, "conservation"),
    atMost("h ∇·u over the greatest speed", divergence, 1e-8, "the solver's tolerance"),
    atMost("φ₁ less the mirror image of φ₂", rms(reference[0], mirrored), 1e-12, "symmetry"),
  ];
}
