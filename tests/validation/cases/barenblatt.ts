import { createDevice, portable } from "@tenel/device";
import { IdealGasFlow } from "@tenel/mhfem";
import { simulate } from "@tenel/time-stepping";
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";
import { atLeast, atMost, withinAbsolute, withinRelative } from "../rows.ts";

const gasConstant = 8.314462618;
const norms = ["L1", "L2", "L∞"];

/** The tables of Klinkovský (2015): L1, L2 and L∞ on 25, 50, 100, 200 and 400 cells a side. */
const studies = [
  {
    name: "basic",
    table: "4.1",
    times: [3000, 15000],
    errors: [
      [2.188, 2.392e-2, 3.181e-4],
      [5.638e-1, 6.152e-3, 8.178e-5],
      [1.438e-1, 1.568e-3, 2.084e-5],
      [3.6e-2, 3.926e-4, 5.219e-6],
      [9.011e-3, 9.825e-5, 1.306e-6],
    ],
  },
  {
    name: "upwind",
    table: "4.4",
    times: [3000, 15000],
    errors: [
      [2.89, 3.043e-2, 3.576e-4],
      [1.825, 1.931e-2, 2.332e-4],
      [1.014, 1.074e-2, 1.31e-4],
      [5.333e-1, 5.654e-3, 6.919e-5],
      [2.732e-1, 2.896e-3, 3.55e-5],
    ],
  },
  {
    name: "vacuum",
    table: "4.5",
    times: [10, 3000],
    // This table has the distance from the exact solution at 3010 s, as if the start were added
    // twice: only so do all its figures come out. `trueErrors` is L1 at 3000 s, by another program.
    comparedAt: 3010,
    trueErrors: [17.0, 8.095, 6.582, 3.392, 1.924],
    errors: [
      [16.74, 1.772e-1, 2.147e-3],
      [7.562, 8.77e-2, 1.919e-3],
      [6.081, 6.779e-2, 1.496e-3],
      [2.835, 3.651e-2, 1.123e-3],
      [1.378, 1.869e-2, 6.9e-4],
    ],
  },
];

/** Solves p_t = Δ(p²). */
const exact = (x, t) => t ** (-1 / 3) * Math.max(0, 1 - (x * x) / (12 * t ** (2 / 3)));

const axisOf = (min, max, cells) => gradedAxis({ min, max, spacing: (max - min) / cells });

/** The solution ignores y, so a strip of N × 2 cells has the norms of the paper's N × N. */
async function runBarenblatt(device, { name, times: [start, end], comparedAt = end }, cells) {
  const timeStep = (name === "vacuum" ? 0.3125 : 1.25) * (400 / cells) ** 2;
  // Table 4.4 was made with the boundary values of each step's start.
  const scope = { exact, start, timeStep, lags: name === "upwind" };
  const pressure = portable(scope, ({ exact, start, timeStep, lags }) => (x, _y, _z, t) => {
    return exact(x, start + (lags ? timeStep * Math.floor(t / timeStep - 1e-6) : t));
  });
  const mesh = boxMesh([axisOf(-50, 50, cells), axisOf(0, 100, 2)]);
  const model = new IdealGasFlow(device, mesh, {
    fluid: { molarMass: gasConstant, temperature: 1, dynamicViscosity: 0.5 },
    materials: [{ porosity: 1, permeability: 1 }],
    initial: { pressure: (x) => exact(x, start) },
    boundaries: { xMin: { pressure }, xMax: { pressure } },
    upwind: name !== "basic",
    timeStep,
  });
  while (model.time < end - start - 1e-6) {
    model.timeStep = Math.min(timeStep, end - start - model.time);
    await model.step();
  }
  const { components, position } = model.field("pressure");
  const values = await components[0].read();
  const normsAt = (t) => {
    const errors = [...values].map((value, cell) => Math.abs(value - exact(position(cell)[0], t)));
    const integral = (power) =>
      (errors.reduce((sum, error) => sum + error ** power, 0) * 1e4) / errors.length;
    return [integral(1), Math.sqrt(integral(2)), Math.max(...errors)];
  };
  const [errors, [trueError]] = [normsAt(comparedAt), normsAt(end)];
  const { fluid } = await model.massBalance();
  model.dispose();
  return {
    errors,
    trueError,
    least: Math.min(...values),
    lost: Math.abs(fluid.imbalance) / fluid.initialMass,
  };
}

