import { expect, test } from "vitest";
import { AxisymmetricBranch } from "../src/index.ts";

const branch = (name, spontaneousCurvature = 0) =>
  new AxisymmetricBranch(name, { spontaneousCurvature });

test.each([
  ["prolate", 0.8, 1.38744],
  ["oblate", 0.6, 1.95568],
  ["stomatocyte", 0.6, 1.97738],
])("the %s at %d has the reference energy", (name, v, energy) => {
  expect(Math.abs(branch(name).at(v).energy - energy)).toBeLessThan(1e-5);
});

test.each([
  ["prolate", 0.7, 1.8],
  ["oblate", 0.9, -1.5],
  ["stomatocyte", 0.78, -0.8],
])("the %s at v = %d and C = %d obeys the identities of an equilibrium", (name, v, c) => {
  const { tension, pressure } = branch(name, c).at(v);
  const slope = (dv, dc) =>
    (branch(name, c + dc).at(v + dv).energy - branch(name, c - dc).at(v - dv).energy) / 2e-4;
  expect(pressure).toBeCloseTo(-6 * slope(1e-4, 0), 2);
  // Scaling changes nothing: 2 Π A + 3 p V + C ∂E/∂C = 0.
  expect(2 * tension + pressure * v + 2 * c * slope(0, 1e-4)).toBeCloseTo(0, 3);
});

test("near the sphere, oblates take over from prolates at C = -1.2 (Deuling and Helfrich 1976)", () => {
  const stable = (c) => ["prolate", "oblate"].map((name) => branch(name, c).at(1 - 1e-6).stable);
  expect(stable(-1.15)).toEqual([true, false]);
  expect(stable(-1.25)).toEqual([false, true]);
});

test("oblates are minima only from about 0.51 to about 0.75", () => {
  const oblates = branch("oblate");
  expect([0.505, 0.52, 0.74, 0.76].map((v) => oblates.at(v).stable)).toEqual([
    false,
    true,
    true,
    false,
  ]);
});

test("a branch says why it has no shape", () => {
  expect(branch("oblate").at(0.5025).reason).toBe("touches-itself");
  expect(branch("oblate").at(0.5029).poleDistance).toBeLessThan(1e-3);
  expect(branch("stomatocyte").at(0.7)).toEqual({
    reason: "ends",
    limit: expect.closeTo(0.6605, 3),
  });
  expect(branch("stomatocyte", -1).at(0.55).reason).toBe("neck-closes");
  expect(branch("stomatocyte", 1).at(0.6)).toEqual({ reason: "ends" });
});

test("a shape does not depend on those asked for before it", () => {
  const used = branch("stomatocyte", -0.5);
  for (const v of [0.9, 0.5, 0.79, 0.7001]) used.at(v);
  expect(used.at(0.7).energy).toBeCloseTo(branch("stomatocyte", -0.5).at(0.7).energy, 7);
});

test("values outside the range are refused", () => {
  expect(() => branch("prolate").at(Number.NaN)).toThrow("give one from 0.45 to 1");
  expect(() => branch("prolate", 3)).toThrow("give one from -2 to 2");
  expect(() => branch("pear")).toThrow('no branch "pear"');
});
