import { expect, test } from "vitest";
import { expand } from "../src/axisymmetric/lagrangian.ts";
import { Quadrature } from "../src/axisymmetric/quadrature.ts";

const parameters = { reducedVolume: 0.8, spontaneousCurvature: 0.7 };
const quadrature = new Quadrature([0, 0.1, 0.25, 0.35, 0.5, 0.6, 0.8, 0.9, 1]);
const multipliers = [-3, 7, 0.4];

test("the unit sphere has its energy, area and volume", () => {
  const angle = quadrature.basis.interpolate((s) => Math.PI * s);
  const sphere = { quadrature, angle, length: Math.PI, multipliers };
  const { energy, violations } = expand(sphere, { ...parameters, reducedVolume: 1 });
  expect(energy).toBeCloseTo((1 - 0.7 / 2) ** 2, 10);
  for (const violation of violations) expect(violation).toBeCloseTo(0, 10);
});

test("the derivatives equal finite differences, on a lopsided meridian that does not close", () => {
  const angle = quadrature.basis.interpolate((s) => Math.PI * s + 0.6 * s * (1 - s) ** 2);
  const n = angle.length;
  const moved = (unknown, by) =>
    expand(
      {
        quadrature,
        angle: angle.map((value, i) => value + (i === unknown ? by : 0)),
        length: 3.3 + (unknown === n ? by : 0),
        multipliers,
      },
      parameters,
    );
  const { gradient, hessian, normals, violations } = moved(0, 0);
  expect(Math.abs(violations[2])).toBeGreaterThan(0.01);
  const free = [...gradient.keys()].filter((i) => i !== 0 && i !== n - 1);
  for (const i of free) {
    const [above, below] = [moved(i, 1e-5), moved(i, -1e-5)];
    const slope = (pick) => (pick(above) - pick(below)) / 2e-5;
    expect(gradient[i]).toBeCloseTo(
      slope((at) => 4 * at.energy),
      6,
    );
    for (const k of [0, 1, 2])
      expect(normals[k][i]).toBeCloseTo(
        slope((at) => at.violations[k]),
        6,
      );
    for (const j of free)
      expect(hessian[i][j]).toBeCloseTo(
        slope((at) => at.gradient[j]),
        5,
      );
  }
});
