import { type Precision, requireNonNegative, requirePositive } from "@tenel/device";
import { requireMirrorImages } from "../requirements.ts";

export interface HybridOptions {
  /** φ at the start, as a function or at each site: 1 inside the membrane and −1 outside. */
  readonly initial: ((x: number, y: number, z: number) => number) | ArrayLike<number>;
  /** ε of the profile tanh(d / √2ε), in m. */
  readonly interfaceWidth: number;
  readonly timeStep: number;
  /** κ of the energy κ ∫ H², with H the sum of the principal curvatures. 1 by default. */
  readonly rigidity?: number;
  /** M of the energy M (B − β)². */
  readonly areaPenalty: number;
  /** The area that is wanted, in m². By default that at the start. */
  readonly area?: number;
  /** Steers β until the area is the wanted one. Otherwise, and by default, β is that area. */
  readonly adaptive?: boolean;
  /**
   * How many mirror images of the grid's box make up the whole, such as 8 for an octant. Areas,
   * volumes and energies are those of the whole. 1 by default.
   */
  readonly mirrorImages?: number;
  /** The device's by default. */
  readonly precision?: Precision;
}

export function requireHybridOptions(options: HybridOptions): void {
  const { timeStep, rigidity = 1, area = 1, areaPenalty, mirrorImages = 1 } = options;
  requirePositive({ timeStep, rigidity, area });
  requireNonNegative({ areaPenalty });
  requireMirrorImages(mirrorImages);
}