async function barenblattRows(device, study, level) {
  const cells = 25 * 2 ** level;
  const { errors, trueError, least, lost } = await runBarenblatt(device, study, cells);
  const band = level < 2 ? 0.04 : 0.005;
  const on = `${study.name}, N = ${cells}`;
  const source = `Klinkovský (2015), Table ${study.table}`;
  const rows = norms.map((norm, k) =>
    withinRelative(`${norm} error, ${on}`, errors[k], study.errors[level][k], band, source),
  );
  if (study.name !== "vacuum") return rows;
  const other = "1D finite volumes";
  return [
    ...rows,
    withinRelative(`L1 at 3000 s, ${on}`, trueError, study.trueErrors[level], 0.005, other),
    atLeast(`least pressure, ${on}`, least, 0, "exact: p ≥ 0"),
    atMost(`share of the mass lost, ${on}`, lost, 1e-9, "exact: mass is conserved"),
  ];
}

/** Air in a square of 100 m that is open at the top, at its steady state. */
async function airInSquare(device, cells, top, gravity) {
  const axis = axisOf(0, 100, cells);
  const model = new IdealGasFlow(device, boxMesh([axis, axis]), {
    fluid: { molarMass: 0.02896, temperature: 300, dynamicViscosity: 18.7e-6 },
    materials: [{ porosity: 0.4, permeability: 1e-10 }],
    initial: { pressure: 1e5 },
    boundaries: { yMax: { pressure: top } },
    gravity,
    timeStep: 30,
  });
  await simulate(model, { end: 6e4 });
  const values = await model.field("pressure").components[0].read();
  const [u, v] = await Promise.all(model.field("velocity").components.map((part) => part.read()));
  model.dispose();
  const rows = Array.from({ length: cells }, (_, j) => values.slice(j * cells, (j + 1) * cells));
  return { rows, speed: Math.max(...u.map((part, cell) => Math.hypot(part, v[cell]))) };
}

async function airRows(device, cells) {
  const windy = await airInSquare(device, cells, (x) => 1e5 + 10 * x);
  const means = windy.rows.map((row) => Math.hypot(...row) / Math.sqrt(cells) - 1e5);
  const harmonic = "exact: p² is harmonic";
  const { rows, speed } = await airInSquare(device, cells, 1e5, [0, -9.81]);
  const bottom = 1.5 * rows[0][0] - 0.5 * rows[1][0] - 1e5;
  const barometric = "exact: the barometric formula";
  return [
    withinAbsolute(
      "least RMS pressure of a row, above 1 bar",
      Math.min(...means),
      500.415,
      0.02,
      harmonic,
    ),
    withinAbsolute(
      "greatest RMS pressure of a row, above 1 bar",
      Math.max(...means),
      500.415,
      0.02,
      harmonic,
    ),
    withinAbsolute(
      "pressure at the bottom under gravity, above 1 bar",
      bottom,
      1145.48,
      0.02,
      barometric,
    ),
    // Gravity alone would drive 6e-5 m/s.
    atMost("greatest speed, under gravity", speed, 1e-11, barometric),
  ];
}

/** An ideal gas: Barenblatt's spreading cloud, and air in a square. */
export default async function barenblatt({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const rows = [];
  for (const study of studies) {
    for (let level = 0; level < (full ? 5 : 4); level++) {
      rows.push(...(await barenblattRows(device, study, level)));
    }
  }
  rows.push(...(await airRows(device, full ? 100 : 25)));
  device.dispose();
  return rows;
}
