import { createDevice, type Device } from "@tenel/device";
import { CurveFlow, type CurveFlowOptions } from "@tenel/parametric";
import { circleRadius, circleSource, ellipseHistory, ellipseSource } from "../curves/references.ts";
import { atLeast, atMost, type Row, withinAbsolute, withinRelative } from "../rows.ts";

type Scheme = NonNullable<CurveFlowOptions["scheme"]>;
type Curve = (angle: number) => number[];

const circle: Curve = (a) => [Math.cos(a), Math.sin(a)];
const ellipse: Curve = (a) => [2 * Math.cos(a), Math.sin(a)];
const flower: Curve = (a) =>
  circle(a).map((x) => x * (1 + 0.3 * Math.sin(2 * a) + 0.2 * Math.cos(4 * a)));
const folded: Curve = (a) => [
  1.2 * Math.cos(a),
  Math.sin(Math.cos(a)) + Math.sin(a) * (0.7 + Math.sin(a) * Math.sin(3 * a) ** 2),
];

const redistributions = ["velocity", "resampling", "uniform"] as const;
const orders = [1, 2, 3, 4] as const;

/** A Willmore flow that notes the largest ratio of its energy to that of the step before. */
class Run {
  readonly flow: CurveFlow;
  energyRatio = 0;

  constructor(device: Device, curve: Curve, nodes: number, timeStep: number, scheme: Scheme) {
    const points = Array.from({ length: nodes }, (_, i) => curve((2 * Math.PI * i) / nodes));
    this.flow = new CurveFlow(device, { points, law: "willmore", timeStep, scheme });
  }

  until(end: number, afterStep?: (flow: CurveFlow) => void): CurveFlow {
    const { flow } = this;
    let before = flow.measure().energy;
    while (flow.steps < Math.round(end / flow.timeStep)) {
      flow.step();
      const { energy } = flow.measure();
      this.energyRatio = Math.max(this.energyRatio, energy / before);
      before = energy;
      afterStep?.(flow);
    }
    return flow;
  }

  fallingEnergy(name: string): Row {
    return atMost(
      `${name}: largest energy ratio of a step`,
      this.energyRatio,
      1 - 1e-6,
      "a gradient flow",
    );
  }
}

const radiusOf = (flow: CurveFlow): number => Math.hypot(...flow.points()[0]);

/** Nodes, and the errors in L∞ and L2. */
const publishedErrors = [
  [10, 0.03402, 0.04301],
  [20, 0.00886, 0.01089],
  [40, 0.00223, 0.00271],
  [80, 0.00056, 0.00067],
];

function lagrangianCircle(device: Device, geometry: "measured" | "evolved", full: boolean): Row[] {
  let coarser: number[] | undefined;
  return publishedErrors.slice(0, full ? 4 : 3).flatMap(([nodes, ...published]) => {
    let [largest, squares] = [0, 0];
    new Run(device, circle, nodes, nodes ** -2, { method: "lagrangian", geometry }).until(
      2.56,
      (flow) => {
        for (const [x, y] of flow.points()) {
          const error = Math.abs(Math.sqrt(x * x + y * y) - circleRadius(flow.time));
          largest = Math.max(largest, error);
          squares += (error * error * flow.timeStep) / nodes;
        }
      },
    );
    const [errors, before] = [[largest, Math.sqrt(squares)], coarser];
    coarser = errors;
    return ["L∞", "L2"].flatMap((norm, at) => {
      const name = `C1 ${geometry}, ${nodes} nodes: ${norm}`;
      const source = "1.3 × Table 1 of Beneš et al. (2009)";
      const size = atMost(`${name} error`, errors[at], 1.3 * published[at], source);
      if (!before) return [size];
      const order = Math.log2(before[at] / errors[at]);
      return [size, withinAbsolute(`${name} order`, order, 2, 0.1, circleSource)];
    });
  });
}

/** The largest relative error of length, energy, area and half-axes, at the first `times`. */
function ellipseError(run: Run, times: number): number {
  const errors = ellipseHistory.slice(0, times).flatMap(({ time, length, energy, area, axes }) => {
    const flow = run.until(time);
    const ours = flow.measure();
    const extents = [0, 1].map((axis) => Math.max(...flow.points().map((point) => point[axis])));
    const ratios = [ours.length / length, ours.energy / energy, ours.area / area];
    return [...ratios, ...extents.map((extent, axis) => extent / axes[axis])];
  });
  return Math.max(...errors.map((ratio) => Math.abs(ratio - 1)));
}

function relaxingEllipse(
  device: Device,
  name: string,
  scheme: Scheme,
  step: number,
  times = 3,
): Row[] {
  const run = new Run(device, ellipse, 100, step, scheme);
  const error = ellipseError(run, times);
  const [coarse, fine] = [1, 2].map((by) =>
    ellipseError(new Run(device, ellipse, 100 * by, step / by ** 2, scheme), 1),
  );
  return [
    atMost(`${name}: largest relative error`, error, 0.01, ellipseSource),
    atLeast(`${name}: its fall at t = 0.1 with 200 nodes`, coarse / fine, 2, ellipseSource),
    run.fallingEnergy(name),
  ];
}

