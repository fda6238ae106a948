import { cyclic, dualLengths, nodeCurvatures, type Polygon, segmentLengths } from "./polygon.ts";

/** The wanted density of nodes, up to a factor, from k in 1/m and ∂k/∂s in 1/m². */
export type CurveMonitor = (curvature: number, slope: number) => number;

function curvaturesAndSlopes(curve: Polygon): [Float64Array, Float64Array] {
  const [k, duals] = [nodeCurvatures(curve), dualLengths(segmentLengths(curve))];
  return [k, k.map((_, i) => (cyclic(k, i + 1) - cyclic(k, i - 1)) / (2 * duals[i]))];
}

/**
 * The paper's choice among five monitors, by the largest |k| and |∂k/∂s| in units of `size`. It
 * gives β = 0.3; the thresholds, α = 1 and γ = 0.1 are ours.
 */
export function chooseMonitor(curve: Polygon, size: number): CurveMonitor {
  const [bend, change] = curvaturesAndSlopes(curve).map(
    (values, at) => values.reduce((most, v) => Math.max(most, Math.abs(v)), 0) * size ** (at + 1),
  );
  const beta = bend < 5 ? 0 : bend < 20 ? 0.3 : 1;
  return (curvature, slope) => {
    const [k, ks] = [Math.abs(curvature) * size, Math.abs(slope) * size ** 2];
    if (change >= 100) return 1 + Math.sqrt(k * k + 0.1 * ks * ks);
    return change >= 10 ? 1 + k + 0.1 * ks : 1 + (1 - beta) * k + beta * k * k;
  };
}

const smoothings = 2;

/** The monitor at the nodes. It is smoothed, since the differences need a mesh without kinks. */
export function densities(curve: Polygon, monitor: CurveMonitor): Float64Array {
  const [curvatures, slopes] = curvaturesAndSlopes(curve);
  let values = curvatures.map((curvature, i) => {
    const value = monitor(curvature, slopes[i]);
    if ((value > 0 && value < Infinity) || !Number.isFinite(slopes[i])) return value;
    throw new RangeError(
      `the monitor gave ${value} at the curvature ${curvature}; keep it above 0`,
    );
  });
  for (let pass = 0; pass < smoothings; pass++) {
    values = values.map(
      (value, i, all) => (cyclic(all, i - 1) + 2 * value + cyclic(all, i + 1)) / 4,
    );
  }
  return values;
}
