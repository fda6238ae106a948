import { requireChoice } from "@tenel/device";
import { BandedLU } from "@tenel/sparse-solvers";
import {
  cyclic,
  dualLengths,
  type Polygon,
  segmentLengths,
  sum,
  turningAngles,
} from "./polygon.ts";
import { type CurveState, type Motion, type Scheme, timeScale } from "./scheme.ts";

/** The semi-implicit finite volumes of Beneš et al. (2009): one linear step of first order. */
export interface LagrangianScheme {
  readonly method: "lagrangian";
  /**
   * ω, the rate at which the segments become equal. At 0 each keeps its share of the length. By
   * default it is 1 for a first curve as long as the unit circle, and scales with the flow.
   */
  readonly redistributionRate?: number;
  /**
   * Whether lengths and curvatures are `measured` on the nodes in each step, the default, or are
   * `evolved` by equations of their own, as in the paper.
   */
  readonly geometry?: "measured" | "evolved";
}

/** The length r and the curvature k of each segment. */
type Geometry = Readonly<Record<"r" | "k", Float64Array>>;

/** Five diagonals, from the lowest to the highest. */
type Bands = Float64Array[];

export function lagrangianScheme(options: LagrangianScheme, motion: Motion): Scheme {
  const { redistributionRate = 1 / timeScale(motion), geometry = "measured" } = options;
  requireChoice("geometry", geometry, ["measured", "evolved"]);
  if (!(redistributionRate >= 0 && Number.isFinite(redistributionRate))) {
    throw new RangeError(`redistributionRate must be from 0 up, not ${redistributionRate}`);
  }
  const stateOf = (curve: Polygon, { r, k } = measure(curve)): CurveState => {
    const auxiliary = new Float64Array(2 * r.length);
    auxiliary.set(r);
    auxiliary.set(k, r.length);
    return { levels: [curve], auxiliary };
  };
  return {
    start: (curve) => stateOf(curve),
    advance({ levels: [curve], auxiliary }) {
      const nodes = curve.x.length;
      const old = { r: auxiliary.subarray(0, nodes), k: auxiliary.subarray(nodes) };
      const speeds = speedsOf(old, redistributionRate, motion);
      const evolved = geometry === "evolved" ? evolve(old, speeds, motion) : undefined;
      const moved = moveNodes(curve, evolved ?? old, speeds.alpha, motion);
      const measured = measure(moved);
      if (motion.law === "willmore" && isUnstable(old, measured)) return undefined;
      return stateOf(moved, evolved ?? measured);
    },
  };
}

/** A step that is too long makes the energy or the length leap, with values that stay finite. */
function isUnstable(before: Geometry, after: Geometry): boolean {
  const energyOf = ({ r, k }: Geometry): number => sum(r.map((length, i) => length * k[i] ** 2));
  return energyOf(after) > 1.5 * energyOf(before) || sum(after.r) > 1.5 * sum(before.r);
}

function measure(curve: Polygon): Geometry {
  const [r, angles] = [segmentLengths(curve), turningAngles(curve)];
  return { r, k: r.map((length, i) => (cyclic(angles, i - 1) + angles[i]) / (2 * length)) };
}

/** The jump of ∂s u over each segment, for values on the segments. */
function slopeJumps(u: Float64Array, q: Float64Array): Float64Array {
  return u.map(
    (_, i) => (cyclic(u, i + 1) - u[i]) / q[i] - (u[i] - cyclic(u, i - 1)) / cyclic(q, i - 1),
  );
}

interface Speeds {
  /** Along the curve, at the nodes. */
  readonly alpha: Float64Array;
  /** k β r: how fast the inward speed β shortens each segment. */
  readonly shortening: Float64Array;
}

