import { atLeast, atMost, withinFactor } from "../rows.ts";
import { discs, ellipses, paperModel, source } from "./paper.ts";

/**
 * The paper prints C = 2e4. In its equation 6, anything above 2 / ε³ = 1.6e4 makes the outer fluid
 * unstable, and none of the figures below can be had. They can with ε times that.
 */
const adhesion = 1e3;

/** The true energy and Q are read after every step. */
async function follow(device, steps, options) {
  const model = await paperModel(device, { timeStep: 0.01, adhesion, ...options });
  const first = await model.measure();
  let [last, rise, braking] = [first, -Infinity, 0];
  while (model.time < 0.01 * steps - 1e-9) {
    await model.step();
    const now = await model.measure();
    rise = Math.max(rise, now.energy - last.energy);
    braking = Math.max(braking, Math.abs(now.consistency - 1));
    last = now;
  }
  model.dispose();
  const stretches = Object.values(last.vesicles).map((each) =>
    Math.abs(each.area / each.areaTarget - 1),
  );
  return { first, last, rise, braking, stretch: Math.max(...stretches) };
}

const gapOf = ({ vesicles: { first, second } }) => first.center[0] - second.center[0];

/** Section 4.2. */
export async function discRows(device, steps) {
  const { first, last, rise, braking } = await follow(device, steps, { vesicles: discs });
  const name = `discs, ${steps} steps`;
  return [
    atMost(`${name}: greatest |Q − 1|`, braking, 1e-6, `${source}, section 4.2`),
    atMost(
      `${name}: greatest change of the true energy in a step`,
      rise,
      0,
      `${source}, equation 23`,
    ),
    atLeast(
      `${name}: approach of the centres`,
      gapOf(first) - gapOf(last),
      1e-3,
      "adhesion attracts",
    ),
  ];
}

/** Section 4.3. */
export async function ellipseRows(device, steps) {
  const held = await follow(device, steps.held, { vesicles: ellipses });
  const free = await follow(device, steps.free, { vesicles: ellipses, penalty: 0 });
  const [name, from] = [`ellipses, ${steps.held} steps`, `${source}, section 4.3`];
  return [
    atMost(`${name}: final error of the area`, held.stretch, 3e-4, from),
    atMost(
      `${name}: greatest change of the true energy in a step`,
      held.rise,
      0,
      `${source}, equation 23`,
    ),
    withinFactor(
      `ellipses with M = 0, ${steps.free} steps: final error of the area`,
      free.stretch,
      0.07,
      1.5,
      from,
    ),
  ];
}
