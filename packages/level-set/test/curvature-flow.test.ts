import { createDevice } from "@tenel/device";
import { CurvatureFlow } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { afterAll, expect, test } from "vitest";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const square = new Grid({ min: [-1.5, -1.5], max: [1.5, 1.5], spacing: 0.12 });
const circle = { law: "mean-curvature", level: (x, y) => Math.hypot(x, y) - 1 };
const valuesOf = (flow) => flow.field(flow.fieldNames[0]).components[0].read();

/** Where the level is zero on the positive x axis. */
async function radiusOf(flow) {
  const row = (await valuesOf(flow)).slice(12 * 25, 13 * 25);
  const i = row.findLastIndex((value) => value < 0);
  return square.coordinate(0, i + row[i] / (row[i] - row[i + 1]));
}

describeBackends(
  "mean-curvature flow",
  (on) => {
    test("shrinks a circle as R² = 1 − 2t", async () => {
      const flow = new CurvatureFlow(on.device, square, { ...circle, landEvery: 0.03 });
      await simulate(flow, { end: 0.03 });
      expect(flow.time).toBeCloseTo(0.03, 12);
      expect(await radiusOf(flow)).toBeCloseTo(Math.sqrt(0.94), 3);
    });

    test("Willmore flow refuses f32, and says why", () => {
      const precision = on.backend === "webgpu" ? undefined : "f32";
      expect(
        () => new CurvatureFlow(on.device, square, { ...circle, law: "willmore", precision }),
      ).toThrow(/needs f64: its fourth differences/);
    });
  },
  ["native", "wasm", "webgpu"],
);

test.each([
  ["neumann", Math.cos, Math.PI],
  ["fixed", (x) => Math.sin(x), Math.PI],
  ["periodic", (x) => Math.sin(x + 1), 2 * Math.PI],
])("a low wave between %s sides decays as exp(−t)", async (boundaries, wave, length) => {
  const grid = new Grid({ min: [0], max: [length], spacing: Math.PI / 12 });
  const height = (x) => 5 + 1e-3 * wave(x);
  for (const law of ["mean-curvature", "willmore"]) {
    for (const scheme of [{}, { scheme: "semi-implicit", timeStep: 0.01 }]) {
      const flow = new CurvatureFlow(device, grid, {
        law,
        height,
        boundaries,
        landEvery: 0.04,
        ...scheme,
      });
      await simulate(flow, { end: 0.04 });
      for (const [site, u] of (await valuesOf(flow)).entries()) {
        expect(1e3 * (u - 5)).toBeCloseTo(Math.exp(-0.04) * wave(grid.coordinate(0, site)), 2);
      }
    }
  }
});

test("a normal speed lifts a slanted plane by Q, and moves a circle as R′ = a − 1 / R", async () => {
  const common = { law: "mean-curvature", normalSpeed: 3, boundaries: "extrapolated" };
  const plane = new CurvatureFlow(device, square, { ...common, height: (x, y) => 2 * x - 2 * y });
  await plane.step();
  expect((await valuesOf(plane))[0]).toBeCloseTo(9 * plane.time, 10);
  const end = 0.1 / 3 + Math.log(2.3 / 2) / 9;
  const disc = new CurvatureFlow(device, square, { ...common, ...circle, landEvery: end });
  await simulate(disc, { end });
  expect(await radiusOf(disc)).toBeCloseTo(1.1, 2);
});

test.each([{}, { scheme: "semi-implicit", timeStep: 0.004 }])(
  "a restored state goes on exactly, through redistancing, with %o",
  async (scheme) => {
    const options = { ...circle, ...scheme, redistancing: { every: 0.02 } };
    const [first, second] = [0, 1].map(() => new CurvatureFlow(device, square, options));
    await simulate(first, { end: 0.01 });
    second.restoreState(await first.saveState());
    for (const flow of [first, second]) await simulate(flow, { end: 0.04 });
    expect(await second.saveState()).toEqual(await first.saveState());
    // Without redistancing, the centre would have risen to √(2t) − 1 = −0.72.
    expect((await valuesOf(first))[12 * 25 + 12]).toBeLessThan(-0.87);
    expect(() => first.restoreState({ time: 0, steps: 0 })).toThrow(
      /not that of a flow of a level/,
    );
  },
);

test.each([
  [{ law: "mean" }, /law is "mean"; use one of mean-curvature, willmore/],
  [{ boundaries: "open" }, /boundaries is "open"; use one of neumann/],
  [{ height: () => 0 }, /give one function/],
  [{ level: (x) => Math.log(x) }, /the level is NaN at \[-1.44/],
  [{ scheme: "semi-implicit" }, /timeStep goes with/],
  [{ timeStep: 0.1 }, /timeStep goes with/],
  [{ regularization: 0 }, /regularization must be a positive number, not 0/],
  [{ redistancing: {} }, /redistancing.every must be a positive/],
  [{ redistancing: { every: 1, method: "march" } }, /method is "march"/],
  [{ redistancing: { every: 1 }, boundaries: "periodic" }, /does not keep a periodic boundary/],
  [
    {
      anisotropy: {
        quadratic: [
          [1, 2],
          [2, 1],
        ],
      },
    },
    /positive definite 2 × 2/,
  ],
  [{ anisotropy: { norm: 1 } }, /from 2 to 64/],
  [{ anisotropy: { norm: "4" } }, /from 2 to 64, not "4"/],
  [{ anisotropy: { quadratic: "ab" } }, /positive definite 2 × 2/],
  [{ precision: "f16" }, /precision is "f16"; use one of f32, f64/],
  [{ anisotropy: { cubic: 1 } }, /give one of/],
])("%o is refused", (options, message) => {
  expect(() => new CurvatureFlow(device, square, { ...circle, ...options })).toThrow(message);
});
