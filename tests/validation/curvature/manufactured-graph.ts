import { portable } from "@tenel/device";
import { CurvatureFlow } from "@tenel/level-set";
import { simulate } from "@tenel/time-stepping";
import { innerNodes, valuesOf } from "./grids.ts";

/** The polynomials Pₙ in the n-th derivative Pₙ(x) exp(−x²) of (x⁴ / 4⁴ − 1) exp(−x²). */
const polynomials = [[-1, 0, 0, 0, 1 / 256]];
for (let n = 0; n < 4; n++) {
  const p = polynomials[n];
  const next = (_, k) => (k + 1) * (p[k + 1] ?? 0) - 2 * (p[k - 1] ?? 0);
  polynomials.push(Array.from({ length: p.length + 1 }, next));
}

const profile = portable(
  { polynomials: polynomials.map((p) => p.toReversed()) },
  ({ polynomials }) =>
    (x) =>
      polynomials.map((p) => p.reduce((sum, term) => sum * x + term, 0)),
);

/** ζ of Oberhuber (2009), section 7.1.1. */
const zeta = (x, y, t) =>
  Math.cos(Math.PI * t) * profile(x)[0] * profile(y)[0] * Math.exp(-x * x - y * y);

/** Arithmetic on jets: a value and its derivatives by x, y, xx, xy and yy. */
const jets = {
  plus: (a, b, factor = 1) => a.map((part, k) => part + factor * b[k]),
  times: (a, b) => [
    a[0] * b[0],
    a[1] * b[0] + a[0] * b[1],
    a[2] * b[0] + a[0] * b[2],
    a[3] * b[0] + 2 * a[1] * b[1] + a[0] * b[3],
    a[4] * b[0] + a[1] * b[2] + a[2] * b[1] + a[0] * b[4],
    a[5] * b[0] + 2 * a[2] * b[2] + a[0] * b[5],
  ],
  /** 1 / √(1 + a) */
  inverseRoot: (a) => {
    const r = 1 / Math.sqrt(1 + a[0]);
    const [first, second] = [-0.5 * r ** 3, 0.75 * r ** 5];
    const squares = [0, 0, 0, a[1] * a[1], a[1] * a[2], a[2] * a[2]];
    return a.map((part, k) => (k === 0 ? r : first * part + second * squares[k]));
  },
};

/** ∂ζ/∂t less the flow's right side at ζ. The thesis's own formulas have misprints. */
const sourceOf = (isWillmore) =>
  portable({ isWillmore, jets, profile }, ({ isWillmore, jets, profile }) => (x, y, _, t) => {
    const { plus, times, inverseRoot } = jets;
    const [f, g, bell] = [profile(x), profile(y), Math.exp(-x * x - y * y)];
    const size = Math.cos(Math.PI * t) * bell;
    const derivative = (a, b) =>
      [0, 1, 0, 2, 1, 0].map((i, k) => size * f[a + i] * g[b + [0, 0, 1, 0, 1, 2][k]]);
    const dot = (a, b) => plus(times(a[0], b[0]), times(a[1], b[1]));
    const p = [derivative(1, 0), derivative(0, 1)];
    const [xx, xy, yy] = [derivative(2, 0), derivative(1, 1), derivative(0, 2)];
    const r = inverseRoot(dot(p, p));
    const n = p.map((part) => times(part, r));
    const w = plus(plus(xx, yy), dot(n, [dot([xx, xy], n), dot([xy, yy], n)]), -1);
    const rate = -Math.PI * Math.sin(Math.PI * t) * bell * f[0] * g[0];
    if (!isWillmore) return rate - w[0];
    const slope = [
      [w[1], w[3], w[4], 0, 0, 0],
      [w[2], w[4], w[5], 0, 0, 0],
    ];
    const along = plus(dot(n, slope), times(times(w, w), r), 0.5);
    const flux = n.map((part, a) => times(r, plus(slope[a], times(part, along), -1)));
    return rate + (flux[0][1] + flux[1][2]) / r[0];
  });

export const sources = { "mean-curvature": sourceOf(false), willmore: sourceOf(true) };

/** The thesis's space-time norms of the error, L1, L2 and L∞, over 20 snapshots to t = 0.1. */
export async function graphErrors(device, law, spacing, options = {}) {
  const [grid, end, every] = [innerNodes(4, spacing), 0.1, 0.005];
  const flow = new CurvatureFlow(device, grid, {
    law,
    height: (x, y) => zeta(x, y, 0),
    boundaries: "fixed",
    source: sources[law],
    landEvery: every,
    ...options,
  });
  const start = Array.from({ length: grid.size }, (_, site) => zeta(...grid.position(site), 0));
  let [sum, squares, largest] = [0, 0, 0];
  const run = async () => {
    for (const [site, value] of (await valuesOf(flow)).entries()) {
      const error = Math.abs(value - Math.cos(Math.PI * flow.time) * start[site]);
      sum += error * every * spacing ** 2;
      squares += error * error * every * spacing ** 2;
      largest = Math.max(largest, error);
    }
  };
  await simulate(flow, { end, callbacks: [{ every, run }] });
  flow.dispose();
  return [sum, Math.sqrt(squares), largest];
}
