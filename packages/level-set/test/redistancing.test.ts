import { createDevice } from "@tenel/device";
import { Redistancing } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { afterAll, expect, test } from "vitest";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const grid = new Grid({ min: [-1, -0.9, -0.8], max: [1, 0.9, 0.8], spacing: 0.1 });
const exact = Array.from({ length: grid.size }, (_, at) => Math.hypot(...grid.position(at)) - 0.6);

test.each(["fast-sweeping", "regularized", "upwind", "godunov", "volume-preserving"])(
  "%s finds the distance near a sphere from a level twice as steep",
  async (method) => {
    const level = device.upload(
      "f64",
      exact.map((distance) => 2 * distance),
    );
    new Redistancing(device, grid, { method, reach: 0.5 }).apply(level);
    const values = await level.read();
    const errors = exact.map((d, at) => (Math.abs(d) < 0.25 ? Math.abs(values[at] - d) : 0));
    // The regularized scheme's viscosity shrinks the sphere by h t / R, which is 0.08.
    expect(Math.max(...errors)).toBeLessThan(method === "regularized" ? 0.1 : 0.06);
  },
);

test("fast sweeping does not move the zero level, however often it is repeated", async () => {
  const [level, sweeping] = [device.upload("f64", exact), new Redistancing(device, grid)];
  for (let count = 0; count < 5; count++) sweeping.apply(level);
  const values = await level.read();
  const shifts = exact.map((d, at) => (Math.abs(d) < 0.04 ? Math.abs(values[at] - d) : 0));
  expect(Math.max(...shifts)).toBeLessThan(1e-3 * grid.spacing);
});

test("fast sweeping leaves a level without a zero alone, and refuses another size", async () => {
  const [level, sweeping] = [
    device.upload("f64", Array(grid.size).fill(3)),
    new Redistancing(device, grid),
  ];
  sweeping.apply(level);
  expect(new Set(await level.read())).toEqual(new Set([3]));
  expect(() => sweeping.apply(level.view(0, 5))).toThrow(/is 5 × f64, but this grid needs 5760/);
});
