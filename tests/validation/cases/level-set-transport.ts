import { createDevice, type Device } from "@tenel/device";
import { LevelSetTransport } from "@tenel/level-set";
import { Grid, interpolator } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { atLeast, atMost, type Row, withinRelative } from "../rows.ts";

/** Transport alone, as in Patty (2017), whose order is the 3 of its Runge-Kutta method or more. */
const pure = { options: { redistanceAfter: Infinity, band: 0.3 }, leastOrder: 3 };

/** The defaults. Redistancing lowers the order while the tips have a radius of few cells. */
const redistanced = { options: {}, leastOrder: 2 };

/** It winds the circle up until t = 0.5, has unwound it at t = 1, and then does so the other way. */
const vortex = (x: number, y: number, _z: number, t: number): number[] => [
  -(Math.sin(Math.PI * x) ** 2) * Math.sin(2 * Math.PI * y) * Math.cos(Math.PI * t),
  Math.sin(Math.PI * y) ** 2 * Math.sin(2 * Math.PI * x) * Math.cos(Math.PI * t),
];

/** LeVeque's (1996) deformation of a sphere, with the same period. */
const deformation = (x: number, y: number, z: number, t: number): number[] => {
  const [a, b, c] = [x, y, z].map((part) => Math.sin(Math.PI * part) ** 2);
  const [p, q, r] = [x, y, z].map((part) => Math.sin(2 * Math.PI * part));
  return [2 * a * q * r, -p * b * r, -p * q * c].map((part) => (part * Math.cos(Math.PI * t)) / 2);
};

/** Where a marker is at a time, by the classical Runge-Kutta method. */
function trace(velocity, start: number[], end: number): number[] {
  const steps = 200;
  const step = end / steps;
  let point = start;
  for (let at = 0; at < steps; at++) {
    const slopes = [point.map(() => 0)];
    for (const part of [0, 0.5, 0.5, 1]) {
      const [x, y, z = 0] = point.map((value, a) => value + part * step * slopes.at(-1)[a]);
      slopes.push(velocity(x, y, z, (at + part) * step));
    }
    const [, k1, k2, k3, k4] = slopes;
    point = point.map((value, a) => value + (step * (k1[a] + 2 * k2[a] + 2 * k3[a] + k4[a])) / 6);
  }
  return point;
}

/** Lagrange interpolation on six sites along each axis, whose error is below the scheme's. */
function valueAt(grid: Grid, values: ArrayLike<number>, point: number[]): number {
  const nodes = [-2, -1, 0, 1, 2, 3];
  const along = (axis: number, base: number): number => {
    if (axis < 0) return values[base];
    const place = (point[axis] - grid.min[axis]) / grid.spacing - 0.5;
    const [cell, t] = [Math.floor(place), place - Math.floor(place)];
    return nodes.reduce((sum, node) => {
      const weight = nodes.reduce((w, n) => (n === node ? w : (w * (t - n)) / (node - n)), 1);
      return sum + weight * along(axis - 1, base * grid.shape[axis] + cell + node);
    }, 0);
  };
  return along(grid.dimension - 1, 0);
}

/** How far each point is from the model's surface. */
async function missesOf({ levelSet }: LevelSetTransport, points: number[][]): Promise<number[]> {
  const distance = await levelSet.distance.read();
  return points.map((point) => Math.abs(valueAt(levelSet.grid, distance, point)));
}

const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;

/** Evenly spread over the unit circle or sphere. */
function directions(dimension: number, count = 400): number[][] {
  return Array.from({ length: count }, (_, at) => {
    const angle = at * Math.PI * (3 - Math.sqrt(5));
    const z = dimension === 3 ? (2 * at + 1) / count - 1 : 0;
    const ring = Math.sqrt(1 - z * z);
    return [ring * Math.cos(angle), ring * Math.sin(angle), z].slice(0, dimension);
  });
}

