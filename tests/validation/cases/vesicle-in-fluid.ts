import { createDevice, type Device } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { DropFlow, equilibriumShape } from "@tenel/vesicle";
import { extentOf, mirrors, relaxationRate } from "../drops/wavy-drop.ts";
import { atLeast, atMost, type Row, withinRelative } from "../rows.ts";

const source = "a separate sine-series solver";
const fluid = { density: 1, dynamicViscosity: 1 };

/** Relaxes an ellipse or an ellipsoid in a quadrant or an octant, with ρ = μ = κ = 1. */
async function relax(device: Device, { semiAxes, max, spacing, end, fixedArea }) {
  const grid = new Grid({ min: max.map(() => 0), max, spacing });
  const drop = new DropFlow(device, grid, {
    level: (...point) => Math.hypot(...semiAxes.map((semi, axis) => point[axis] / semi)) - 1,
    inside: fluid,
    outside: fluid,
    rigidity: 1,
    fixedArea,
    boundaries: mirrors(grid.dimension),
  });
  const history = [];
  const run = async () => {
    const [width, waist] = [await extentOf(drop, 0), await extentOf(drop, grid.dimension - 1)];
    history.push({ ...(await drop.measure()), width: 2 * width, waist: 2 * waist });
  };
  await simulate(drop, { end, callbacks: [{ every: end / 100, atStart: true, atEnd: true, run }] });
  drop.dispose();
  const [first, last] = [history[0], history.at(-1)];
  const drift = (key) => Math.max(...history.map((now) => Math.abs(now[key] / first[key] - 1)));
  const energies = history.map((now) => now.bendingEnergy + now.kineticEnergy);
  const rise = Math.max(...energies.slice(1).map((energy, at) => energy / energies[at] - 1));
  const rows = (name: string): Row[] => [
    atMost(`${name}: largest drift of the volume`, drift("volume"), 1e-3, "exact"),
    ...(fixedArea
      ? [atMost(`${name}: largest drift of the area`, drift("area"), 2e-3, "exact")]
      : []),
    atMost(`${name}: largest rise of the energy`, rise, 1e-3, "exact: viscosity only takes"),
  ];
  return { first, last, rows };
}

/** A figure reaches its band, which the start misses. */
function reached(name: string, { first, last }, key: string, expected: number, from = source) {
  return [
    withinRelative(name, last[key], expected, 0.03, from),
    atLeast(`${name}, error of the start`, Math.abs(first[key] / expected - 1), 0.03, "the band"),
  ];
}

async function ellipse(device: Device, spacing: number): Promise<Row[]> {
  const setUp = { semiAxes: [1, 0.5], max: [2, 1.5], spacing };
  const held = await relax(device, { ...setUp, end: 0.5, fixedArea: true });
  const free = await relax(device, { ...setUp, end: 2, fixedArea: false });
  // With E = 2π² e₂(ν) / L, the tension is −∂E/∂L = 2π² (e₂ + 2ν e₂') / L².
  const tension = (2 * Math.PI ** 2 * (1.4993 - 2 * 0.84117 * 3.3)) / 4.84422 ** 2;
  const circle = "exact: the circle of that area";
  return [
    ...reached("2:1 ellipse: energy", held, "bendingEnergy", 6.109),
    ...reached("2:1 ellipse: waist", held, "waist", 0.947),
    withinRelative("2:1 ellipse: tension", held.last.tension, tension, 0.03, source),
    ...held.rows("2:1 ellipse"),
    ...reached("free perimeter: energy", free, "bendingEnergy", Math.SQRT2 * Math.PI, circle),
    ...reached("free perimeter: waist", free, "waist", Math.SQRT2, circle),
    ...free.rows("free perimeter"),
  ];
}

/** The 3:3:1 ellipsoid of Patty (2017), which becomes a discocyte. */
async function discocyte(device: Device): Promise<Row[]> {
  const setUp = { semiAxes: [1.5, 1.5, 0.5], max: [2, 2, 1], spacing: 1 / 16 };
  const run = await relax(device, { ...setUp, end: 0.6, fixedArea: true });
  const radius = Math.sqrt(run.first.area / (4 * Math.PI));
  const shape = equilibriumShape(0.71033, { branch: "oblate" });
  const axisymmetric = "the axisymmetric solver";
  return [
    ...reached("3:3:1 ellipsoid: energy", run, "bendingEnergy", 8 * Math.PI * 1.67314),
    ...reached("3:3:1 ellipsoid: poles", run, "waist", radius * shape.poleDistance, axisymmetric),
    ...run.rows("3:3:1 ellipsoid"),
  ];
}

export default async function vesicleInFluid({ backend, full }) {
  const device = await createDevice({ backend });
  try {
    const rate = await relaxationRate(device, full ? 16 : 10, { rigidity: 1 }, 0.2);
    return [
      ...(await ellipse(device, full ? 1 / 32 : 1 / 16)),
      withinRelative("decay rate of a bump", rate, 1.25, 0.08, "exact: 5κ / 2 (μ₁ + μ₂) R³"),
      ...(full ? await discocyte(device) : []),
    ];
  } finally {
    device.dispose();
  }
}
