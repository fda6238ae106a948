import { CurvatureFlow } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { withinAbsolute, withinRelative } from "../rows.ts";
import { anisotropies } from "./energies.ts";
import { valuesOf } from "./grids.ts";

/** A point of the unit sphere that no symmetry singles out. */
const point = [0.36, -0.48, 0.8];

/** ∂u/∂t there at the start, from 9³ sites around it. */
async function firstRate(device, options) {
  const spacing = 0.01;
  const [min, max] = [-4.5, 4.5].map((cells) => point.map((x) => x + cells * spacing));
  const grid = new Grid({ min, max, spacing });
  const flow = new CurvatureFlow(device, grid, {
    level: (x, y, z) => Math.hypot(x, y, z) - 1,
    regularization: 1e-6,
    boundaries: "extrapolated",
    landEvery: 1e-14,
    ...options,
  });
  const middle = (grid.size - 1) / 2;
  const before = (await valuesOf(flow))[middle];
  await flow.step();
  const rate = ((await valuesOf(flow))[middle] - before) / flow.time;
  flow.dispose();
  return rate;
}

const derivative = (f, axis) => (x) => {
  const at = (by) => f(x.with(axis, x[axis] + by));
  return (at(0.001) - at(-0.001)) / 0.002;
};
const sum = (term) => (x) => term(0)(x) + term(1)(x) + term(2)(x);

/** On u = |x| − 1, Q is 1, w is Δγ(x), and E is |x| times the Hessian of γ at x. */
function exactRates(gamma) {
  const hessian = (a, b) => derivative(derivative(gamma, a), b);
  const w = sum((a) => hessian(a, a));
  const flux = (a) => (x) => {
    const bending = sum((b) => (y) => hessian(a, b)(y) * derivative(w, b)(y))(x);
    return Math.hypot(...x) * bending - (w(x) ** 2 * x[a]) / (2 * Math.hypot(...x));
  };
  return { "mean-curvature": w(point), willmore: -sum((a) => derivative(flux(a), a))(point) };
}

const matrix = [
  [2, 0.5, 0.3],
  [0.5, 1, -0.2],
  [0.3, -0.2, 3],
];
const inSpace = {
  ...anisotropies,
  quadratic: {
    anisotropy: { quadratic: matrix },
    gamma: (p) => Math.sqrt(sum((a) => sum((b) => () => p[a] * matrix[a][b] * p[b]))()),
  },
};

/** Both laws in 3D, with each anisotropy. */
export async function firstSpeedsInSpace(device) {
  const rows = [];
  for (const [name, { anisotropy, gamma }] of Object.entries(inSpace)) {
    for (const [law, exact] of Object.entries(exactRates((x) => gamma([...x, 0])))) {
      const rate = await firstRate(device, { law, anisotropy });
      const quantity = `${law} of a sphere, ${name}: first speed`;
      rows.push(
        law === "willmore" && !anisotropy
          ? withinAbsolute(quantity, rate, 0, 0.005, "a sphere rests")
          : withinRelative(quantity, rate, exact, 0.01, "derivatives of γ"),
      );
    }
  }
  return rows;
}
