import { createDevice, type Device, portable } from "@tenel/device";
import { GalerkinWillmoreFlow, type GalerkinWillmoreFlowOptions } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { circleRadius, circleSource, ellipseHistory, ellipseSource } from "../curves/references.ts";
import { atLeast, atMost, type Row, withinAbsolute, withinRelative } from "../rows.ts";

type Level = (x: number, y: number) => number;

async function evolve(
  device: Device,
  grid: Grid,
  options: GalerkinWillmoreFlowOptions,
  end: number,
) {
  const flow = new GalerkinWillmoreFlow(device, grid, options);
  await simulate(flow, { end });
  const result = { level: await flow.readLevel(), ...(await flow.measure()) };
  flow.dispose();
  return result;
}

/** What makes amplitude · sin(x + y) cos t a solution at ε = 1; in 1D y is 0. */
function waveSource(amplitude: number, dimension: number) {
  return portable({ amplitude, k: Math.sqrt(dimension) }, ({ amplitude, k }) => {
    return (x: number, y: number, _: number, t: number): number => {
      const u = amplitude * Math.sin(x + y) * Math.cos(t);
      const a = k * amplitude * Math.cos(x + y) * Math.cos(t);
      const [b, c, d] = [-k * k * u, -k * k * a, k ** 4 * u];
      const q = 1 / (1 + a * a);
      const bending = d - (10 * a * b * c + 2.5 * b ** 3) * q + 17.5 * a * a * b ** 3 * q * q;
      return bending * q * q - amplitude * Math.sin(x + y) * Math.sin(t);
    };
  });
}

interface Wave {
  readonly amplitude: number;
  /** Of the periodic box, along each axis. */
  readonly lengths: readonly number[];
  readonly source: GalerkinWillmoreFlowOptions["source"];
}

function wave(amplitude: number, lengths: number[]): Wave {
  return { amplitude, lengths, source: waveSource(amplitude, lengths.length) };
}

/** The L2 error at t = 0.5, by the midpoint rule on parts of the cells. */
async function waveError(device: Device, shape: Wave, degree: 1 | 2, cells: number, steps: number) {
  const { amplitude, lengths, source } = shape;
  const box = (parts: number): Grid =>
    new Grid({ min: lengths.map(() => 0), max: lengths, spacing: lengths[0] / parts });
  const start: Level = (x, y) => amplitude * Math.sin(x + y);
  const options = { level: start, source, degree, regularization: 1, timeStep: 0.5 / steps };
  const { level } = await evolve(device, box(cells), { ...options, boundaries: "periodic" }, 0.5);
  const samples = box(cells * (lengths.length === 1 ? 64 : 8));
  let squares = 0;
  for (let at = 0; at < samples.size; at++) {
    const [x, y = 0] = samples.position(at);
    squares += (level(x, y) - start(x, y) * Math.cos(0.5)) ** 2;
  }
  return Math.sqrt(squares * samples.spacing ** lengths.length);
}

/** For the degrees 1 and 2, on 16, 32 and 64 cells. */
const publishedErrors = [
  [4.16e-3, 1.03e-3, 2.58e-4],
  [2.6e-4, 3.25e-5, 4.06e-6],
];

async function waves(device: Device, full: boolean): Promise<Row[]> {
  const period = 2 * Math.PI;
  const [gentle, steep, oblique] = [
    wave(0.05, [2 * period]),
    wave(1, [period]),
    wave(0.5, [period, period]),
  ];
  const source = "a manufactured solution";
  const rows: Row[] = [];
  for (const degree of [1, 2] as const) {
    const order = (name: string, coarse: number, fine: number, band: number): Row =>
      withinAbsolute(`${name}: order`, Math.log2(coarse / fine), degree + 1, band, source);
    const errors: number[] = [];
    for (const [at, published] of publishedErrors[degree - 1].entries()) {
      const name = `E1 P${degree}, ${16 << at} cells`;
      errors.push(await waveError(device, gentle, degree, 16 << at, degree === 1 ? 25 : 32 << at));
      const table = "Table 5.1 of Guo and Filbet";
      rows.push(withinRelative(`${name}: L2 error`, errors[at], published, 0.05, table));
      if (at > 0) rows.push(order(name, errors[at - 1], errors[at], 0.1));
    }
    const coarse = await waveError(device, steep, degree, 32, 50);
    const fine = await waveError(device, steep, degree, 64, 140);
    rows.push(order(`E2 P${degree}, 64 cells`, coarse, fine, 0.2));
    const cells = full ? 12 : 8;
    const wide = await waveError(device, oblique, degree, cells, 10);
    const narrow = await waveError(device, oblique, degree, 2 * cells, 25);
    const name = `E2 P${degree}, oblique wave on ${2 * cells}² cells: order`;
    rows.push(atLeast(name, Math.log2(wide / narrow), degree + 0.7, source));
  }
  return rows;
}

