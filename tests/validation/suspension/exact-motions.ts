import { box, sphere } from "@tenel/geometry";
import { inflow, outflow, periodic, wall } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { Suspension } from "@tenel/vesicle";
import { atLeast, atMost, withinRelative } from "../rows.ts";

// The spacing, the viscosity and, unless a case says otherwise, the rigidity are 1.
const gridOf = (max) => new Grid({ min: max.map(() => 0), max, spacing: 1 });
const fluid = { density: 1e-3, dynamicViscosity: 1 };
const membrane = { rigidity: 1, areaModulus: 1 };
const wrapped = (axes) =>
  Object.fromEntries(
    [...axes].flatMap((axis) => ["Min", "Max"].map((end) => [axis + end, periodic()])),
  );

/** A sphere goes with a uniform flow, through the periodic sides. */
export async function carriedRows(device) {
  const [start, velocity] = [
    [22, 8, 15],
    [0.2, -0.15, 0.1],
  ];
  const model = new Suspension(device, gridOf([30, 30, 30]), {
    ...{ ...fluid, density: 1, membrane, vesicles: { ball: sphere(start, 9) } },
    ...{ boundaries: wrapped("xyz"), initialVelocity: velocity },
  });
  const { time } = await simulate(model, { end: 60 });
  const { center } = (await model.measure()).vesicles.ball;
  model.dispose();
  const misses = center.map((at, axis) => at - ((start[axis] + velocity[axis] * time + 30) % 30));
  const share = Math.hypot(...misses) / (Math.hypot(...velocity) * time);
  return [atMost("3D, uniform flow: miss of the centre over the way gone", share, 0.02, "exact")];
}

/**
 * A ripple cos nθ on a circle feels κ (n² − 1)(n² − 3/2) / R⁴ times its height. That moves a Stokes
 * fluid at n R / 4η (n² − 1) times the force, and the phase field at 3γε / 2√2 times it.
 */
export async function rippleRows(device) {
  const [n, radius, width, mobility] = [3, 28, 1.5, 0.2];
  const grid = gridOf([128, 128]);
  const polar = (x, y) => [Math.hypot(x - 64, y - 64), Math.atan2(y - 64, x - 64)];
  const rippled = (x, y) => {
    const [r, angle] = polar(x, y);
    return Math.tanh((radius * (1 + 0.03 * Math.cos(n * angle)) - r) / (Math.SQRT2 * width));
  };
  const model = new Suspension(device, grid, {
    ...{ ...fluid, vesicles: { rippled }, boundaries: wrapped("xy"), maxTimeStep: 6 },
    membrane: { rigidity: 1, areaModulus: 0, interfaceWidth: width, mobility },
  });
  const heightAt = async (end) => {
    const { time } = await simulate(model, { end });
    const phase = await model.field("phase-rippled").components[0].read();
    const mode = (site) => Math.cos(n * polar(...grid.position(site))[1]);
    return [time, phase.reduce((sum, value, site) => sum + value * mode(site), 0)];
  };
  const [[early, high], [late, low]] = [await heightAt(240), await heightAt(1200)];
  model.dispose();
  const force = ((n * n - 1) * (n * n - 1.5)) / radius ** 4;
  const rate = force * ((n * radius) / (4 * (n * n - 1)) + (3 * mobility * width) / Math.sqrt(8));
  const measured = Math.log(high / low) / (late - early);
  return [
    withinRelative(
      "decay rate of a ripple",
      measured,
      rate,
      0.1,
      "linear theory of a sharp membrane",
    ),
  ];
}

/** Far from both walls, a round vesicle goes at the speed of the undisturbed flow. */
export async function shearRows(device) {
  const model = new Suspension(device, gridOf([64, 64]), {
    ...{ ...fluid, membrane, vesicles: { disc: sphere([16, 32], 8) } },
    boundaries: { ...wrapped("x"), yMax: wall([0.2, 0]) },
  });
  const placeAt = async (end) => {
    const { time } = await simulate(model, { end });
    return [time, (await model.measure()).vesicles.disc.center[0]];
  };
  const [[early, from], [late, to]] = [await placeAt(20), await placeAt(200)];
  model.dispose();
  return [
    withinRelative(
      "speed midway to a sliding wall",
      (to - from) / (late - early),
      0.1,
      0.02,
      "symmetry",
    ),
  ];
}

/** A vesicle 24 wide meets a gap of 20. */
export async function obstacleRows(device) {
  const grid = gridOf([120, 40]);
  const model = new Suspension(device, grid, {
    ...{
      ...fluid,
      membrane: { rigidity: 1, areaModulus: 0.5 },
      vesicles: { cell: sphere([24, 20], 12) },
    },
    boundaries: { xMin: inflow([0.1, 0]), xMax: outflow() },
    bodies: { low: box([50, 0], [60, 10]), high: box([50, 30], [60, 40]) },
  });
  let overlap = 0;
  const watch = async () => {
    overlap = Math.max(overlap, (await model.measure()).vesicles.cell.overlap);
  };
  await simulate(model, { end: 380, callbacks: [{ every: 10, run: watch }] });
  const { center } = (await model.measure()).vesicles.cell;
  const [u, v] = await Promise.all(model.field("velocity").components.map((part) => part.read()));
  const inBodies = u.reduce(
    (most, _, i) => Math.max(most, model.solid[i] * Math.hypot(u[i], v[i])),
    0,
  );
  const flux = u.reduce((sum, value, site) => sum + (site % 120 === 55 ? value : 0), 0);
  model.dispose();
  return [
    atMost("obstacles: greatest speed within them", inBodies, 0, "exact"),
    withinRelative("obstacles: flux through the gap", flux, 4, 1e-4, "the inflow"),
    atMost("obstacles: greatest share of the vesicle within them", overlap, 0.01, "impermeable"),
    atLeast("obstacles: final centre of the vesicle", center[0], 72, "a radius beyond the gap"),
  ];
}
