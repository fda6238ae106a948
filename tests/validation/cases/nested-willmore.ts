import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { NestedWillmoreFlow } from "@tenel/phase-field";
import { biharmonicRows } from "../nested/biharmonic.ts";
import { atLeast, atMost, withinAbsolute, withinRelative } from "../rows.ts";

const paper = "Franken et al. (2013)";
const exactRadius = (time) => (0.4 ** 4 + 2 * time) ** 0.25;

/** Their quarter circle, with τ = τ̃ = h². Their ε, `thickness` here, is √2 times ours. */
async function quarterCircle(device, sites, thickness, steps) {
  const spacing = 1 / sites;
  const grid = new Grid({ min: [0, 0], max: [1, 1], spacing });
  const profile = (radius) => (x, y) => Math.tanh((radius - Math.hypot(x, y)) / thickness);
  const flow = new NestedWillmoreFlow(device, grid, {
    initial: profile(0.4),
    interfaceWidth: thickness / Math.SQRT2,
    timeStep: spacing ** 2,
    boundaries: "neumann",
  });
  let iterations = 0;
  while (flow.steps < steps) {
    await flow.step();
    iterations += (await flow.measure()).iterations;
  }
  const { energy } = await flow.measure();
  const phase = await flow.field("phase").components[0].read();
  flow.dispose();
  const radiusAlong = (stride) => {
    let site = 0;
    while (phase[site + stride] > 0) site += stride;
    const [inner, outer] = [site, site + stride].map((at) => Math.hypot(...grid.position(at)));
    return inner + ((outer - inner) * phase[site]) / (phase[site] - phase[site + stride]);
  };
  const radius = exactRadius(flow.time);
  const exact = profile(radius);
  const squares = phase.reduce((sum, u, at) => sum + (u - exact(...grid.position(at))) ** 2, 0);
  const [axis, diagonal] = [1, sites + 1].map(radiusAlong);
  return { radius, axis, diagonal, energy, iterations, error: spacing * Math.sqrt(squares) };
}

async function circleRows(device) {
  const { radius, axis, diagonal, energy } = await quarterCircle(device, 64, 4 / 64, 20);
  const law = "exact: r⁴ = r₀⁴ + 2t";
  return [
    withinAbsolute("B: radius along the axis", axis, radius, 1e-3, law),
    withinAbsolute("B: radius along the diagonal", diagonal, radius, 1e-3, law),
    withinRelative("B: energy", energy, Math.PI / (4 * radius), 0.01, "exact: π / 4r"),
  ];
}

/** The first two grids of their figure 2 and table 2, to the time of 80 steps on the first. */
async function publishedCircleRows(device) {
  const coarse = await quarterCircle(device, 128, 1 / 64, 80);
  const fine = await quarterCircle(device, 256, 1 / 64, 320);
  const table = `${paper}, table 2, within a factor of 2; it gives no tolerance`;
  return [
    atMost("B: Newton's iterations, h = 1/128", coarse.iterations, 2 * 288, table),
    atMost("B: Newton's iterations, h = 1/256", fine.iterations, 2 * 961, table),
    atLeast("B: order in L2", Math.log2(coarse.error / fine.error), 1.8, `${paper}, section 5.1`),
  ];
}

/** `--full` adds rows 7 and 8 of table 1, and the paper's thinner circle. */
export default async function nestedWillmore({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const rows = [
    ...(await biharmonicRows(device, full ? [6, 7, 8] : [6])),
    ...(await circleRows(device)),
    ...(full ? await publishedCircleRows(device) : []),
  ];
  device.dispose();
  return rows;
}
