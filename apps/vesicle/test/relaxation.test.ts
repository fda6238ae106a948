import { expect, test } from "vitest";
import { hasEnergyRisen } from "../src/relaxation/relaxation.ts";

const history = (...energies) => energies.map((energy, at) => ({ time: 0.005 * at, energy }));

test("a flow that gains energy is noticed, but not noise or the rounding of its start", () => {
  expect(hasEnergyRisen(history(1.986, 1.967, 1.973, 2.003))).toBe(true);
  expect(hasEnergyRisen(history(1.986, 1.967, 1.973))).toBe(false);
  expect(hasEnergyRisen(history(2, 3, 2.9))).toBe(false);
  expect(hasEnergyRisen(history(2))).toBe(false);
});
