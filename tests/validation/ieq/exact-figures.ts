import { Grid } from "@tenel/ndarray";
import { BendingModel } from "@tenel/phase-field";
import { simulate } from "@tenel/time-stepping";
import { atMost, withinAbsolute, withinRelative } from "../rows.ts";
import { paperGrid, paperOptions, profile, twoBalls } from "./set-up.ts";

const { PI, SQRT2 } = Math;

export async function collision(device) {
  const source = "Yang and Ju 2017, section 4.2";
  const options = { ...paperOptions, initial: twoBalls, timeStep: 1e-3 };
  const model = new BendingModel(device, paperGrid(3, 64), options);
  const { volume, area } = await model.measure();
  model.dispose();
  return [
    withinAbsolute("two spheres: α", 2 * volume, 12.83, 0.01, source),
    withinAbsolute("two spheres: β", ((2 * SQRT2) / 3) * area, 18.61, 0.01, source),
  ];
}

/** What an LS1 step takes from the modified energy, against the squares of its changes. */
export async function stepIdentity(device) {
  const { interfaceWidth, volumePenalty, areaPenalty } = paperOptions;
  const rows = [];
  for (const [dimension, timeStep] of [
    [2, 1e-5],
    [2, 1e-2],
    [2, 10],
    [3, 1e-3],
  ]) {
    const grid = paperGrid(dimension, 64);
    const options = { ...paperOptions, initial: twoBalls, scheme: "LS1", timeStep };
    const model = new BendingModel(device, grid, options);
    const look = async () => ({ ...(await model.saveState()), ...(await model.measure()) });
    await model.step();
    const before = await look();
    await model.step();
    const after = await look();
    model.dispose();
    const square = (key) =>
      after[key].reduce((sum, value, site) => sum + (value - before[key][site]) ** 2, 0) *
      grid.spacing ** dimension;
    const penalties =
      volumePenalty * (after.V - before.V) ** 2 + areaPenalty * (after.W - before.W) ** 2;
    const lost = square("phase") / timeStep + (interfaceWidth * square("U") + penalties) / 2;
    const quantity = `LS1 in ${dimension}D, δt = ${timeStep}: fall of the modified energy`;
    const fall = before.modifiedEnergy - after.modifiedEnergy;
    rows.push(withinRelative(quantity, fall, lost, 1e-6, "Yang and Ju 2017, equation 3.28"));
  }
  return rows;
}

export async function restingSphere(device) {
  const initial = (x, y, z) => profile(1.8 - Math.hypot(x, y, z));
  const options = { ...paperOptions, initial, timeStep: 1e-3 };
  const model = new BendingModel(device, paperGrid(3, 64), options);
  const { bendingEnergy } = await model.measure();
  model.dispose();
  const exact = (16 * PI * SQRT2) / 3;
  return [withinRelative("sphere: E_b", bendingEnergy, exact, 1e-3, "exact: 16π√2/3")];
}

/** A circle of radius 1 grows until R⁴ is 1.2. */
export async function freeCircle(device) {
  const source = "exact as ε → 0: R⁴ = R₀⁴ + 2εt";
  const misses = [];
  const rows = [];
  for (const width of [0.14, 0.07]) {
    const grid = new Grid({ min: [0, 0], max: [2, 2], spacing: width / 1.68 });
    const end = 0.1 / width;
    const model = new BendingModel(device, grid, {
      interfaceWidth: width,
      boundaries: "neumann",
      initial: (x, y) => profile(1 - Math.hypot(x, y), width),
      timeStep: end / 250,
    });
    await simulate(model, { end });
    // The grid holds a quarter of the disc, whose diffuse volume is π R² + π³ε²/6.
    const square = (4 * (await model.measure()).volume) / PI - (PI * width) ** 2 / 6;
    model.dispose();
    const growth = square ** 2 - 1;
    misses.push(Math.abs(growth - 0.2));
    rows.push(withinRelative(`circle, ε = ${width}: growth of R⁴`, growth, 0.2, 0.05, source));
  }
  return [
    ...rows,
    atMost("circle: error at half the ε, over that at ε", misses[1] / misses[0], 0.5, source),
  ];
}
