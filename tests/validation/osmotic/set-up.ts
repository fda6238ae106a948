import { Grid } from "@tenel/ndarray";
import { OsmoticModel } from "@tenel/phase-field";
import { simulate } from "@tenel/time-stepping";

export const paper = "Tang et al. (2022)";
export const fluid = (equilibrium) => ({ stiffness: 1e5, equilibrium });

/** The shapes are symmetric about the centre of the unit square, so a quarter of it will do. */
export const quarterOf = (sites) => new Grid({ min: [0, 0], max: [0.5, 0.5], spacing: 1 / sites });

/** From a distance that is positive inside, and the first concentrations inside and outside. */
export async function run(device, grid, { distance, from, end, samples = 100, ...options }) {
  const [inside, outside] = from;
  const initial = new Float64Array(grid.size).map((_, site) =>
    Math.tanh(distance(...grid.position(site)) / (Math.SQRT2 * options.interfaceWidth)),
  );
  const concentration = initial.map((phase) => outside + ((1 + phase) / 2) * (inside - outside));
  const model = new OsmoticModel(device, grid, {
    ...{ initial, concentration, outside: fluid(0.8), mirrorImages: 2 ** grid.dimension },
    ...options,
  });
  const first = await model.measure();
  let drift = 0;
  const watch = async () => {
    drift = Math.max(drift, Math.abs((await model.measure()).area / first.area - 1));
  };
  await simulate(model, { end, callbacks: [{ every: end / samples, run: watch }] });
  const last = await model.measure();
  const [phase, solute] = await Promise.all(
    model.fieldNames.map((name) => model.field(name).components[0].read()),
  );
  model.dispose();
  return { grid, first, last, drift, phase, solute };
}
