import { expect, test } from "vitest";
import { diffusion, propertiesOf, soundSpeed } from "../src/mixture/gas-mixture.ts";
import { mixture } from "./mixtures.ts";

const [R, gasMass, vaporMass] = [8.314462618, 0.02896, 0.13139];

test("sound in dry air at 20 °C travels at 343.2 m/s", () => {
  expect(Math.abs(soundSpeed(propertiesOf(mixture), 293.15, 0) - 343.2)).toBeLessThan(0.1);
});

test("the fluxes are those of Pártl et al. (2016), (2.5) to (2.8), with a negative D_gn", () => {
  const component = (molarMass) => ({ molarMass, specificHeat: (3.5 * R) / molarMass });
  const given = { ...mixture, gas: component(gasMass), vapor: component(vaporMass) };
  const [a, b, middle] = [-1e-4, 1e-4, 0].map((s) => {
    const [fraction, pressure, temperature] = [0.3 + 0.1 * s, 1e5 + 3e4 * s, 300 - 2 * s];
    const mass = 1 / (fraction / vaporMass + (1 - fraction) / gasMass);
    const [density, moles] = [(pressure * mass) / (R * temperature), (fraction * mass) / vaporMass];
    return { fraction, pressure, temperature, density, mass, moles };
  });
  const { fraction, pressure, density, mass, moles } = middle;
  const ratio = 0.35 * moles * (1 - moles);
  const logOf = (key) => Math.log(b[key] / a[key]);
  const force =
    b.moles - a.moles + (moles - fraction) * logOf("pressure") + ratio * logOf("temperature");
  const flux = density * ((-8.35e-6 * gasMass * vaporMass) / mass ** 2) * force;
  const [vapor, gas] = [flux / (density * fraction), -flux / (density * (1 - fraction))];
  const carried = (ratio + 3.5 * moles) * vapor + (3.5 * (1 - moles) - ratio) * gas;
  const heat = pressure * carried - 0.024 * (b.temperature - a.temperature);
  const [j, q] = diffusion(propertiesOf(given), a, b);
  expect(j / flux).toBeCloseTo(1, 6);
  expect(q / heat).toBeCloseTo(1, 6);
});

test.each([
  [{ diffusivity: -8.35e-6 }, /diffusivity must be a number from 0 up/],
  [{ gas: { molarMass: 0.029, specificHeat: 200 } }, /must exceed R\/M = 286.7/],
  [{ vapor: { specificHeat: 200 } }, /molarMass of the vapor/],
  [{ viscosity: 1 }, /takes no "viscosity"/],
])("%j is refused", (change, message) => {
  expect(() => propertiesOf({ ...mixture, ...change })).toThrow(message);
});
