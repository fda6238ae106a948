import { createDevice } from "@tenel/device";
import { CurveFlow } from "@tenel/parametric";
import { simulate } from "@tenel/time-stepping";
import { afterAll, describe, expect, test } from "vitest";

const device = await createDevice({ backend: "js" });
afterAll(() => device.dispose());

const sample = (nodes, curve) =>
  Array.from({ length: nodes }, (_, i) => curve((2 * Math.PI * i) / nodes));
const ellipse = sample(32, (a) => [2 * Math.cos(a), Math.sin(a)]);

function after(steps, options) {
  const flow = new CurveFlow(device, {
    points: ellipse,
    law: "willmore",
    timeStep: 0.01,
    ...options,
  });
  while (flow.steps < steps) flow.step();
  return flow;
}

const gap = (a, b) => Math.max(...a.map(([x, y], i) => Math.hypot(x - b[i][0], y - b[i][1])));
const chords = (points) => points.map((point, i) => gap([point], [points.at(i - 1)]));
const spread = (values) => Math.max(...values) / Math.min(...values);

describe.each([
  { method: "lagrangian" },
  { method: "lagrangian", geometry: "evolved" },
  { method: "bdf", order: 4 },
  { method: "bdf", order: 3, redistribution: "resampling" },
  { method: "bdf", redistribution: "uniform" },
])("the scheme %j", (scheme) => {
  test("loses area at the rate 2π in mean-curvature flow", async () => {
    const flow = after(0, { scheme, law: "mean-curvature" });
    const { area } = flow.measure();
    await simulate(flow, { end: 0.2 });
    expect((area - flow.measure().area) / (2 * Math.PI * 0.2)).toBeCloseTo(1, 1);
  });

  test("moves a mirrored, distant, tiny curve alike", () => {
    const place = (points) => points.map(([x, y]) => [1e-6 * (x + 100), -1e-6 * y]);
    const tiny = after(6, { scheme, points: place(ellipse), timeStep: 1e-26 });
    const plain = after(6, { scheme }).points();
    expect(gap(plain, ellipse)).toBeGreaterThan(0.05);
    expect(gap(tiny.points(), place(plain))).toBeLessThan(1e-13);
    expect(tiny.measure().turningNumber).toBe(-1);
  });

  test("goes on exactly from a saved state", async () => {
    const resumed = after(0, { scheme });
    resumed.restoreState(await after(4, { scheme }).saveState());
    resumed.step();
    expect(resumed.points()).toEqual(after(5, { scheme }).points());
  });
});

test("the Lagrangian scheme evens out its segments at the given rate", () => {
  const points = sample(96, (a) => [2 * Math.cos(a), Math.sin(a)]);
  const spreadAt = (redistributionRate) => {
    const scheme = { method: "lagrangian", redistributionRate };
    return spread(chords(after(50, { points, scheme, timeStep: 0.001 }).points()));
  };
  expect(spreadAt(0) / spread(chords(points))).toBeCloseTo(1, 1);
  expect(spreadAt(100)).toBeLessThan(1.05);
});

test.each(["velocity", "resampling"])(
  "%s crowds the nodes as the monitor says",
  (redistribution) => {
    const spreadFor = (monitor) => {
      const scheme = { method: "bdf", redistribution, monitor };
      const lengths = chords(
        after(20, { scheme, law: "mean-curvature", timeStep: 0.025 }).points(),
      );
      return lengths[8] / lengths[0];
    };
    expect(spreadFor((curvature) => curvature) / spreadFor(() => 1)).toBeGreaterThan(1.5);
  },
);

test("the energy correction scales by 1 − (1 − R / W)⁵ about the middle of the curve", async () => {
  const points = sample(16, (a) => [5 + Math.cos(a), Math.sin(a)]);
  const scheme = { method: "bdf", order: 1 };
  const plain = after(1, { points, timeStep: 1, scheme });
  const corrected = after(1, {
    points,
    timeStep: 1,
    scheme: { ...scheme, energyCorrection: true },
  });
  const start = after(0, { points }).measure();
  const shift = (2 * Math.PI) / start.length;
  const [radius, half] = [plain.points()[0][0] - 5, Math.PI / 16];
  const speed = 0.5 / (radius * Math.cos(half) ** 2) ** 3;
  const dissipation = speed ** 2 * 16 * radius * Math.sin(2 * half);
  const share = (start.energy + shift) / (plain.measure().energy + shift + dissipation);
  const change = (corrected.points()[0][0] - 5) / radius - 1;
  expect(change / (share - 1) ** 5).toBeCloseTo(1, 4);
});

test("a figure of eight keeps its turning number of 0", () => {
  const points = sample(40, (a) => [Math.cos(a), Math.sin(2 * a) / 2]);
  const { energy, turningNumber } = after(5, { points, timeStep: 1e-3 }).measure();
  expect(turningNumber).toBe(0);
  expect(energy).toBeLessThan(0.9 * after(0, { points }).measure().energy);
});

test.each(["lagrangian", "bdf"])(
  "%s stops where a curve vanishes, and keeps it",
  async (method) => {
    const points = sample(16, (a) => [Math.cos(a), Math.sin(a)]);
    const flow = after(0, { points, law: "mean-curvature", scheme: { method } });
    await expect(simulate(flow, { end: 1 })).rejects.toThrow(
      /cannot be followed beyond t = 0.[45]/,
    );
    expect(flow.measure().area).toBeGreaterThan(0);
  },
);

test.each(["measured", "evolved"])("an unstable step is refused: %s", (geometry) => {
  const scheme = { method: "lagrangian", geometry };
  expect(() => after(1, { timeStep: 1, scheme })).toThrow(/beyond t = 0,.*shorter timeStep/);
});

test.each([
  [{ points: ellipse.slice(0, 4) }, /at least 5 nodes/],
  [{ points: [...ellipse, ellipse[0]] }, /points\[32\] and points\[0\] coincide/],
  [{ points: ellipse.with(3, [1, Number.NaN]) }, /points\[3\] must be/],
  [{ timeStep: 0 }, /timeStep must be/],
  [{ scheme: "lagrangian" }, /such as { method: "lagrangian" }/],
  [{ scheme: { method: "bdf", monitor: 3 } }, /monitor must be a function/],
  [{ law: "area" }, /law is "area"; use one of/],
  [{ scheme: { method: "bdf", order: 5 } }, /order is 5; use one of/],
  [{ scheme: { method: "bdf", monitor: () => 0 } }, /the monitor gave 0/],
  [{ scheme: { method: "lagrangian", redistributionRate: -1 } }, /redistributionRate/],
])("bad option %# is refused", (options, message) => {
  expect(() => after(1, options)).toThrow(message);
});

test("the state of another set-up is refused", async () => {
  const state = await after(1).saveState();
  for (const other of [{ timeStep: 0.02 }, { scheme: { method: "lagrangian" } }]) {
    expect(() => after(0, other).restoreState(state)).toThrow(/not that of a curve/);
  }
});