/** The energy lost from t = 0.05 to 0.25, against the dissipation. By then the start is smooth. */
async function energyLaw(device: Device): Promise<Row[]> {
  const grid = new Grid({ min: [0], max: [2 * Math.PI], spacing: Math.PI / 16 });
  const level = (x: number): number => Math.sin(x) + 0.2 * Math.cos(2 * x);
  const defects: number[] = [];
  for (const timeStep of [0.005, 0.0025]) {
    const options = { level, timeStep, regularization: 1, boundaries: "periodic" } as const;
    const flow = new GalerkinWillmoreFlow(device, grid, options);
    await simulate(flow, { end: 0.05 });
    const before = await flow.measure();
    await simulate(flow, { end: 0.25 });
    const after = await flow.measure();
    flow.dispose();
    defects.push(
      Math.abs((after.dissipated - before.dissipated) / (before.energy - after.energy) - 1),
    );
  }
  const source = "the energy law of the LDG scheme";
  return [
    atMost("E3 relative defect of the energy law", defects[1], 1e-3, source),
    atLeast("E3 its order in time", Math.log2(defects[0] / defects[1]), 1.5, source),
  ];
}

/** Where the zero level crosses the ray at this angle. */
function crossing(level: Level, angle: number): number {
  let [inside, outside] = [0.6, angle === 0 ? 2.4 : 1.6];
  while (outside - inside > 1e-9) {
    const middle = (inside + outside) / 2;
    if (level(middle * Math.cos(angle), middle * Math.sin(angle)) < 0) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** In the first quadrant, by a ternary search for the nearest point. */
function ellipseDistance(x: number, y: number): number {
  const to = (angle: number): number => Math.hypot(x - 2 * Math.cos(angle), y - Math.sin(angle));
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-7) {
    const third = (high - low) / 3;
    if (to(low + third) < to(high - third)) high -= third;
    else low += third;
  }
  return to(low) * Math.sign((x / 2) ** 2 + y * y - 1);
}

const curves = [
  {
    name: "circle",
    level: (x: number, y: number): number => Math.hypot(x, y) - 1,
    max: [2, 2],
    rays: [0.1, 0.4, 0.8, 1.2].map((angle) => ({ angle, from: 1, to: circleRadius(0.1) })),
    source: circleSource,
  },
  {
    name: "ellipse",
    level: ellipseDistance,
    max: [3, 2],
    rays: ellipseHistory[0].axes.map((to, at) => ({ angle: (at * Math.PI) / 2, from: 2 - at, to })),
    source: ellipseSource,
  },
];

/** A quarter of each curve, between mirrors. It moves by less than a cell, so errors count against that. */
async function movingCurves(device: Device, full: boolean): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { name, level, max, rays, source } of curves) {
    const grid = new Grid({ min: [0, 0], max, spacing: full || name === "circle" ? 1 / 8 : 1 / 6 });
    const stepping = full ? { timeStep: 1e-3 } : ({ timeStep: 2e-3, order: 1 } as const);
    for (const degree of [2, "adaptive"] as const) {
      if (!full && name === "ellipse" && degree === 2) continue;
      const result = await evolve(device, grid, { level, degree, ...stepping }, 0.1);
      const errors = rays.map(({ angle, from, to }) =>
        Math.abs((crossing(result.level, angle) - to) / (to - from)),
      );
      const quantity = `E4 ${name}, degree ${degree}: error over the distance moved`;
      rows.push(atMost(quantity, Math.max(...errors), 0.1, source));
      if (degree === 2) continue;
      const share = result.unknowns / (6 * grid.size);
      rows.push(atMost(`E4 ${name}: adaptive share of unknowns`, share, 0.8, "the band's area"));
    }
  }
  return rows;
}

export default async function ldgWillmore({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  try {
    return [
      ...(await waves(device, full)),
      ...(await energyLaw(device)),
      ...(await movingCurves(device, full)),
    ];
  } finally {
    device.dispose();
  }
}
