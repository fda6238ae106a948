import { createDevice } from "@tenel/device";
import { TwoPhaseFlow } from "@tenel/mhfem";
import { simulate } from "@tenel/time-stepping";
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";
import { barrierRows } from "../porous/capillary-barrier.ts";
import { materialOf, sand } from "../porous/sands.ts";
import { counterCurrent, twoSands } from "../porous/self-similar.ts";
import { atMost, withinFactor, withinRelative } from "../rows.ts";

const fluids = {
  wetting: { density: 1000, dynamicViscosity: 8.9e-4 },
  nonWetting: { density: 1.2047, dynamicViscosity: 1.87e-5 },
};

/** Klinkovský (2016): L1, L2 and L∞ on 20 to 320 cells. Table 5.6 is rescaled from 2D to 1D. */
const published = {
  5.1: [
    [3.571e-2, 5.396e-2, 1.646e-1],
    [1.98e-2, 3.323e-2, 1.142e-1],
    [1.075e-2, 1.936e-2, 7.427e-2],
    [5.653e-3, 1.064e-2, 4.439e-2],
    [2.915e-3, 5.623e-3, 2.446e-2],
  ],
  5.3: [
    [3.02e-2, 4.623e-2, 1.292e-1],
    [1.616e-2, 2.708e-2, 1.018e-1],
    [8.162e-3, 1.52e-2, 6.739e-2],
    [4.19e-3, 8.503e-3, 4.266e-2],
    [2.165e-3, 4.716e-3, 3.775e-2],
  ],
  5.6: [
    [2.787e-2, 4.382e-2, 1.236e-1],
    [1.49e-2, 2.572e-2, 9.831e-2],
    [7.472e-3, 1.444e-2, 6.392e-2],
    [3.792e-3, 7.97e-3, 4.127e-2],
    [1.936e-3, 4.282e-3, 2.391e-2],
  ],
};

/** Water is drawn into dry sand, and the air leaves the same way. */
function imbibition() {
  const options = {
    materials: [materialOf(sand("C"))],
    initial: { pressure: 1e5, wettingSaturation: 0.1 },
    boundaries: { xMin: { nonWetting: { pressure: 1e5 }, wettingSaturation: 0.6 } },
  };
  const exact = counterCurrent(sand("C"), fluids, 0.6, 0.1).saturation;
  const known = [
    [0.29996, 0.5],
    [0.50503, 0.4],
    [0.64213, 0.3],
    [0.72882, 0.2],
  ];
  return { name: "one sand", table: 5.1, min: 0, end: 6e4, options, exact, known };
}

/** A dry, coarse sand draws water from a wet, fine one. S_w jumps from `left` to `right`. */
function exchange(wet, table, [left, right]) {
  const options = {
    materials: [
      { ...materialOf(sand("A")), where: (x) => x < 0, initialWettingSaturation: 0.3 },
      materialOf(sand("B")),
    ],
    initial: { pressure: 1e5, wettingSaturation: wet },
    boundaries: { xMin: { wetting: { pressure: 1e5 }, wettingSaturation: 0.3 } },
  };
  const exact = twoSands([sand("A"), sand("B")], fluids, [0.3, wet]);
  const known = [
    [-1e-12, left],
    [1e-12, right],
  ];
  return { name: `two sands, S_w = ${wet}`, table, min: -0.5, end: 1e4, options, exact, known };
}

/** `known` has pairs of x and S_w at the end, by another program. */
function referenceRow({ name, end, exact, known }) {
  const gap = Math.max(...known.map(([x, value]) => Math.abs(exact(x / Math.sqrt(end)) - value)));
  return atMost(`semi-analytical S_w, largest gap, ${name}`, gap, 1e-4, "another quadrature");
}

async function solve(device, { min, end, options }, cells, { across = [], ...scheme }) {
  const mesh = boxMesh([gradedAxis({ min, max: min + 1, spacing: 1 / cells }), ...across]);
  const timeStep = 250 * (20 / cells) ** 2;
  const model = new TwoPhaseFlow(device, mesh, { ...fluids, ...options, ...scheme, timeStep });
  await simulate(model, { end });
  const values = await model.field("wettingSaturation").components[0].read();
  const { wetting } = await model.massBalance();
  model.dispose();
  return { values, lost: Math.abs(wetting.imbalance) / wetting.mass };
}

