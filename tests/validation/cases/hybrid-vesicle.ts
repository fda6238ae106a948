import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { HybridModel } from "@tenel/phase-field";
import { simulate } from "@tenel/time-stepping";
import { atLeast, atMost, withinAbsolute, withinRelative } from "../rows.ts";

const paper = "Shin et al. (2015)";
const interfaceWidth = 0.06;

/** Their shapes (39) and (40), about the centre of the box (0, 2) × (0, 2) × (0, 1). */
const spheroid = (radius, stretch) => (x, y, z) => {
  const distance = radius - Math.sqrt(((x - 1) ** 2 + (y - 1) ** 2) / stretch + (z - 0.5) ** 2);
  return Math.tanh(distance / (Math.SQRT2 * interfaceWidth));
};
const [flat, plump] = [spheroid(0.245, 8), spheroid(0.35, 3)];

/** The paper gives no penalty for its convergence tests; that of its other runs fits them. */
async function run(device, { sites = 32, end, whole = false, ...options }) {
  const max = whole ? [2, 2, 1] : [1, 1, 0.5];
  const grid = new Grid({ min: [0, 0, 0], max, spacing: 1 / sites });
  const defaults = { interfaceWidth, timeStep: 1e-5, areaPenalty: 300, area: 5 };
  const model = new HybridModel(device, grid, {
    ...defaults,
    mirrorImages: whole ? 1 : 8,
    ...options,
  });
  const first = await model.measure();
  await simulate(model, { end });
  const last = await model.measure();
  const phase = await model.field("phase").components[0].read();
  model.dispose();
  return { grid, first, last, phase };
}

/** The norm (27), over eight octants, of a run less the next, which is averaged onto its grid. */
function distance(run, next) {
  const ratio = next.grid.shape[0] / run.grid.shape[0];
  const [nx, ny] = run.grid.shape;
  const errors = Float64Array.from(run.phase);
  for (const [site, value] of next.phase.entries()) {
    const [i, j, k] = next.grid.position(site).map((x) => Math.floor(x / run.grid.spacing));
    errors[i + nx * (j + ny * k)] -= value / ratio ** 3;
  }
  return Math.sqrt(8 * run.grid.spacing ** 3 * errors.reduce((sum, e) => sum + e * e, 0));
}

async function convergenceRows(device, table) {
  const { name, source, levels, errors, rates, weight } = table;
  const runs = [];
  for (const { options } of levels) runs.push(await run(device, { initial: plump, ...options }));
  const measured = runs.slice(1).map((next, at) => weight * distance(runs[at], next));
  return measured.flatMap((error, at) => {
    const { label } = levels[at];
    const size = withinRelative(`B: error in ${name}, ${label}`, error, errors[at], 0.05, source);
    if (at === 0) return [size];
    const rate = Math.log2(measured[at - 1] / error);
    return [
      size,
      withinAbsolute(`B: order in ${name}, ${label}`, rate, rates[at - 1], 0.05, source),
    ];
  });
}

const inSpace = (full) => ({
  name: "space",
  source: `${paper}, table I; our norm over √8`,
  levels: [16, 32, 64, ...(full ? [128] : [])].map((sites) => ({
    label: `h = 1/${sites}`,
    options: { sites, end: 1e-4 },
  })),
  errors: [7.003e-3, 1.762e-3, 4.413e-4],
  rates: [1.99, 1.998],
  // The table fits only if each error is weighted by the volume of the finer grid's cells.
  weight: 1 / Math.sqrt(8),
});

const inTime = {
  name: "time",
  source: `${paper}, table II`,
  levels: [4e-6, 2e-6, 1e-6, 5e-7].map((timeStep) => ({
    label: `Δt = ${timeStep.toExponential()}`,
    options: { timeStep, end: 4e-4 },
  })),
  errors: [2.22e-3, 1.08e-3, 5.353e-4],
  rates: [1.028, 1.013],
  weight: 1,
};

async function relaxationRows(device, full) {
  const { first: start } = await run(device, { initial: flat, end: 0, whole: full });
  const options = { initial: flat, end: 0.03, whole: full, sites: full ? 32 : 16 };
  const fixed = await run(device, options);
  const adaptive = await run(device, { ...options, adaptive: true });
  const phaseIntegral = ({ volume }) => 2 * volume - 4;
  const drift = ({ first, last }) => Math.abs(phaseIntegral(last) / phaseIntegral(first) - 1);
  const [fixedMiss, adaptiveMiss] = [fixed, adaptive].map(({ last }) => Math.abs(last.area - 5));
  const rounding = device.precision === "f64" ? 1e-12 : 1e-5;
  const misprint = "an independent prototype; the paper's -2.757 is taken for a misprint";
  return [
    withinAbsolute("A: ∫φ at the start", phaseIntegral(start), -2.7469, 1e-4, misprint),
    withinAbsolute("A: area at the start", start.area, 4.415, 1e-3, paper),
    atMost("A: drift of ∫φ, fixed β", drift(fixed), rounding, "exact: none"),
    atMost("A: drift of ∫φ, adaptive β", drift(adaptive), rounding, "exact: none"),
    atMost("C: miss of the area, adaptive β", adaptiveMiss, 5e-3, `${paper}, 4.5; 0.1 % is ours`),
    atLeast(
      "C: miss with fixed β over that",
      fixedMiss / adaptiveMiss,
      10,
      `${paper}, 4.2 and 4.5`,
    ),
  ];
}

/** The shapes are symmetric, so most runs take one octant. `--full` relaxes on the paper's grid. */
export default async function hybridVesicle({ backend, full }) {
  const device = await createDevice({ backend });
  const rows = [
    ...(await relaxationRows(device, full)),
    ...(await convergenceRows(device, inSpace(full))),
    ...(await convergenceRows(device, inTime)),
  ];
  device.dispose();
  return rows;
}
