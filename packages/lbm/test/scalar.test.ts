import { createDevice } from "@tenel/device";
import { LatticeScalar, periodic } from "@tenel/lbm";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { advance, gridOf, read, wrapped } from "./flows.ts";

const device = await createDevice({ backend: "wasm", threads: 1 });

async function errorOf(model, exact) {
  const [values] = await read(model, "value");
  return Math.max(
    ...values.map((value, site) => Math.abs(value - exact(...model.grid.position(site)))),
  );
}

describeBackends("a scalar lattice", (on) => {
  test("carries and spreads a wave, with a velocity and a flux that add up", async () => {
    const grid = gridOf([32, 2]);
    const options = {
      ...{ diffusivity: 0.05, timeStep: 0.02, boundaries: wrapped("x") },
      initial: (x) => Math.sin((Math.PI / 2) * x),
      velocity: [on.device.upload(on.device.choosePrecision("f32"), Array(64).fill(0.3)), 0],
      flux: (value, gradient) => [0.2 * value - 0.02 * gradient[0], 0],
    };
    const first = advance(new LatticeScalar(on.device, grid, options), 51);
    const second = new LatticeScalar(on.device, grid, options);
    second.restoreState(await first.saveState());
    const exact = (x) => Math.exp(-0.14 * (Math.PI / 2) ** 2) * Math.sin((Math.PI / 2) * (x - 1));
    expect(await errorOf(advance(second, 49), exact)).toBeLessThan(0.01);
  });
});

test("between fixed sides it has the steady profile of advection and diffusion", async () => {
  const boundaries = {
    zMin: { type: "fixedValue", value: 1 },
    zMax: { type: "fixedValue", value: 0 },
  };
  const model = new LatticeScalar(device, gridOf([2, 1, 16]), {
    ...{ diffusivity: 0.1, timeStep: 0.025, velocity: [0, 0, 0.1], boundaries },
    ...{ velocitySet: "D3Q19", streaming: "a-b" },
  });
  const exact = (_x, _y, z) => (Math.exp(2) - Math.exp(z)) / (Math.exp(2) - 1);
  expect(await errorOf(advance(model, 2000), exact)).toBeLessThan(0.003);
});

test("it leaves through an open side, and stays out of solids", async () => {
  const solid = Array.from({ length: 32 }, (_, site) => (site >= 24 ? 1 : 0));
  const boundaries = { xMin: { type: "fixedValue", value: 1 }, xMax: { type: "open" } };
  const options = { diffusivity: 0.1, timeStep: 0.025, velocity: [0.2, 0], boundaries, solid };
  const model = advance(new LatticeScalar(device, gridOf([8, 4]), options), 2000);
  expect(await errorOf(model, (_, y) => (y < 0.375 ? 1 : 0))).toBeLessThan(0.05);
});

test.each([
  [{ diffusivity: 0 }, /diffusivity must be a positive number/],
  [{ boundaries: { xMin: periodic() } }, /xMax must be periodic too/],
  [{ boundaries: { xMin: { type: "wall" } } }, /"wall" is not a scalar's boundary/],
  [{ solid: [1] }, /need 16 values/],
])("%j is refused", (options, message) => {
  const given = { diffusivity: 1, timeStep: 1e-3, ...options };
  expect(() => new LatticeScalar(device, gridOf([4, 4]), given)).toThrow(message);
});
