import { simulate } from "@tenel/time-stepping";
import { atLeast, atMost, withinFactor, withinRelative } from "../rows.ts";
import { discs, ellipses, grid, paperModel, source } from "./paper.ts";

/**
 * The paper gives C = 2e4 for all its runs. Above 2 / ε³ = 1.6e4 its equation 6 makes the outer
 * fluid unstable, and its figures of sections 4.2 and 4.3 cannot be had. The weak value is ours.
 */
const [printed, weak] = [2e4, 1e3];
const missed = (section) => `NOT REPRODUCED: ${source}, section ${section}, stay below this`;
const law = `${source}, equation 23`;

/** The true energy, Q and the areas are read after every step. */
async function follow(device, end, options) {
  const model = await paperModel(device, { maxTimeStep: 0.01, ...options });
  const first = await model.measure();
  let [last, rises, braking, stretch, peak] = [first, 0, 0, 0, 0];
  while (model.time < end - 1e-9) {
    await model.step();
    const now = await model.measure();
    if (!(now.energy < last.energy)) rises++;
    braking = Math.max(braking, Math.abs(now.consistency - 1));
    stretch = Math.max(
      ...Object.values(now.vesicles).map((each) => Math.abs(each.area / each.areaTarget - 1)),
    );
    peak = Math.max(peak, stretch);
    last = now;
  }
  model.dispose();
  return { first, last, rises, braking, stretch, peak };
}

const gapOf = ({ vesicles: { first, second } }) => first.center[0] - second.center[0];
const energyRow = (name, { rises }) =>
  atMost(`${name}: steps in which the true energy does not fall`, rises, 0, law);

/** Section 4.2. */
export async function discRows(device, end) {
  const run = await follow(device, end, { vesicles: discs, adhesion: weak });
  const name = `discs, C lowered to ${weak}, t = ${end}`;
  const approach = gapOf(run.first) - gapOf(run.last);
  return [
    atMost(`${name}: greatest |Q − 1|`, run.braking, 1e-6, `${source}, section 4.2`),
    energyRow(name, run),
    atLeast(`${name}: approach of the centres`, approach, 1e-3, "adhesion attracts"),
  ];
}

/** Section 4.3. */
export async function ellipseRows(device, ends) {
  const held = await follow(device, ends.held, { vesicles: ellipses, adhesion: weak });
  const free = await follow(device, ends.free, { vesicles: ellipses, adhesion: weak, penalty: 0 });
  const [name, from] = [`ellipses, C lowered to ${weak}`, `${source}, section 4.3`];
  return [
    atMost(`${name}, t = ${ends.held}: final area error`, held.stretch, 3e-4, from),
    atLeast(`${name}: greatest area error`, held.peak, 3e-4, missed("4.3")),
    energyRow(`${name}, t = ${ends.held}`, held),
    withinFactor(`${name}, M = 0, t = ${ends.free}: area error`, free.stretch, 0.07, 1.5, from),
  ];
}

/** What the paper's own C gives. The rows marked as not reproduced record a known difference. */
export async function printedAdhesionRows(device, end) {
  const round = await follow(device, end, { vesicles: discs, adhesion: printed });
  const long = await follow(device, end, { vesicles: ellipses, adhesion: printed });
  const name = `the paper's C, t = ${end}`;
  return [
    await growthRow(device),
    energyRow(`discs, ${name}`, round),
    atLeast(`discs, ${name}: greatest |Q − 1|`, round.braking, 1e-6, missed("4.2")),
    energyRow(`ellipses, ${name}`, long),
    atLeast(`ellipses, ${name}: area error`, long.stretch, 3e-4, missed("4.3")),
  ];
}

/** Far from the membranes, a ripple cos x on both fields grows at γλ (2C − ε (2/ε² + 1)²). */
async function growthRow(device) {
  const height = 1e-6;
  const rippled = (phase) => (x, y) => phase(x, y) + height * Math.cos(x);
  const vesicles = { first: rippled(discs.first), second: rippled(discs.second) };
  const model = await paperModel(device, { vesicles, adhesion: printed, maxTimeStep: 2e-4 });
  const { time } = await simulate(model, { end: 4e-3 });
  const [nx] = grid.shape;
  const row = (await model.field("phase-first").components[0].read()).slice(0, nx);
  model.dispose();
  const mode = row.reduce((sum, value, i) => sum + value * Math.cos(grid.position(i)[0]), 0);
  return withinRelative(
    "the paper's C: growth rate of a ripple in the outer fluid",
    Math.log((2 * mode) / (nx * height)) / time,
    0.05 * 2e-3 * (2 * printed - 0.05 * (2 / 0.05 ** 2 + 1) ** 2),
    0.02,
    `${source}, equation 13, linearised`,
  );
}