async function reversal(device: Device, name: string, setUp, cells: number[]): Promise<Row[]> {
  const { velocity, center, radius, times, options, leastOrder } = setUp;
  const starts = directions(center.length).map((n) => n.map((c, a) => center[a] + radius * c));
  const level = (...point: number[]): number =>
    Math.hypot(...center.map((part, a) => point[a] - part)) - radius;
  const errors: number[][] = times.map(() => []);
  let lost = 0;
  for (const count of cells) {
    const grid = new Grid({
      min: center.map(() => 0),
      max: center.map(() => 1),
      spacing: 1 / count,
    });
    const model = new LevelSetTransport(device, grid, {
      level,
      velocity,
      ...options,
      maxTimeStep: 0.5 / count,
    });
    const before = await model.measure();
    for (const [at, end] of times.entries()) {
      await simulate(model, { end });
      const markers = starts.map((start) => trace(velocity, start, model.time));
      errors[at].push(mean(await missesOf(model, markers)));
    }
    const { volume, volumeCorrection } = await model.measure();
    lost = Math.abs(1 - volume / before.volume + volumeCorrection);
    model.dispose();
  }
  const finest = cells.at(-1);
  const rows = times.flatMap((time, at) => {
    const [coarse, fine] = errors[at].slice(-2);
    const order = Math.log(coarse / fine) / Math.log(finest / cells.at(-2));
    const source = time % 1 === 0 ? "exact: the start" : "markers, traced by Runge-Kutta";
    return [
      atMost(
        `${name}, t = ${time}: mean error in cells of 1/${finest}`,
        fine * finest,
        0.02,
        source,
      ),
      atLeast(`${name}, t = ${time}: order`, order, leastOrder, source),
    ];
  });
  const moved = mean(starts.map((start) => Math.abs(level(...trace(velocity, start, 0.5)))));
  return [
    ...rows,
    atLeast(`${name}: that error for a surface at rest, t = 0.5`, moved * finest, 1, "markers"),
    atMost(`${name}: volume lost, with what was put back`, lost, 1e-3, "exact: none"),
  ];
}

/** The slot is 0.075 wide, and runs from the middle of the disc to its top. */
const slottedDisc = (x: number, y: number): number =>
  Math.max(
    Math.hypot(x - 0.5, y) - 0.25,
    -Math.max(Math.abs(x - 0.5) - 0.0375, Math.abs(y - 0.25) - 0.25),
  );

async function zalesak(device: Device, cells: number): Promise<Row[]> {
  const area = 0.17767;
  const grid = new Grid({ min: [-1, -1], max: [1, 1], spacing: 2 / cells });
  const model = new LevelSetTransport(device, grid, {
    level: slottedDisc,
    velocity: (x, y) => [-y, x],
    maxTimeStep: (2 * Math.PI) / (8 * cells),
  });
  const at = interpolator(grid, "cubic");
  const rows: Row[] = [];
  for (const turn of [3 / 8, 1]) {
    await simulate(model, { end: 2 * Math.PI * turn });
    const distance = await model.levelSet.distance.read();
    const [cos, sin] = [Math.cos(2 * Math.PI * turn), Math.sin(2 * Math.PI * turn)];
    // Areas are counted on a fine lattice that is slanted against the slot.
    const step = 1 / 1500;
    let [inside, wrong] = [0, 0];
    for (let a = -0.3; a < 0.3; a += step) {
      for (let b = -0.3; b < 0.3; b += step) {
        const [x, y] = [0.5 + a * Math.cos(1) - b * Math.sin(1), a * Math.sin(1) + b * Math.cos(1)];
        const isInside = at([distance], cos * x - sin * y, sin * x + cos * y, 0)[0] < 0;
        if (isInside) inside += step ** 2;
        if (isInside !== slottedDisc(x, y) < 0) wrong += step ** 2;
      }
    }
    const name = `Zalesak's disc on ${cells}², ${turn} turn:`;
    rows.push(
      withinRelative(`${name} area`, inside, area, 5e-3, "exact"),
      // A disc without its slot would give 0.105.
      atMost(`${name} misplaced share of the area`, wrong / area, 0.02, "exact: a rotation"),
    );
  }
  const correction = Math.abs((await model.measure()).volumeCorrection);
  model.dispose();
  return [...rows, atMost("Zalesak's disc: area put back", correction, 0.01, "exact: none")];
}

export default async function levelSetTransport({ backend, full }) {
  const device = await createDevice({ backend });
  const circle = { velocity: vortex, center: [0.5, 0.75], radius: 0.15, times: [0.5, 1, 2] };
  const ball = { velocity: deformation, center: [0.35, 0.35, 0.35], radius: 0.15, times: [0.5, 1] };
  const plane = full ? [128, 256] : [64, 128];
  try {
    return [
      ...(await reversal(device, "vortex", { ...circle, ...pure }, plane)),
      ...(await reversal(device, "redistanced", { ...circle, ...redistanced }, plane)),
      ...(await reversal(device, "3D", { ...ball, ...redistanced }, full ? [48, 96] : [32, 48])),
      ...(await zalesak(device, full ? 256 : 128)),
    ];
  } finally {
    device.dispose();
  }
}
