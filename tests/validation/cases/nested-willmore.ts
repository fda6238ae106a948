import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { NestedWillmoreFlow } from "@tenel/phase-field";
import { biharmonicRows } from "../nested/biharmonic.ts";
import { atLeast, withinAbsolute, withinFactor, withinRelative } from "../rows.ts";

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

/** The first two grids of their figure 2, for a quarter of its time; and the first of table 2. */
async function publishedCircleRows(device) {
  const { iterations } = await quarterCircle(device, 128, 1 / 64, 80);
  const coarse = await quarterCircle(device, 128, 1 / 64, 20);
  const fine = await quarterCircle(device, 256, 1 / 64, 80);
  const table = `${paper}, table 2, which gives no tolerance`;
  return [
    withinFactor("B: Newton's iterations in 80 steps, h = 1/128", iterations, 288, 2, table),
    atLeast("B: order in L2", Math.log2(coarse.error / fine.error), 1.8, `${paper}, section 5.1`),
  ];
}

/** `--full` adds row 7 of table 1, and the paper's thinner circle. */
export default async function nestedWillmore({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const rows = [
    ...(await biharmonicRows(device, full ? [6, 7] : [6])),
    ...(await circleRows(device)),
    ...(full ? await publishedCircleRows(device) : []),
  ];
  device.dispose();
  return rows;
}
