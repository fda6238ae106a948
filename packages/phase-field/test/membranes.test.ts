import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { afterAll, expect, test } from "vitest";
import { Membranes } from "../src/membranes/membranes.ts";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const material = {
  interfaceWidth: 0.15,
  rigidity: 0.7,
  areaModulus: 900,
  adhesion: 11,
  mobility: 0.3,
};
const ball =
  (center, radius) =>
  (...point) =>
    Math.tanh((radius - Math.hypot(...center.map((at, k) => point[k] - at))) / (Math.SQRT2 * 0.15));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const noise = (i) => (43758.5453 * Math.sin(12.9898 * (i + 1))) % 1;

function setUp(shape, boundaries, shapes) {
  const grid = new Grid({ min: shape.map(() => 0), max: shape.map((n) => n / 10), spacing: 0.1 });
  const initial = shapes.map((each) =>
    Array.from({ length: grid.size }, (_, i) => each(...grid.position(i))),
  );
  const membranes = new Membranes(device, grid, {
    ...material,
    initial: { ...initial },
    boundaries,
    precision: "f64",
  });
  const faces = () => shape.map((n) => device.allocate("f64", (grid.size / n) * (n + 1)));
  return { grid, initial, membranes, faces };
}

test.for([
  [
    [18, 15],
    ["periodic", "neumann"],
  ],
  [
    [10, 9, 8],
    ["neumann", "periodic", "neumann"],
  ],
])("μ is the derivative of the discrete energy, on %j", async ([shape, boundaries]) => {
  const shapes = [0.2, 0.5, 0.8].map((at) =>
    ball(
      shape.map(() => at),
      0.4,
    ),
  );
  const { grid, initial, membranes } = setUp(shape, boundaries, shapes);
  await membranes.measure();
  const move = (by) => {
    for (const [n, phase] of membranes.phases.entries()) {
      phase.write(initial[n].map((value, i) => 0.9 * value + by * noise(i + n * grid.size)));
    }
    return membranes.predict(0, []);
  };
  const difference = ((await move(1e-6)).energy - (await move(-1e-6)).energy) / 2e-6;
  const { bendingEnergy, stretchingEnergy, adhesionEnergy } = await move(0);
  expect(Math.min(stretchingEnergy, -adhesionEnergy) / bendingEnergy).toBeGreaterThan(0.01);
  let derivative = 0;
  for (const n of shapes.keys()) {
    derivative += sum((await membranes.potential(n)).map((mu, i) => mu * noise(i + n * grid.size)));
  }
  expect(Math.abs((derivative * 0.1 ** shape.length) / difference - 1)).toBeLessThan(1e-6);
});

test("two circles that coincide have the area, curvature and contact of sharp ones", async () => {
  const { membranes } = setUp(
    [64, 64],
    ["periodic", "neumann"],
    [0, 1].map(() => ball([3.2, 3.2], 2)),
  );
  const { strains, adhesionEnergy } = await membranes.measure();
  expect(strains[0].area / (4 * Math.PI)).toBeCloseTo(1, 1);
  expect(strains[0].squaredCurvature / Math.PI).toBeCloseTo(1, 1);
  expect(adhesionEnergy / (-11 * 4 * Math.PI)).toBeCloseTo(1, 2);
});

test("the force does the work that a flow takes from the energy, and ∫φ stays", async () => {
  const shapes = [ball([0.2, 0.7], 0.5), ball([1.1, 0.8], 0.45)];
  const { grid, initial, membranes, faces } = setUp([18, 15], ["periodic", "neumann"], shapes);
  const [velocity, force] = [faces(), faces()];
  const stream = (i, j) => Math.sin((Math.PI * i) / 9 + 1) * Math.sin((Math.PI * j) / 15) ** 2;
  const flow = [
    Array.from({ length: 19 * 15 }, (_, f) => [f % 19, Math.floor(f / 19)]).map(
      ([i, j]) => stream(i, j + 1) - stream(i, j),
    ),
    Array.from({ length: 18 * 16 }, (_, f) => [f % 18, Math.floor(f / 18)]).map(
      ([i, j]) => stream(i, j) - stream(i + 1, j),
    ),
  ].map((part) => part.map((value) => 1e3 * value));
  for (const axis of [0, 1]) velocity[axis].write(flow[axis]);
  const before = await membranes.predict(1e-11, velocity);
  const dissipation = await membranes.dissipation();
  membranes.writeForce(force);
  membranes.correct(velocity);
  let work = 0;
  for (const axis of [0, 1])
    work += sum((await force[axis].read()).map((f, i) => f * flow[axis][i]));
  const loss = (before.energy - (await membranes.measure()).energy) / 1e-11;
  expect((loss - dissipation) / (work * grid.spacing ** 2)).toBeCloseTo(1, 3);

  for (const step of [1e-4, 2e-4, 1e-4]) {
    await membranes.predict(step, velocity);
    membranes.correct(velocity);
  }
  const phase = await membranes.phases[0].read();
  expect(sum(phase)).toBeCloseTo(sum(initial[0]), 10);
  expect(Math.max(...phase.map((value, i) => value - initial[0][i]))).toBeGreaterThan(0.05);
});