/** ∂s α = k β − ⟨k β⟩ + ω (L / (n r) − 1), with α = 0 at the last node. */
function speedsOf({ r, k }: Geometry, rate: number, { law, timeStep }: Motion): Speeds {
  const isWillmore = law === "willmore";
  const beta = isWillmore
    ? slopeJumps(k, dualLengths(r)).map((jump, i) => -jump / r[i] - k[i] ** 3 / 2)
    : k;
  const shortening = r.map((length, i) => length * k[i] * beta[i]);
  const length = sum(r);
  const mean = sum(shortening) / length;
  // A shrinking curve has only a finite time, so its rate grows. Beyond 1/τ a step would overshoot.
  const omega = Math.min(isWillmore || rate === 0 ? rate : rate + mean, 1 / timeStep);
  let speed = 0;
  const alpha = r.map((_, i) => {
    speed += shortening[i] - r[i] * mean + omega * (length / r.length - r[i]);
    return speed;
  });
  return { alpha, shortening };
}

/**
 * ∂t + ∂s⁴, or ∂t − ∂s² for the mean-curvature flow, integrated over volumes of the given lengths.
 * `links[i]` is the distance from unknown i − 1 to unknown i.
 */
function stiffBands(volumes: Float64Array, links: Float64Array, motion: Motion): Bands {
  const bands = Array.from({ length: 5 }, () => new Float64Array(volumes.length));
  const jump = (i: number): number[] => {
    const [before, after] = [1 / cyclic(links, i), 1 / cyclic(links, i + 1)];
    return [before, -before - after, after];
  };
  for (let i = 0; i < volumes.length; i++) {
    bands[2][i] = volumes[i] / motion.timeStep;
    const outer = jump(i);
    for (let a = 0; a < 3; a++) {
      if (motion.law === "mean-curvature") {
        bands[a + 1][i] -= outer[a];
        continue;
      }
      const [inner, weight] = [jump(i + a - 1), outer[a] / cyclic(volumes, i + a - 1)];
      for (let b = 0; b < 3; b++) bands[a + b][i] += weight * inner[b];
    }
  }
  return bands;
}

/** ∂t ln r = −k β + ∂s α, and then ∂t k = ∂s² β + ∂s(α k) + k (k β − ∂s α). */
function evolve(old: Geometry, { alpha, shortening }: Speeds, motion: Motion): Geometry {
  const { law, timeStep } = motion;
  const r = old.r.map((length, i) => {
    const growth = alpha[i] - cyclic(alpha, i - 1) - shortening[i];
    return length * Math.exp((timeStep * growth) / length);
  });
  const q = dualLengths(r);
  const links = q.map((_, i) => cyclic(q, i - 1));
  const bands = stiffBands(r, links, motion);
  const cubes = old.k.map((k) => (law === "willmore" ? k ** 3 / 2 : 0));
  const load = slopeJumps(cubes, q).map((jump, i) => (r[i] * old.k[i]) / timeStep - jump);
  for (let i = 0; i < r.length; i++) {
    const [before, after] = [cyclic(alpha, i - 1) / 2, alpha[i] / 2];
    bands[1][i] += before;
    bands[2][i] += after - before - shortening[i];
    bands[3][i] -= after;
  }
  return { r, k: new BandedLU({ diagonals: bands, cyclic: true }).solve(load) };
}

/** ∂t x = −∂s⁴ x − 3/2 ∂s(k² ∂s x) + α ∂s x, or ∂s² x + α ∂s x. */
function moveNodes(
  curve: Polygon,
  { r, k }: Geometry,
  alpha: Float64Array,
  motion: Motion,
): Polygon {
  const q = dualLengths(r);
  const bands = stiffBands(q, r, motion);
  const tension = k.map((_, i) => (motion.law === "willmore" ? (1.5 * k[i] ** 2) / r[i] : 0));
  for (let i = 0; i < r.length; i++) {
    const [before, after] = [tension[i], cyclic(tension, i + 1)];
    bands[1][i] += before + alpha[i] / 2;
    bands[2][i] -= before + after;
    bands[3][i] += after - alpha[i] / 2;
  }
  const factors = new BandedLU({ diagonals: bands, cyclic: true });
  // Relative to a node, so that the rounding does not grow with the distance from the origin.
  const solve = (old: Float64Array): Float64Array =>
    factors
      .solve(old.map((value, i) => (q[i] * (value - old[0])) / motion.timeStep))
      .map((value) => value + old[0]);
  return { x: solve(curve.x), y: solve(curve.y) };
}
