import { dot } from "../dense-matrix.ts";
import { Quadrature } from "./quadrature.ts";

/**
 * A surface of revolution. Its meridian runs from the lower pole at s = 0 to the upper at s = 1,
 * at the angle ψ(s) to the horizontal: r' = L cos ψ, z' = L sin ψ, ψ(0) = 0 and ψ(1) = π.
 */
export interface Profile {
  readonly quadrature: Quadrature;
  /** The spline coefficients of ψ. */
  readonly angle: Float64Array;
  /** L. */
  readonly length: number;
  /** Those of the area, the volume and r(1) = 0: tension, pressure and a radial force. */
  readonly multipliers: readonly number[];
}

/** A profile at its nodes, scaled to L = 1. */
export interface NodeValues {
  readonly sin: Float64Array;
  readonly cos: Float64Array;
  /** ψ'. */
  readonly slope: Float64Array;
  readonly radius: Float64Array;
  /** ∫ cos ψ, which is zero if the meridian ends on the axis. */
  readonly gap: number;
  /** How much of the gap is taken off each radius, so that the upper pole is always regular. */
  readonly gapShare: Float64Array;
}

export function nodeValues({ quadrature, angle }: Profile): NodeValues {
  const psi = quadrature.combine(quadrature.values, angle);
  const cos = psi.map(Math.cos);
  const gap = dot(quadrature.weights, cos);
  const gapShare = quadrature.nodes.map((s) => s * s * (3 - 2 * s));
  const radius = quadrature.integrate(cos).map((r, q) => r - gap * gapShare[q]);
  const slope = quadrature.combine(quadrature.slopes, angle);
  return { sin: psi.map(Math.sin), cos, slope, radius, gap, gapShare };
}

/** How fast the wanted size of elements may grow with the distance from a sharp bend. */
const grading = 0.8;

/** At each node, the radius of curvature, or less near a sharper bend. */
function featureSizes(profile: Profile): Float64Array {
  const { nodes, count } = profile.quadrature;
  const { sin, slope, radius } = nodeValues(profile);
  const size = slope.map((bend, q) => 1 / Math.hypot(bend, sin[q] / radius[q], 2 * Math.PI));
  for (let q = 1; q < count; q++) {
    size[q] = Math.min(size[q], size[q - 1] + grading * (nodes[q] - nodes[q - 1]));
  }
  for (let q = count - 2; q >= 0; q--) {
    size[q] = Math.min(size[q], size[q + 1] + grading * (nodes[q + 1] - nodes[q]));
  }
  return size;
}

/** The same surface on new elements. `choose` gives their number, from that of its features. */
export function remesh(profile: Profile, choose: (features: number) => number): Profile {
  const { weights, count, basis } = profile.quadrature;
  const size = featureSizes(profile);
  const total = weights.reduce((sum, weight, q) => sum + weight / size[q], 0);
  const elements = Math.ceil(choose(total));
  const breaks = [0];
  for (let q = 0, s = 0, passed = 0; q < count; s += weights[q++]) {
    const next = passed + weights[q] / size[q];
    while (breaks.length < elements && (breaks.length * total) / elements <= next) {
      breaks.push(s + ((breaks.length * total) / elements - passed) * size[q]);
    }
    passed = next;
  }
  const quadrature = new Quadrature([...breaks, 1]);
  const angle = quadrature.basis.interpolate((s) => basis.valueAt(profile.angle, s));
  return { ...profile, quadrature, angle };
}

/**
 * a + share (b - a), for profiles with equally many elements. The elements move too, so a narrow
 * neck travels along the meridian and keeps its shape.
 */
export function blend(a: Profile, b: Profile, share: number): Profile {
  const towards =
    (other: ArrayLike<number>) =>
    (value: number, i: number): number =>
      value + share * (other[i] - value);
  return {
    quadrature: new Quadrature(a.quadrature.basis.breaks.map(towards(b.quadrature.basis.breaks))),
    angle: a.angle.map(towards(b.angle)),
    length: a.length + share * (b.length - a.length),
    multipliers: a.multipliers.map(towards(b.multipliers)),
  };
}
