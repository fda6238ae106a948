import { createDevice, type Device } from "@tenel/device";
import { contour } from "@tenel/geometry";
import { WillmoreFlow } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { atLeast, atMost, type Row, withinAbsolute, withinRelative } from "../rows.ts";

const paper = "Métivet et al. (2020)";

/** A box about the origin, or about the axis, with the given half sides. */
function box([x, y]: number[], spacing: number, axisymmetric = false): Grid {
  return new Grid({ min: [axisymmetric ? 0 : -x, -y], max: [x, y], spacing });
}

/** The sides are mirrors, so this holds a quarter of a curve that is symmetric about both axes. */
function quadrant(max: number[], spacing: number): Grid {
  return new Grid({ min: [0, 0], max, spacing });
}

const copiesOf = (grid: Grid): number => (grid.min[0] === 0 ? 4 : 1);

async function growingCircle(device: Device, grids: Grid[]): Promise<Row[]> {
  const rows: Row[] = [];
  const errors: number[] = [];
  for (const grid of grids) {
    const { spacing } = grid;
    const level = (x: number, y: number): number => Math.hypot(x, y) - 1;
    const flow = new WillmoreFlow(device, grid, { level });
    await simulate(flow, { end: 3 });
    const radius = Math.sqrt((copiesOf(grid) * (await flow.measure()).volume) / Math.PI);
    const exact = (1 + 2 * flow.time) ** 0.25;
    errors.push(Math.abs(radius - exact));
    flow.dispose();
    // A hundredth of the published error, 14.48 dx^1.72.
    const tolerance = 0.1448 * spacing ** 1.72;
    const quantity = `circle at dx = ${spacing}: radius at t = 3`;
    rows.push(withinAbsolute(quantity, radius, exact, tolerance, "exact: r⁴ = 1 + 2t"));
  }
  const order = Math.log2(errors[0] / errors[errors.length - 1]) / (errors.length - 1);
  return [...rows, atLeast("circle: order of convergence", order, 1.72, paper)];
}

/** The semi-axes of the ellipse with area π and the reduced area ν = 4π · area / perimeter². */
function ellipse(reducedArea: number): number[] {
  const angles = Array.from({ length: 200 }, (_, at) => (2 * Math.PI * at) / 200);
  let [low, high] = [1, 4];
  while (high - low > 1e-12) {
    const a = (low + high) / 2;
    const speeds = angles.map((angle) => Math.hypot(a * Math.sin(angle), Math.cos(angle) / a));
    const mean = speeds.reduce((sum, speed) => sum + speed) / speeds.length;
    if (mean ** -2 > reducedArea) low = a;
    else high = a;
  }
  return [low, 1 / low];
}

/** ν, then e₂, length and waist at a perimeter of 2π. */
const planeVesicles = [
  [0.9, 1.3088, 2.439, 1.408],
  [0.8, 1.6368, 2.572, 1.117],
  [0.7, 1.9868, 2.652, 0.874],
  [0.6, 2.3624, 2.702, 0.653],
  [0.5, 2.7679, 2.731, 0.447],
];

async function planeVesicle(
  device: Device,
  grid: Grid,
  reference: number[],
  end: number,
): Promise<Row[]> {
  const [reducedArea, energy, length, waist] = reference;
  const [a, b] = ellipse(reducedArea);
  const copies = copiesOf(grid);
  const constraints = {
    area: (2 * Math.PI) / Math.sqrt(reducedArea) / copies,
    volume: Math.PI / copies,
  };
  const level = (x: number, y: number): number => (x / a) ** 2 + (y / b) ** 2 - 1;
  const flow = new WillmoreFlow(device, grid, { level, constraints });
  let drifts = [0, 0];
  let worst = [0, 0];
  while (flow.time < end) {
    await flow.step();
    const { area, volume } = await flow.measure();
    drifts = [Math.abs(volume / constraints.volume - 1), Math.abs(area / constraints.area - 1)];
    worst = drifts.map((drift, at) => Math.max(drift, worst[at]));
  }
  const { area, squaredCurvatureIntegral } = await flow.measure();
  const points = contour(grid, await flow.levelSet.distance.read())?.points ?? [];
  flow.dispose();
  let [halfLength, halfWaist] = [0, 0];
  for (let at = 0; at < points.length; at += 3) {
    halfLength = Math.max(halfLength, points[at]);
    if (Math.abs(points[at]) < 0.51 * grid.spacing) halfWaist = Math.max(halfWaist, points[at + 1]);
  }
  const [name, scale] = [`2D vesicle at ν = ${reducedArea}:`, 2 * Math.sqrt(reducedArea)];
  const source = "a separate sine-series solver";
  const e2 = (copies ** 2 * area * squaredCurvatureIntegral) / (4 * Math.PI ** 2);
  return [
    withinRelative(`${name} e₂`, e2, energy, 1e-3, source),
    withinAbsolute(`${name} length`, scale * halfLength, length, 5e-3, source),
    withinAbsolute(`${name} waist`, scale * halfWaist, waist, 5e-3, source),
    atMost(`${name} largest drift of the enclosed area`, worst[0], 1e-4, paper),
    atMost(`${name} largest drift of the perimeter`, worst[1], 5e-4, paper),
    atMost(`${name} final drift of either`, Math.max(...drifts), 1e-5, paper),
  ];
}

