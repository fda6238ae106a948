import { type BackendName, createDevice, type Device } from "@tenel/device";
import {
  AxisymmetricBranch,
  ellipsoidPatch,
  type MembraneMeasures,
  type Patch,
  SplineMembrane,
  type SplineMembraneOptions,
  torusPatch,
} from "@tenel/parametric";
import type { Mesh } from "@tenel/unstructured-mesh";
import { atMost, type Row, withinRelative } from "../rows.ts";

const exact = "exact";
const paper = "Bartezzaghi et al. (2017), section 4";
const series = "a separate sine-series solver, on the oblate branch";

interface Flow {
  /** From the start on, one for each step. */
  readonly history: MembraneMeasures[];
  readonly last: MembraneMeasures;
  readonly before: Mesh;
  readonly after: Mesh;
}

async function flow(
  device: Device,
  patch: Patch,
  end: number,
  options: SplineMembraneOptions = {},
): Promise<Flow> {
  const membrane = await SplineMembrane.create(device, patch, options);
  const [history, before] = [[membrane.measure()], membrane.surface(4)];
  while (membrane.time < end) {
    await membrane.step();
    history.push(membrane.measure());
  }
  const after = membrane.surface(4);
  membrane.dispose();
  return { history, last: membrane.measure(), before, after };
}

async function discocyte(device: Device, full: boolean): Promise<Row[]> {
  const patch = ellipsoidPatch([4, 4, 1], full ? 0.5 : 0.75);
  const { history, last, after } = await flow(device, patch, 5, full ? { maxTimeStep: 0.01 } : {});
  const [start, { points, bounds }] = [history[0], after];
  const drift = (name: "area" | "volume"): number =>
    Math.max(...history.map((each) => Math.abs(each[name] - start[name])));
  const rise = Math.max(...history.slice(1).map(({ energy }, at) => energy - history[at].energy));
  const end = (name: string, measured: number, expected: number): Row =>
    withinRelative(`4-4-1: ${name} at the end`, measured, expected, full ? 2e-3 : 0.01, series);
  return [
    withinRelative("4-4-1: area at the start", start.area, 113.9211, 1e-6, exact),
    withinRelative("4-4-1: volume at the start", start.volume, 67.0206, 1e-6, exact),
    withinRelative("4-4-1: J_W at the start", start.energy, 82.518, 1e-3, "quadrature"),
    end("J_W", last.energy, 50.061),
    end("width", bounds.max[0] - bounds.min[0], 7.469),
    end("height", bounds.max[2] - bounds.min[2], 1.967),
    end("pole distance", points[2] - points[points.length - 1], 0.645),
    end("Π", last.tension, -0.5088),
    end("δp", last.pressure, 0.5766),
    atMost("4-4-1: largest change of the area", drift("area"), 1e-7, paper),
    atMost("4-4-1: largest change of the volume", drift("volume"), 1e-7, paper),
    atMost("4-4-1: largest rise of J_W in a step", rise, 1e-9, "a gradient flow, to rounding"),
  ];
}

async function sphere(device: Device, constrained: boolean): Promise<Row[]> {
  const patch = ellipsoidPatch([2, 2, 2], 0.5);
  const { last, before, after } = await flow(device, patch, 16, { constrained });
  const motion = after.points.reduce(
    (most, x, i) => Math.max(most, Math.abs(x - before.points[i])),
    0,
  );
  const name = `${constrained ? "constrained" : "free"} sphere`;
  return [
    withinRelative(`${name}: J_W`, last.energy, 8 * Math.PI, 1e-5, exact),
    atMost(`${name}: motion by t = R⁴, over R`, motion / 2, 1e-4, exact),
  ];
}

/** The bump xz has no axis, and tilts the poles. Its energy falls twice as fast as it does. */
async function bump(device: Device): Promise<Row> {
  const round = ellipsoidPatch([1, 1, 1], 0.3);
  const point = (u: number, v: number): number[] => {
    const [x, y, z] = round.point(u, v);
    return [x, y, z].map((each) => each * (1 + 0.01 * x * z));
  };
  const options = { constrained: false, maxTimeStep: 1e-3 };
  const { history } = await flow(device, { ...round, point }, 0.06, options);
  const [a, b, c] = [-41, -21, -1].map((at) => history[history.length + at].energy);
  const rate = Math.log((a - b) / (b - c)) / (2 * 20 * options.maxTimeStep);
  return withinRelative("decay rate of a bump of degree 2", rate, 24, 2e-3, exact);
}

async function cliffordTorus(device: Device): Promise<Row> {
  const { last } = await flow(device, torusPatch(0.8, 0.4, 0.2), 1, { constrained: false });
  const source = "the Clifford torus (Willmore 1965)";
  return withinRelative("free torus: J_W at the end", last.energy, 4 * Math.PI ** 2, 5e-4, source);
}

async function spontaneous(device: Device): Promise<Row> {
  const patch = ellipsoidPatch([1.6, 0.8, 0.8], 0.25);
  const { last } = await flow(device, patch, 0.5, { spontaneousCurvature: 1 });
  const radius = Math.sqrt(last.area / (4 * Math.PI));
  const reducedVolume = (3 * last.volume) / (last.area * radius);
  const shape = new AxisymmetricBranch("prolate", { spontaneousCurvature: radius }).at(
    reducedVolume,
  );
  const expected = "reason" in shape ? NaN : 8 * Math.PI * shape.energy;
  const source = "the axisymmetric Newton solver";
  return withinRelative("prolate at C = 1: J_W at the end", last.energy, expected, 5e-4, source);
}

export default async function splineMembrane(options: {
  backend?: BackendName;
  full: boolean;
}): Promise<Row[]> {
  const device = await createDevice({ backend: options.backend, precision: "f64" });
  try {
    return [
      ...(await discocyte(device, options.full)),
      ...(await sphere(device, true)),
      ...(await sphere(device, false)),
      await bump(device),
      await cliffordTorus(device),
      await spontaneous(device),
    ];
  } finally {
    device.dispose();
  }
}
