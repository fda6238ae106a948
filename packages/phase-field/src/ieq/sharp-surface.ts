import { Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { areaGradient, curvatureOf, type Material, surfaceScale } from "./bending-terms.ts";
import type { PhaseSpace } from "./phase-space.ts";

/** Of the surface φ = 0. In 2D, `area` is a length and `volume` an area. */
export interface SurfaceMeasures {
  readonly volume: number;
  readonly area: number;
  /** ½ ∫ (k₁ + k₂ − C)² dA, from E_b, so with an error of O(ε²). */
  readonly energy: number;
}

interface Sites {
  readonly phase: KernelArray;
  readonly laplacian: KernelArray;
  readonly curvature: KernelArray;
  readonly material: Material;
}

/**
 * Area and volume are means over the level sets of φ, with the weight
 * w = a (1 − φ²) + b (1 − φ²)². These a and b give it the integral 1 and, on a tanh profile, no
 * second moment in the distance. That removes the O(ε²) excess of V_S and A_S.
 */
const share = 5 - (2 * Math.PI ** 2) / 3;
const weights = { a: (3 / 4) * share, b: (15 / 16) * (1 - share) };

/**
 * The area is ∫ w |∇φ|. With the profile's slope q = (1 − φ²) / √2ε, |∇φ| = (q + |∇φ|² / q) / 2 to
 * second order in their difference, and the second term is summed by parts. Stores U.
 */
const densities = portable(
  { ...weights, areaGradient, curvatureOf },
  ({ a, b, areaGradient, curvatureOf }) =>
    (i: number, { phase, laplacian, curvature, material }: Sites): number[] => {
      const p = phase[i];
      const bell = 1 - p * p;
      const thickness = Math.SQRT2 * material.width;
      const cubic = p - p ** 3 / 3;
      const volume = 0.5 + a * cubic + b * (p - (2 / 3) * p ** 3 + p ** 5 / 5);
      const flat = ((a + b * bell) * bell * bell) / thickness;
      const area = (flat - thickness * (a * p + b * cubic) * laplacian[i]) / 2;
      const value = curvatureOf(p, laplacian[i], material);
      curvature[i] = value;
      const gradient = areaGradient(p, laplacian[i], material);
      return [volume, area, value * value, (1.5 * bell) ** 2, gradient * gradient];
    },
);

export interface Evaluation extends SurfaceMeasures {
  /** ‖gₖ‖² of the directions in which pressure and tension act. */
  readonly gradientSquares: readonly number[];
}

/** Measures the zero level of a field without tracing it. */
export class SharpSurface {
  /** Δφ and U of the latest field. */
  readonly laplacian: DeviceArray;
  readonly curvature: DeviceArray;
  readonly #space: PhaseSpace;
  readonly #sums: Reduction<readonly ["sum", "sum", "sum", "sum", "sum"]>;

  constructor(space: PhaseSpace) {
    const { device, precision } = space;
    this.#space = space;
    this.laplacian = space.allocate();
    this.curvature = space.allocate();
    this.#sums = space.own(new Reduction(device, precision, ["sum", "sum", "sum", "sum", "sum"]));
  }

  async evaluate(phase: DeviceArray): Promise<Evaluation> {
    const { grid, material, cellVolume } = this.#space;
    const { laplacian, curvature } = this;
    this.#space.laplacian(laplacian, phase);
    const args = { phase, laplacian, curvature, material };
    const sums = await this.#sums.read(grid.size, densities, args);
    const [volume, area, squares, ...gradientSquares] = sums.map((sum) => sum * cellVolume);
    return { volume, area, energy: (material.width * squares) / 2 / surfaceScale, gradientSquares };
  }
}
