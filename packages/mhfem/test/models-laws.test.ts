import { describe, expect, test } from "vitest";
import { brooksCorey, vanGenuchten } from "../src/index.ts";

const laws = {
  "Brooks-Corey": brooksCorey({ entryPressure: 1000, lambda: 2 }),
  "van Genuchten": vanGenuchten({ alpha: 1e-3, n: 2 }),
};

describe.each(Object.entries(laws))("the %s curve", (_name, law) => {
  test.each([0.01, 0.4, 0.99, 0.9995, 1, 1.1])("has its inverse and its slope at %f", (s) => {
    const pressure = law.capillaryPressure(s);
    expect(law.effectiveSaturation(pressure)).toBeCloseTo(s, 12);
    const rise = law.capillaryPressure(s - 1e-7) - law.capillaryPressure(s + 1e-7);
    expect((law.capacity(pressure) * rise) / 2e-7).toBeCloseTo(1, 5);
  });
});

test("Brooks-Corey with λ = 2 has its closed form", () => {
  const law = laws["Brooks-Corey"];
  expect(law.capillaryPressure(0.25)).toBeCloseTo(2000, 9);
  expect(law.wettingPermeability(0.5)).toBeCloseTo(1 / 16, 12);
  expect(law.nonWettingPermeability(0.5)).toBeCloseTo(3 / 16, 12);
});

test("van Genuchten with n = 2 has its closed form", () => {
  const law = laws["van Genuchten"];
  expect(law.capillaryPressure(0.6)).toBeCloseTo(4000 / 3, 9);
  expect(law.capillaryPressure(1)).toBe(0);
  expect(law.wettingPermeability(0.6)).toBeCloseTo(Math.sqrt(0.6) * 0.04, 12);
  expect(law.nonWettingPermeability(0.6)).toBeCloseTo(Math.cbrt(0.4) * 0.64, 12);
  const other = vanGenuchten({ alpha: 1e-3, n: 2, nonWettingExponent: 0.5 });
  expect(other.nonWettingPermeability(0.6)).toBeCloseTo(Math.sqrt(0.4) * 0.64, 12);
});
