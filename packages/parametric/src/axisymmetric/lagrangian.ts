import { addScaled, dot, type Matrix, zeroMatrix } from "../dense-matrix.ts";
import { type NodeValues, nodeValues, type Profile } from "./profile.ts";
import { elementOf, nodesPerElement, type Quadrature, support } from "./quadrature.ts";

/** What fixes an equilibrium at area 4π. */
export interface Parameters {
  readonly reducedVolume: number;
  readonly spontaneousCurvature: number;
}

/** The unknowns are the coefficients of ψ and then L. */
export interface Expansion {
  /** E / 8πκ, corrected to first order for the violations. */
  readonly energy: number;
  readonly gradient: Float64Array;
  readonly hessian: Matrix;
  /** How far the area, the volume and the closure are off. */
  readonly violations: readonly number[];
  /** The gradient of each of them. */
  readonly normals: Matrix;
}

/**
 * Expands to second order, with g = ψ' + sin ψ / r - C L on the meridian of length 1,
 *
 *   (E + Π A + p V) / 2πκ + γ r(1) = ∫ (g² r / 2 + Π L² r + p L³ r² sin ψ / 2 + γ cos ψ) ds.
 *
 * Returns nothing if the meridian crosses the axis.
 */
export function expand(profile: Profile, parameters: Parameters): Expansion | undefined {
  const at = nodeValues(profile);
  if (!at.radius.every((r) => r > 0)) return undefined;
  const { quadrature, length: L } = profile;
  const { weights, values, slopes, count } = quadrature;
  const [tension, pressure, force] = profile.multipliers;
  const c = parameters.spontaneousCurvature;
  const n = quadrature.basis.size;
  const gradient = new Float64Array(n + 1);
  const normals = zeroMatrix(3, n + 1);
  const [ofArea, ofVolume, ofGap] = normals;
  const ofRadius = radiusGradients(quadrature, at, ofGap);
  // The Hessian is this matrix plus its transpose.
  const half = zeroMatrix(n + 1);
  const byRadius = new Float64Array(count);
  const P = pressure * L ** 3;
  let [energy, area, volume] = [0, 0, 0];
  for (let q = 0; q < count; q++) {
    const w = weights[q];
    const r = at.radius[q];
    const sin = at.sin[q];
    const cos = at.cos[q];
    const dr = ofRadius[q];
    const bend = at.slope[q] - c * L;
    const g = bend + sin / r;
    energy += (w * g * g * r) / 8;
    area += w * L * L * r;
    volume += (w * L ** 3 * r * r * sin) / 2;
    byRadius[q] = g * (g / 2 - sin / r) + tension * L * L + P * r * sin;
    addScaled(gradient, w * byRadius[q], dr);
    addScaled(ofArea, w * L * L, dr);
    addScaled(ofVolume, w * L ** 3 * r * sin, dr);
    gradient[n] -= w * c * g * r;
    half[n][n] += (w * c * c * r) / 2;
    addScaled(half[n], w * (2 * tension * L + (3 * P * r * sin) / L - c * bend), dr);
    const radiusRadius = w * ((sin * sin) / (r * r * r) + P * sin);
    for (let i = 0; i < n; i++) {
      addScaled(half[i], radiusRadius * dr[i], dr, i + 1);
      half[i][i] += (radiusRadius * dr[i] * dr[i]) / 2;
    }
    for (let j = 0, i = elementOf(q); j < support; j++, i++) {
      const b = w * values[q * support + j];
      const db = w * slopes[q * support + j];
      gradient[i] += b * cos * (g + (P * r * r) / 2) + db * g * r;
      ofVolume[i] += (b * L ** 3 * r * r * cos) / 2;
      half[n][i] += b * cos * ((1.5 * P * r * r) / L - c) - db * c * r;
      addScaled(half[i], b * cos * (P * r - sin / (r * r)) + db * bend, dr);
    }
  }
  ofArea[n] = (2 * area) / L;
  ofVolume[n] = (3 * volume) / L;
  addScaled(gradient, force, ofGap);
  gradient[n] += tension * ofArea[n] + pressure * ofVolume[n];
  half[n][n] += (tension * area + 3 * pressure * volume) / (L * L);

  // r is not linear in ψ. Its second derivative acts through the force that each node passes on,
  // which is an integral up to s = 1: Gauss quadrature integrates by parts exactly.
  const pull = quadrature.integrate(byRadius);
  const wholePull =
    force +
    dot(
      weights,
      byRadius.map((f, q) => f * (1 - at.gapShare[q])),
    );
  for (let q = 0; q < count; q++) {
    const r = at.radius[q];
    const sin = at.sin[q];
    const cos = at.cos[q];
    const g = at.slope[q] - c * L + sin / r;
    const angleAngle = (cos * cos) / r - sin * (g + (P * r * r) / 2) - cos * (wholePull - pull[q]);
    addLocal(half, quadrature, q, angleAngle / 2, cos, r / 2);
  }
  for (let i = 0; i <= n; i++) {
    for (let j = 0; j <= i; j++) half[i][j] = half[j][i] += half[i][j];
  }
  const violations = [area - 2, volume - (2 * parameters.reducedVolume) / 3, at.gap];
  energy += (tension * violations[0] + pressure * violations[1] + force * violations[2]) / 4;
  return { energy, gradient, hessian: half, violations, normals };
}

/** Adds the share of node q in ∫ (a B B + b B B' + c B' B') ds, for each pair of splines B. */
function addLocal(
  to: Matrix,
  quadrature: Quadrature,
  q: number,
  a: number,
  b: number,
  c: number,
): void {
  const { values, slopes, weights } = quadrature;
  const first = elementOf(q);
  for (let i = 0; i < support; i++) {
    const byValue = weights[q] * a * values[q * support + i];
    const bySlope = weights[q] * (b * values[q * support + i] + c * slopes[q * support + i]);
    for (let j = 0; j < support; j++) {
      to[first + i][first + j] +=
        byValue * values[q * support + j] + bySlope * slopes[q * support + j];
    }
  }
}

/** The derivatives of each node's radius by the coefficients. Those of the gap go to `ofGap`. */
function radiusGradients(quadrature: Quadrature, at: NodeValues, ofGap: Float64Array): Matrix {
  const { count, values, weights, basis } = quadrature;
  const rows = zeroMatrix(count, basis.size + 1);
  const add = (row: Float64Array, weight: number, k: number): void => {
    const first = elementOf(k);
    const factor = weight * at.sin[k];
    for (let j = 0; j < support; j++) row[first + j] -= factor * values[k * support + j];
  };
  for (let start = 0; start < count; start += nodesPerElement) {
    const end = start + nodesPerElement;
    for (let q = start; q < end; q++) {
      rows[q].set(ofGap);
      for (let k = start; k < end; k++) add(rows[q], quadrature.partialWeight(q, k), k);
    }
    for (let k = start; k < end; k++) add(ofGap, weights[k], k);
  }
  for (let q = 0; q < count; q++) addScaled(rows[q], -at.gapShare[q], ofGap);
  return rows;
}
