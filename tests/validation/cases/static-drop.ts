import { createDevice, type Device } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { DropFlow } from "@tenel/vesicle";
import { mirrors, relaxationRate, wavyDrop } from "../drops/wavy-drop.ts";
import { atMost, type Row, withinRelative } from "../rows.ts";

const [radius, surfaceTension] = [0.25, 24.5];

/** The fluids of Hysing's bubble, without gravity, for a few periods of the drop's slowest wave. */
async function atRest(device: Device, grid: Grid, center: number[], boundaries): Promise<Row[]> {
  const level = (...point: number[]): number =>
    Math.hypot(...center.map((part, axis) => point[axis] - part)) - radius;
  const drop = new DropFlow(device, grid, {
    level,
    inside: { density: 100, dynamicViscosity: 1 },
    outside: { density: 1000, dynamicViscosity: 10 },
    surfaceTension,
    boundaries,
  });
  let speed = 0;
  const run = async (): Promise<void> => {
    speed = Math.max(speed, (await drop.measure()).maxSpeed);
  };
  await simulate(drop, { end: 2, callbacks: [{ every: 0.02, run }] });
  const pressure = [...(await drop.field("pressure").components[0].read())];
  drop.dispose();
  const [inside, outside] = [-1, 1].map((sign) => {
    const far = pressure.filter((_, at) => sign * level(...grid.position(at)) > 3 * grid.spacing);
    return far.reduce((sum, value) => sum + value) / far.length;
  });
  const name = `${grid.dimension}D, ${radius / grid.spacing} cells per radius:`;
  const jump = ((grid.dimension - 1) * surfaceTension) / radius;
  return [
    withinRelative(`${name} pressure jump`, inside - outside, jump, 0.01, "exact: Laplace's law"),
    atMost(`${name} largest μ |u| / σ`, (10 * speed) / surfaceTension, 1e-4, "exact: at rest"),
  ];
}

/** A drop of low viscosity in a gas rings with ω² = 6σ / ((ρ₁ + ρ₂) R³). */
async function ringing(device: Device, cells: number): Promise<Row> {
  const { drop, amplitude } = wavyDrop(device, cells, 2.5, {
    inside: { density: 1, dynamicViscosity: 2e-3 },
    outside: { density: 0.01, dynamicViscosity: 2e-5 },
    surfaceTension: 1,
  });
  const crossings: number[] = [];
  let before = await amplitude();
  while (crossings.length < 3 && drop.time < 10) {
    const start = drop.time;
    await drop.step();
    const now = await amplitude();
    if (now * before < 0) crossings.push(start + ((drop.time - start) * before) / (before - now));
    before = now;
  }
  drop.dispose();
  const period = 2 * Math.PI * Math.sqrt(1.01 / 6);
  const source = "linear theory: Rayleigh (1879)";
  return withinRelative(
    "period of a ringing drop",
    crossings[2] - crossings[0],
    period,
    0.02,
    source,
  );
}

export default async function staticDrop({ backend, full }) {
  const device = await createDevice({ backend });
  try {
    const spacing = full ? 1 / 64 : 1 / 32;
    const square = new Grid({ min: [0, 0], max: [1, 1], spacing });
    const octant = new Grid({ min: [0, 0, 0], max: [0.5, 0.5, 0.5], spacing });
    const cells = full ? 24 : 12;
    const rate = await relaxationRate(device, cells, { surfaceTension: 1 }, 0.5);
    return [
      ...(await atRest(device, square, [0.51, 0.487], {})),
      ...(await atRest(device, octant, [0, 0, 0], mirrors(3))),
      await ringing(device, cells),
      withinRelative("decay rate of a viscous drop", rate, 0.5, 0.05, "exact: σ / (μ₁ + μ₂) R"),
    ];
  } finally {
    device.dispose();
  }
}