/** L1, L2 and L∞ of values that are constant in each cell. */
function errorsOf(values, { min, end, exact }) {
  const samples = 64000;
  const errors = Array.from({ length: samples }, (_, i) => {
    const share = (i + 0.5) / samples;
    const value = values[Math.floor(share * values.length)];
    return Math.abs(value - exact((min + share) / Math.sqrt(end)));
  });
  const mean = (power) => errors.reduce((sum, error) => sum + error ** power, 0) / samples;
  return [mean(1), Math.sqrt(mean(2)), errors.reduce((most, error) => Math.max(most, error))];
}

async function publishedRows(device, problem, level) {
  const cells = 20 * 2 ** level;
  // The paper's tolerance of 1e-11 gives the same errors, and takes longer.
  const scheme = { conservative: false, solver: { tolerance: 1e-6 } };
  const { values } = await solve(device, problem, cells, scheme);
  const [l1, l2, largest] = errorsOf(values, problem);
  const expected = published[problem.table][level];
  const on = `${problem.name}, N = ${cells}`;
  const source = `Klinkovský (2016), Table ${problem.table}`;
  return [
    withinRelative(`L1 error, ${on}`, l1, expected[0], 0.1, source),
    withinRelative(`L2 error, ${on}`, l2, expected[1], 0.1, source),
    withinRelative(`L∞ error, ${on}`, largest, expected[2], 0.01, source),
  ];
}

/** No table is of this scheme: it must conserve mass, with errors of the published size. */
async function conservativeRows(device, problem, level) {
  const cells = 20 * 2 ** level;
  const { values, lost } = await solve(device, problem, cells, {});
  const [l1] = errorsOf(values, problem);
  const on = `conservative, ${problem.name}, N = ${cells}`;
  const source = `Klinkovský (2016), Table ${problem.table}`;
  return [
    withinFactor(`L1 error, ${on}`, l1, published[problem.table][level][0], 1.5, source),
    atMost(`share of the water lost, ${on}`, lost, 1e-8, "exact: mass is conserved"),
  ];
}

/** The air must leave through an end that stands in water. S_w has an infinite slope there. */
async function floodedRow(device, { options, end }, cells) {
  const boundaries = { xMin: { nonWetting: { pressure: 1e5 }, wettingSaturation: 1 } };
  const flooded = { min: 0, end: end / 60, options: { ...options, boundaries } };
  const { values } = await solve(device, flooded, cells, {});
  const volume = (sand("C").porosity * values.reduce((sum, s) => sum + s - 0.1, 0)) / cells;
  const exact = 2 * counterCurrent(sand("C"), fluids, 1, 0.1).rate * Math.sqrt(flooded.end);
  const what = `water drawn in from a flooded end, N = ${cells}`;
  return withinFactor(what, volume, exact, 1.3, "exact: McWhorter and Sunada's solution");
}

async function stripRow(device, problem) {
  const line = await solve(device, problem, 20, {});
  const strip = await solve(device, problem, 20, { across: [[0, 0.05, 0.1, 0.15, 0.2, 0.25]] });
  const gap = Math.max(
    ...strip.values.map((value, cell) => Math.abs(value - line.values[cell % 20])),
  );
  return atMost(`20 × 5 cells against 20, ${problem.name}`, gap, 1e-7, "exact: no change along y");
}

/** Two phases on a line: McWhorter and Sunada's problem, two sands, and a capillary barrier. */
export default async function twoPhase1d({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const problems = [
    imbibition(),
    exchange(1, 5.3, [0.55256, 0.80242]),
    exchange(0.97, 5.6, [0.54999, 0.79462]),
  ];
  const rows = problems.map(referenceRow);
  for (const problem of problems) {
    for (let level = 0; level < (full ? 5 : 3); level++) {
      rows.push(...(await publishedRows(device, problem, level)));
      if (level < (full ? 3 : 2)) rows.push(...(await conservativeRows(device, problem, level)));
    }
  }
  rows.push(await floodedRow(device, problems[0], 40));
  rows.push(await stripRow(device, problems[2]), ...(await barrierRows(device)));
  device.dispose();
  return rows;
}
