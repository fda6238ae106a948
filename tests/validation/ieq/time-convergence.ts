import { portable } from "@tenel/device";
import { BendingModel } from "@tenel/phase-field";
import { simulate } from "@tenel/time-stepping";
import { atLeast, withinAbsolute, withinRelative } from "../rows.ts";
import { paperGrid, paperOptions, phaseOf, twoBalls } from "./set-up.ts";

const end = 0.1;
const separateProgram = "a separate NumPy program of equations 3.11-14 and 3.31-34";

async function finalPhase(device, grid, options) {
  const model = new BendingModel(device, grid, { ...paperOptions, ...options });
  await simulate(model, { end });
  const phase = await phaseOf(model);
  model.dispose();
  return phase;
}

/** ∂φ/∂t + μ for φ = sin x sin y sin t, whose V stays 0. */
const source = portable(paperOptions, ({ interfaceWidth: width, areaPenalty }) => (x, y, _, t) => {
  const size = Math.sin(t);
  const mode = Math.sin(x) * Math.sin(y);
  const phase = size * mode;
  const slopes = size ** 2 * (Math.sin(x) ** 2 + Math.sin(y) ** 2 - 2 * mode ** 2);
  const U = -2 * phase - (phase ** 3 - phase) / width ** 2;
  const laplacianU = 4 * phase - (6 * phase * slopes - 6 * phase ** 3 + 2 * phase) / width ** 2;
  const wells = ((9 / 16) * size ** 4 - 2 * size ** 2) / (4 * width ** 2);
  const W = width * Math.PI ** 2 * (size ** 2 + wells);
  const bending = laplacianU - ((3 * phase ** 2 - 1) / width ** 2) * U;
  return mode * Math.cos(t) + width * (bending - areaPenalty * W * U);
});

/**
 * The table fits the maximum norm, not the L² norm that it names. Its sizes for LS2 are not
 * reproduced: over 90 % of that error comes from the first step, which the paper does not describe.
 */
const manufacturedErrors = [
  {
    scheme: "LS1",
    order: 1,
    band: 0.04,
    published: [6.53e-3, 3.07e-3, 1.49e-3, 2.92e-4, 1.45e-4, 2.91e-5],
    separate: [6.2789e-3, 3.0419e-3, 1.4979e-3, 2.9601e-4, 1.4779e-4, 2.9522e-5],
  },
  {
    scheme: "LS2",
    order: 2,
    band: 0.32,
    published: [1.01e-3, 2.34e-4, 5.68e-5, 2.25e-6, 5.66e-7, 2.25e-8],
    separate: [1.1728e-3, 2.9318e-4, 7.3429e-5, 2.9482e-6, 7.375e-7, 2.9514e-8],
  },
];

export async function manufactured(device) {
  const table = "Yang and Ju 2017, table 4.1";
  const timeSteps = [2e-2, 1e-2, 5e-3, 1e-3, 5e-4, 1e-4];
  const grid = paperGrid(2, 16);
  const exact = (site) => grid.position(site).reduce((all, x) => all * Math.sin(x), Math.sin(end));
  const rows = [];
  for (const { scheme, order, band, published, separate } of manufacturedErrors) {
    const errors = [];
    for (const [k, timeStep] of timeSteps.entries()) {
      const options = { scheme, timeStep, source, initial: () => 0, tolerance: 1e-10 };
      const phase = await finalPhase(device, grid, options);
      errors.push(Math.max(...phase.map((value, site) => Math.abs(value - exact(site)))));
      const label = `manufactured, ${scheme}, δt = ${timeStep}`;
      rows.push(
        withinRelative(`${label}: largest error`, errors[k], published[k], band, table),
        withinRelative(`${label}: the same`, errors[k], separate[k], 1e-3, separateProgram),
      );
      if (k < 2) continue;
      const rate = Math.log(errors[k - 1] / errors[k]) / Math.log(timeSteps[k - 1] / timeStep);
      rows.push(withinAbsolute(`${label}: order`, rate, order, 0.1, table));
    }
  }
  return rows;
}

/** The table roughly fits the root mean square. The separate figures are of the quick level. */
const discErrors = [
  {
    scheme: "LS1",
    order: 1,
    published: [2.47e-3, 1.32e-3, 7.06e-4, 3.76e-4, 1.98e-4, 1.01e-4, 5.04e-5, 2.49e-5, 1.23e-5],
    separate: [2.8091e-3, 1.5137e-3],
  },
  {
    scheme: "LS2",
    order: 2,
    published: [2.3e-3, 1.2e-3, 6.49e-4, 3.17e-4, 1.31e-4, 4.56e-5, 1.17e-5, 3.02e-6, 7.49e-7],
    separate: [2.91e-3, 1.3107e-3],
  },
];

/** The quick level has half the sites along each axis, two rows, and a reference of longer steps. */
export async function twoDiscs(device, full) {
  const table = "Yang and Ju 2017, table 4.2";
  const grid = paperGrid(2, full ? 128 : 64);
  const options = { initial: twoBalls, tolerance: 1e-6 };
  const run = (scheme, level) =>
    finalPhase(device, grid, { ...options, scheme, timeStep: 1e-2 / 2 ** level });
  const reference = await run("LS2", full ? 9 : 5);
  const rows = [];
  for (const { scheme, order, published, separate } of discErrors) {
    const errors = [];
    for (const level of (full ? published : separate).keys()) {
      const phase = await run(scheme, level);
      const squares = phase.reduce((sum, value, site) => sum + (value - reference[site]) ** 2, 0);
      const error = Math.sqrt(squares / grid.size);
      errors.push(error);
      const label = `two discs, ${scheme}, δt = ${1e-2 / 2 ** level}`;
      rows.push(withinRelative(`${label}: error`, error, published[level], 0.3, table));
      if (full) continue;
      rows.push(
        withinRelative(`${label}: the same`, error, separate[level], 1e-3, separateProgram),
      );
    }
    if (!full) continue;
    const rate = Math.log2(errors.at(-2) / errors.at(-1));
    // The reference is so close that it raises an order of 2 to as much as log₂ 5.
    rows.push(atLeast(`two discs, ${scheme}: last order`, rate, order - 0.1, table));
  }
  return rows;
}
