import { addScaled, dot, isPositiveDefinite, zeroMatrix } from "../dense-matrix.ts";
import type { Solution } from "./newton.ts";
import { nodeValues } from "./profile.ts";
import { elementOf, support } from "./quadrature.ts";

/** Whether every axisymmetric change that keeps the area and the volume raises the energy. */
export function isAxiallyStable({ expansion: { hessian, normals } }: Solution): boolean {
  const size = hessian.length;
  const poles = [0, size - 2].map((pole) => new Float64Array(size).fill(1, pole, pole + 1));
  const forbidden: Float64Array[] = [];
  const matrix = hessian.map((row) => row.slice());
  for (const normal of [...poles, ...normals]) {
    const rest = normal.slice();
    for (const earlier of forbidden) addScaled(rest, -dot(rest, earlier), earlier);
    const norm = Math.sqrt(dot(rest, rest));
    const u = rest.map((value) => value / norm);
    forbidden.push(u);
    // H becomes (1 - u uᵀ) H (1 - u uᵀ) + u uᵀ.
    const image = Float64Array.from(matrix, (row) => dot(row, u));
    const along = dot(image, u) + 1;
    for (let i = 0; i < size; i++) {
      addScaled(matrix[i], along * u[i] - image[i], u);
      addScaled(matrix[i], -u[i], image);
    }
  }
  return isPositiveDefinite(matrix);
}

/**
 * Whether every normal displacement u = f(s) cos mφ, with m ≥ 2, raises E + Π A + p V. With the
 * shape operator S, its trace h and its determinant K, to second order in u:
 *
 *   dA grows by the factor 1 + h u + K u² + |∇u|² / 2, and V by ∫ (u + h u² / 2) dA;
 *   h grows by h₁ = -Δu - u tr S², and by
 *   h₂ = u² tr S³ + 2 u S : ∇∇u + u ∇h · ∇u + ∇u · S ∇u - h |∇u|² / 2.
 */
export function resistsLobes({ profile, parameters }: Solution, m: number): boolean {
  const { quadrature, length: L, angle } = profile;
  const { basis, nodes, weights, values, slopes } = quadrature;
  const at = nodeValues(profile);
  // Lengths are in units of L.
  const tension = profile.multipliers[0] * L ** 2;
  const pressure = profile.multipliers[1] * L ** 3;
  const matrix = zeroMatrix(basis.size);
  const [bends, f, df, h1, withF] = zeroMatrix(5, support);
  for (let q = 0; q < quadrature.count; q++) {
    const s = nodes[q];
    const r = at.radius[q];
    const first = elementOf(q);
    const k1 = at.slope[q];
    const k2 = at.sin[q] / r;
    const h = k1 + k2;
    const flare = at.cos[q] / r;
    const dh = basis.valueAt(angle, s, 2) + (k1 - k2) * flare;
    const g = h - parameters.spontaneousCurvature * L;
    const stretch = (g * g) / 2 + tension;
    const around = (m / r) ** 2;
    const byValue =
      g * (k1 ** 3 + k2 ** 3 + (k2 - h / 2) * around) +
      stretch * (k1 * k2 + around / 2) +
      (pressure * h) / 2;
    const bySlope = g * (k1 - h / 2) + stretch / 2;
    // f is a spline times (s (1 - s))², so that u is flat at the poles.
    const t = s * (1 - s);
    const dt = 1 - 2 * s;
    basis.evaluate(first, s, 2, bends);
    for (let j = 0; j < support; j++) {
      const b = values[q * support + j];
      const db = slopes[q * support + j];
      f[j] = t * t * b;
      df[j] = t * t * db + 2 * t * dt * b;
      const along = t * t * bends[j] + 4 * t * dt * db + (2 * dt * dt - 4 * t) * b;
      const across = flare * df[j] - around * f[j];
      h1[j] = -along - across - (k1 * k1 + k2 * k2) * f[j];
      withF[j] = byValue * f[j] + g * (2 * (k1 * along + k2 * across) + dh * df[j] + h * h1[j]);
    }
    for (let i = 0; i < support; i++) {
      for (let j = 0; j < support; j++) {
        const form =
          h1[i] * h1[j] + f[i] * withF[j] + f[j] * withF[i] + 2 * bySlope * df[i] * df[j];
        matrix[first + i][first + j] += weights[q] * r * form;
      }
    }
  }
  return isPositiveDefinite(matrix);
}
