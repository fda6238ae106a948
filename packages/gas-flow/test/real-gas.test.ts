import { RealGas } from "@tenel/gas-flow";
import { expect, test } from "vitest";
import { criticalPoint, idealGas } from "./lines.ts";

test("an ideal gas has the molar volume of the tables, and does not cool in a throttle", () => {
  const { density, jouleThomsonCoefficient } = new RealGas(idealGas).properties(101_325, 273.15);
  expect(idealGas.molarMass / density).toBeCloseTo(22.41397e-3, 8);
  expect(jouleThomsonCoefficient).toBe(0);
});

test("the derivatives of the built-in z are those of its formula", () => {
  const compressibilityFactor = (p, T) =>
    (0.17376 * Math.log(T / 190.5) + 0.73) ** (p / 4.58e6) + p / 4.58e7;
  const own = new RealGas({ ...idealGas, compressibilityFactor }).properties(9e6, 300);
  const builtIn = new RealGas({ ...idealGas, criticalPoint }).properties(9e6, 300);
  for (const [key, value] of Object.entries(own)) expect(builtIn[key] / value).toBeCloseTo(1, 7);
});

test("a gas of hard spheres warms in a throttle by b / c_p", () => {
  const [b, R] = [2e-3, 8.314462618 / idealGas.molarMass];
  const gas = new RealGas({ ...idealGas, compressibilityFactor: (p, T) => 1 + (b * p) / (R * T) });
  expect(gas.properties(5e6, 300).jouleThomsonCoefficient * 2700).toBeCloseTo(-b, 9);
});

test.each([
  [{ molarMass: 0 }, /molarMass must be a positive/],
  [{ criticalPoint, compressibilityFactor: 1 }, /keep one/],
  [{ criticalPressure: 4e6 }, /takes no "criticalPressure"/],
])("%j is refused", (change, message) => {
  expect(() => new RealGas({ ...idealGas, ...change })).toThrow(message);
});
