import { portable } from "@tenel/device";

/** What the bending energy E_b = (ε/2) ∫ U² depends on, besides φ. */
export interface Material {
  /** ε */
  readonly width: number;
  /** C, the sum of the principal curvatures that the membrane prefers. */
  readonly spontaneous: number;
}

/** δA_S/δφ = ε (f − Δφ), where f = (φ³ − φ) / ε². */
export const areaGradient = (phase: number, laplacian: number, { width }: Material): number =>
  (phase * (phase * phase - 1)) / width - width * laplacian;

/** U = Δφ − f + C (1 − φ²) / √2ε. On a tanh profile that is (C − k₁ − k₂) |∇φ|. */
export const curvatureOf = portable(
  { areaGradient },
  ({ areaGradient }) =>
    (phase: number, laplacian: number, material: Material): number =>
      (material.spontaneous * Math.SQRT1_2 * (1 - phase * phase) -
        areaGradient(phase, laplacian, material)) /
      material.width,
);

/** The s in δU = (Δ − s) δφ: f′ + √2 C φ / ε. */
export const stiffnessOf = (phase: number, { width, spontaneous }: Material): number =>
  (3 * phase * phase - 1) / (width * width) + (Math.SQRT2 * spontaneous * phase) / width;

/** ds/dφ. */
export const stiffnessSlope = (phase: number, { width, spontaneous }: Material): number =>
  (6 * phase) / (width * width) + (Math.SQRT2 * spontaneous) / width;

/** A_S over the area, and E_b over ½ ∫ (k₁ + k₂ − C)² dA, as ε → 0. */
export const surfaceScale = (2 * Math.SQRT2) / 3;
