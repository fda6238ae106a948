import { createDevice } from "@tenel/device";
import { LatticeFlow, relaxation, wall } from "@tenel/lbm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { collisionOf } from "../src/collision/choices.ts";
import { dot, velocitySets } from "../src/velocity-set.ts";
import { advance, errorOf, fluid, gridOf, read, wrapped } from "./flows.ts";

const device = await createDevice({ backend: "wasm", threads: 1, precision: "f64" });
const small = (size) => fc.double({ min: -size, max: size, noNaN: true });
const pairs = Object.values(velocitySets).flatMap((set) =>
  ["bgk", "trt", "cumulant"].map((name) => [name, set.name, set]),
);

describe.each([...pairs, ["parametrized-cumulant", "D3Q27", velocitySets.D3Q27]])(
  "%s on %s",
  (name, _, set) => {
    const { velocities, weights, dimension } = set;
    const collide = collisionOf(name)(set);
    const moment = (f, of) =>
      velocities.reduce((sum, c, q) => sum + of(c) * (f[q] + weights[q]), 0);

    test("keeps the mass, and adds the acceleration to the mean velocity", () => {
      const list = (size, length) =>
        fc.array(small(size), { minLength: length, maxLength: length });
      const check = (shares, acceleration) => {
        const before = shares.map((share, q) => share * weights[q]);
        const f = [...before];
        const { excess, velocity } = collide(f, 1.9, acceleration);
        const density = moment(before, () => 1);
        expect([moment(f, () => 1), 1 + excess]).toEqual(
          Array(2).fill(expect.closeTo(density, 14)),
        );
        for (const [axis, gain] of acceleration.entries()) {
          const mean = moment(before, (c) => c[axis]) / density;
          expect(moment(f, (c) => c[axis]) / density).toBeCloseTo(mean + gain, 14);
          expect(velocity[axis]).toBeCloseTo(mean + gain / 2, 14);
        }
      };
      fc.assert(fc.property(list(0.3, weights.length), list(0.01, dimension), check), {
        seed: 9,
        numRuns: 20,
      });
    });

    test("relaxes every shear stress at the given rate, towards that of the mean flow", () => {
      const u = [0.003, -0.002, 0.001].slice(0, dimension);
      const shears = [(c) => c[0] * c[1], (c) => c[0] ** 2 - c.at(-1) ** 2];
      for (const shear of shears) {
        const before = velocities.map((c, q) => weights[q] * (3 * dot(c, u) + 0.01 * shear(c)));
        const f = [...before];
        collide(
          f,
          1.6,
          u.map(() => 0),
        );
        const kept = (moment(f, shear) - shear(u)) / (moment(before, shear) - shear(u));
        expect(kept).toBeCloseTo(1 - 1.6, 4);
      }
    });
  },
);

const channel = (shape, options) =>
  new LatticeFlow(device, gridOf(shape), {
    ...fluid,
    boundaries: wrapped(...(shape.length === 3 ? ["x", "z"] : ["x"])),
    acceleration: [0.4, 0, 0].slice(0, shape.length),
    ...options,
  });

test.each([
  ["D2Q9", [1, 6]],
  ["D3Q19", [1, 6, 1]],
])("TRT on %s gives Poiseuille's profile exactly", async (velocitySet, shape) => {
  const flow = advance(channel(shape, { collision: "trt", velocitySet }), 600);
  expect(await errorOf(flow, (_, y) => [y * (0.75 - y), 0])).toBeLessThan(1e-9);
});

test("a user's operator is inlined: one that halves the viscosity doubles the flow", async () => {
  const collision = relaxation((departure, rate) =>
    departure.map((part) => (1 - 1 / (0.25 + 0.5 / rate)) * part),
  );
  const flow = advance(channel([1, 8], { collision }), 2000);
  expect(await errorOf(flow, (_, y) => [2 * y * (1 - y), 0])).toBeLessThan(0.01);
});

test.each(["bgk", "cumulant"])(
  "Smagorinsky's model adds (C Δx)² |S| under %s",
  async (collision) => {
    const shape = { distance: (_, y) => 1 - y };
    const flow = new LatticeFlow(device, gridOf([1, 9]), {
      ...{ ...fluid, kinematicViscosity: 0.01, collision, smagorinsky: 0.5 },
      boundaries: { ...wrapped("x"), yMin: wall([-1, 0]) },
      bodies: { lid: shape },
    });
    const [drag] = await advance(flow, 8000).force("lid");
    const viscosity = 0.01 + (0.5 / 8) ** 2;
    expect(drag / (fluid.density * viscosity * (1 / 8))).toBeCloseTo(-1, 2);
    expect((await read(flow, "velocity"))[0][0]).toBeCloseTo(-15 / 16, 3);
  },
);