async function torus(device: Device, spacing: number): Promise<Row[]> {
  const flow = new WillmoreFlow(device, box([3, 2], spacing, true), {
    level: (r, z) => Math.hypot(r - 2, z) - 0.5,
    axisymmetric: true,
  });
  const start = await flow.measure();
  await simulate(flow, { end: 3 });
  const { energy, area, volume } = await flow.measure();
  flow.dispose();
  const minor = (2 * volume) / area;
  const ratio = area / (4 * Math.PI ** 2 * minor ** 2);
  const source = "exact: the Clifford torus";
  return [
    withinRelative("torus: ∫H² at the start", start.energy / 2, 40.773, 5e-4, "exact"),
    withinRelative("torus: ∫H² at t = 3", energy / 2, 2 * Math.PI ** 2, 5e-4, source),
    withinRelative("torus: ratio of the radii at t = 3", ratio, Math.SQRT2, 0.01, source),
  ];
}

/** The mean radius of a near-sphere, and its share of the Legendre polynomial P₂. */
async function bumpOf({ levelSet }: WillmoreFlow): Promise<number[]> {
  const { grid } = levelSet;
  const distance = await levelSet.distance.read();
  let [total, mean, bump] = [0, 0, 0];
  for (let site = 0; site < grid.size; site++) {
    const [r, z] = grid.position(site);
    const radius = Math.hypot(r, z);
    const weight = r * Math.max(0, 1 - ((radius - 1) / (3 * grid.spacing)) ** 2) ** 4;
    const height = radius - distance[site] - 1;
    total += weight;
    mean += weight * height;
    bump += 5 * weight * height * (1.5 * (z / radius) ** 2 - 0.5);
  }
  return [1 + mean / total, bump / total];
}

async function bumpOnSphere(device: Device, spacing: number, tolerance: number): Promise<Row[]> {
  const flow = new WillmoreFlow(device, box([1.4, 1.4], spacing, true), {
    level: (r, z) => Math.hypot(r, z) - 1 - 0.004 * ((1.5 * z * z) / (r * r + z * z) - 0.5),
    axisymmetric: true,
  });
  const [, before] = await bumpOf(flow);
  await simulate(flow, { end: 0.1 });
  const rate = Math.log(before / (await bumpOf(flow))[1]) / flow.time;
  await simulate(flow, { end: 1 });
  const [radius] = await bumpOf(flow);
  flow.dispose();
  return [
    withinRelative("sphere: decay rate of a bump", rate, 24, tolerance, "exact: (l−1)l(l+1)(l+2)"),
    withinAbsolute("sphere: radius at t = 1", radius, 1, 1e-4, "exact: a sphere stays"),
  ];
}

export default async function diffusionRedistancing({ backend, full }) {
  const device = await createDevice({ backend });
  try {
    const grids = full
      ? [0.08, 0.04, 0.02].map((spacing) => box([3, 3], spacing))
      : [0.08, 0.04].map((spacing) => quadrant([2, 2], spacing));
    const rows = await growingCircle(device, grids);
    const grid = full ? box([4, 4], 0.04) : quadrant([2.4, 1.2], 0.05);
    for (const reference of planeVesicles.filter((_, at) => full || at % 2 === 0)) {
      rows.push(...(await planeVesicle(device, grid, reference, full ? 1 : 0.25)));
    }
    rows.push(...(await torus(device, full ? 0.04 : 0.1)));
    // Steps of dx² slow the decay by about 12 dx².
    rows.push(...(await bumpOnSphere(device, full ? 0.02 : 0.04, full ? 0.01 : 0.04)));
    return rows;
  } finally {
    device.dispose();
  }
}
