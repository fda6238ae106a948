import { createDevice, portable } from "@tenel/device";
import { LatticeScalar } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { ConservativeAllenCahn, sharpeningFlux } from "@tenel/phase-field";
import { simulate } from "@tenel/time-stepping";
import { atLeast, atMost, withinFactor, withinRelative } from "../rows.ts";

const paper = "Eichler et al. (2020)";
const [mobility, speed] = [0.05, 100];
const lap = 1 / speed;
const periodic = { type: "periodic" };

/** The paper's φ is −½ of ours, and its W is 2√2 ε. Its "R = 0.5" is the diameter. */
const discAt = (thickness, center) => {
  const wrapped = (x) => x - center - Math.round(x - center);
  return (x, y) => Math.tanh((2 * (0.25 - Math.hypot(wrapped(x), wrapped(y)))) / thickness);
};

const methods = {
  differences: (device, grid, { initial, interfaceWidth, sitesPerStep }) =>
    new ConservativeAllenCahn(device, grid, {
      ...{ initial, interfaceWidth, mobility },
      velocity: [speed, speed],
      // The paper gives none. Longer ones damp the ripples, and so lower the error.
      timeStep: (sitesPerStep * grid.spacing) / speed,
    }),
  lattice: (device, grid, { interfaceWidth }) =>
    new LatticeScalar(device, grid, {
      initial: portable(
        { width: Math.SQRT2 * interfaceWidth },
        ({ width }) =>
          (x, y) =>
            Math.tanh((0.25 - Math.hypot(x - 0.5, y - 0.5)) / width),
      ),
      diffusivity: mobility,
      flux: sharpeningFlux({ interfaceWidth, mobility }),
      velocity: [speed, speed],
      // The paper's mobility in lattice units is 0.001.
      timeStep: (0.001 * grid.spacing ** 2) / mobility,
      boundaries: { xMin: periodic, xMax: periodic, yMin: periodic, yMax: periodic },
      precision: device.precision,
    }),
};

/** The errors of the paper's φ against the exact translation, after each number of laps. */
async function errorsOf(device, method, sites, { thickness, stops, sitesPerStep }) {
  const grid = new Grid({ min: [0, 0], max: [1, 1], spacing: 1 / sites });
  const interfaceWidth = thickness / (2 * Math.SQRT2);
  const model = methods[method](device, grid, {
    initial: discAt(thickness, 0.5),
    interfaceWidth,
    sitesPerStep,
  });
  const read = async () => Array.from(await model.field(model.fieldNames[0]).components[0].read());
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / grid.size;
  const first = mean(await read());
  const results = [];
  for (const laps of stops) {
    await simulate(model, { end: laps * lap });
    const exact = discAt(thickness, 0.5 + laps);
    const phase = await read();
    const errors = phase.map((value, site) => (value - exact(...grid.position(site))) / 2);
    results.push({
      L1: mean(errors.map(Math.abs)),
      L2: Math.sqrt(mean(errors.map((error) => error ** 2))),
      drift: Math.abs(mean(phase) / first - 1),
    });
  }
  model.dispose();
  return results;
}

const tables = {
  differences: {
    source: `${paper}, table 4.2`,
    compare: (name, ours, theirs, source) => withinRelative(name, ours, theirs, 0.02, source),
    L1: [3.26e-1, 2.04e-1, 1.05e-1, 1.37e-2],
    L2: [4.72e-1, 3.47e-1, 2.24e-1, 4.35e-2],
  },
  lattice: {
    source: `${paper}, table 4.3; not reproduced, so the band only bounds the difference`,
    compare: (name, ours, theirs, source) => withinFactor(name, ours, theirs, 2.5, source),
    L1: [7.55e-2, 7.29e-3, 6.36e-4],
    L2: [1.23e-1, 1.76e-2, 2.23e-3],
  },
};

async function tableRows(device, method, grids) {
  const { source, compare, ...published } = tables[method];
  const rows = [];
  for (const [level, sites] of grids.entries()) {
    const [errors] = await errorsOf(device, method, sites, {
      thickness: 0.03,
      stops: [10],
      sitesPerStep: 1 / 16,
    });
    for (const norm of ["L1", "L2"]) {
      const name = `A: ${method}, ${norm} error on ${sites}²`;
      rows.push(compare(name, errors[norm], published[norm][level], source));
    }
  }
  return rows;
}

/** One lap with a thicker interface. A solver that does nothing has no error after a whole one. */
async function orderRows(device, method, sites, prototype) {
  const stops = [0.25, 1];
  const setUp = { thickness: 0.06, stops, sitesPerStep: 0.5 };
  const coarse = await errorsOf(device, method, sites / 2, setUp);
  const fine = await errorsOf(device, method, sites, setUp);
  const name = `B: ${method}`;
  const rounding = device.precision === "f64" ? 1e-10 : 1e-3;
  return [
    ...stops.map((laps, at) => {
      const order = Math.log2(coarse[at].L1 / fine[at].L1);
      return atLeast(`${name}, order in L1 after ${laps} lap`, order, 1.9, "exact translation");
    }),
    withinRelative(`${name}, L1 error on ${sites}²`, fine[1].L1, prototype, 0.05, "a prototype"),
    atMost(`${name}, drift of ∫φ`, fine[1].drift, rounding, "exact: none"),
  ];
}

/** A disc goes diagonally around the periodic unit square. `--full` adds finer grids to A. */
export default async function allenCahn({ backend, full }) {
  const device = await createDevice({ backend });
  const rows = [
    ...(await tableRows(device, "differences", full ? [32, 64, 128, 256] : [32, 64])),
    ...(await tableRows(device, "lattice", full ? [32, 64, 128] : [32, 64])),
    ...(await orderRows(device, "differences", 256, 2.46e-3)),
    ...(await orderRows(device, "lattice", 128, 2.21e-4)),
  ];
  device.dispose();
  return rows;
}