/** A regular polygon obeys R⁴ = 1 + 2t / cos⁶(π / nodes) exactly, which isolates each error. */
function bdfCircle(device: Device): Row[] {
  const radius = (nodes: number, step: number, scheme: Scheme): number =>
    radiusOf(new Run(device, circle, nodes, step, scheme).until(2));
  const law = "the exact law of a regular polygon";
  const inSpace = [
    [16, 3.5629e-2],
    [32, 8.7117e-3],
    [64, 2.1659e-3],
    [128, 5.4072e-4],
  ].map(([nodes, expected]) => {
    const error = radius(nodes, 0.02, { method: "bdf", order: 4 }) - circleRadius(2);
    return withinRelative(`D1 radius error with ${nodes} nodes`, error, expected, 0.01, law);
  });
  const exact = circleRadius(2 / Math.cos(Math.PI / 16) ** 6);
  const inTime = (["velocity", "resampling"] as const).flatMap((redistribution) =>
    orders.map((order) => {
      const scheme = { method: "bdf", order, redistribution } as const;
      const [coarse, fine] = [0.01, 0.005].map((step) => radius(16, step, scheme) - exact);
      const name = `D1 BDF${order}, ${redistribution}: order in time`;
      return withinAbsolute(name, Math.log2(coarse / fine), order, 0.2, law);
    }),
  );
  const euler = radius(32, 0.01, { method: "bdf", order: 1 });
  const name = "D1 BDF1, 32 nodes: radius";
  return [
    withinAbsolute(name, euler, 1.503137596, 1e-8, "a separate program"),
    ...inSpace,
    ...inTime,
  ];
}

/** max / min of M Δs for M = 1 + |k| L₀ / 2π, the monitor of a gently bent curve. */
async function meshRatio(flow: CurveFlow, size: number): Promise<number> {
  const points = flow.points();
  const k = await flow.field("curvature").components[0].read();
  const weights = points.map(([x, y], i) => {
    const next = (i + 1) % points.length;
    const monitor = 1 + (size * (Math.abs(k[i]) + Math.abs(k[next]))) / 2;
    return monitor * Math.hypot(points[next][0] - x, points[next][1] - y);
  });
  return Math.max(...weights) / Math.min(...weights);
}

async function wavyCurves(
  device: Device,
  redistribution: "velocity" | "resampling",
  full: boolean,
): Promise<Row[]> {
  const scheme = { method: "bdf", order: 1, redistribution } as const;
  const run = new Run(device, flower, 100, 0.01, scheme);
  const size = run.flow.measure().length / (2 * Math.PI);
  const { energy, length, turningNumber } = run.until(10).measure();
  const name = `D3 ${redistribution}`;
  const sharp = new Run(device, folded, 100, 1e-4, scheme);
  const turns = sharp.until(full ? 0.1 : 0.005).measure().turningNumber;
  return [
    run.fallingEnergy(name),
    withinRelative(`${name}: energy × length`, energy * length, 2 * Math.PI ** 2, 1e-3, "a circle"),
    withinAbsolute(`${name}: turning number`, turningNumber, 1, 0, "topology"),
    atMost(`${name}: max / min of M Δs`, await meshRatio(run.flow, size), 1.2, "equidistribution"),
    sharp.fallingEnergy(`${name}, folded curve`),
    withinAbsolute(`${name}, folded curve: turning number`, turns, 1, 0, "topology"),
  ];
}

export default async function curveFlows({ full }: { full: boolean }): Promise<Row[]> {
  // The schemes are host code, so the back end makes no difference.
  const device = await createDevice({ backend: "js" });
  const rows: Row[] = [];
  for (const geometry of ["measured", "evolved"] as const) {
    const scheme = { method: "lagrangian", geometry, redistributionRate: 1 } as const;
    rows.push(...lagrangianCircle(device, geometry, full));
    rows.push(...relaxingEllipse(device, `C3 ${geometry}`, scheme, 0.002));
  }
  rows.push(...bdfCircle(device));
  for (const [at, redistribution] of redistributions.entries()) {
    for (const order of full ? orders : [orders[at + 1]]) {
      const scheme = { method: "bdf", order, redistribution } as const;
      const step = full ? 0.002 : 0.01;
      rows.push(
        ...relaxingEllipse(device, `D2 BDF${order}, ${redistribution}`, scheme, step, full ? 3 : 2),
      );
    }
  }
  const corrected = { method: "bdf", energyCorrection: true } as const;
  rows.push(
    ...relaxingEllipse(device, "D2 BDF2, energy correction", corrected, 0.01, full ? 3 : 2),
  );
  rows.push(...(await wavyCurves(device, "velocity", full)));
  rows.push(...(await wavyCurves(device, "resampling", full)));
  device.dispose();
  return rows;
}
