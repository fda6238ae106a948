import type { Parameters } from "./lagrangian.ts";
import type { Profile } from "./profile.ts";
import { Quadrature } from "./quadrature.ts";

/**
 * The sphere, stretched (`sign` 1) or flattened (-1) by the second Legendre polynomial, to first
 * order: ψ = π s + a sin 2π s has 1 - v = 64 a² / 135 and L = π (1 + 2 a / 9).
 */
export function nearSphere(sign: number, parameters: Parameters): Profile {
  const a = sign * Math.sqrt((135 / 64) * (1 - parameters.reducedVolume));
  const c = parameters.spontaneousCurvature;
  const quadrature = new Quadrature(Array.from({ length: 13 }, (_, i) => i / 12));
  return {
    quadrature,
    angle: quadrature.basis.interpolate((s) => Math.PI * s + a * Math.sin(2 * Math.PI * s)),
    length: Math.PI * (1 + (2 * a) / 9),
    // Where the sphere gives way to that mode (Ou-Yang and Helfrich 1989).
    multipliers: [-6 + 2 * c - (c * c) / 2, 12 - 2 * c, 0],
  };
}

/** A first guess at the stomatocyte without spontaneous curvature, at `stomatocyteRoute(0)`. */
export function roughStomatocyte(): Profile {
  return {
    quadrature: new Quadrature([
      0, 0.111, 0.221, 0.329, 0.435, 0.53, 0.596, 0.636, 0.662, 0.69, 0.735, 0.803, 0.871, 0.936, 1,
    ]),
    angle: Float64Array.from([
      0,
      0.091,
      0.281,
      0.546,
      0.94,
      1.409,
      1.942,
      2.403,
      2.982,
      3.512,
      4.769,
      5.531,
      5.263,
      4.997,
      4.377,
      3.935,
      3.51,
      3.273,
      Math.PI,
    ]),
    length: 4.037,
    multipliers: [-0.386, 1.246, 0],
  };
}

/**
 * Stomatocytes exist in a band of reduced volumes that moves with the spontaneous curvature. This
 * curve stays inside it, so that they can be followed from one curvature to another.
 */
export function stomatocyteRoute(c: number): Parameters {
  const reducedVolume = c > 0 ? 0.62 / (1 + c) : 1 - 0.38 / (1 - c + 0.6 * c * c);
  return { reducedVolume, spontaneousCurvature: c };
}
