import type { Grid } from "@tenel/ndarray";
import { surfaceScale } from "../ieq/bending-terms.ts";

/** What all membranes of a suspension share, in SI units. */
export interface MembraneMaterial {
  /** ε of the profile tanh(d / √2ε). */
  readonly interfaceWidth: number;
  /** κ of the energy ½ κ ∫ (k₁ + k₂)² dA. */
  readonly rigidity: number;
  /** K of the energy ½ K (A − A₀)² / A₀. */
  readonly areaModulus: number;
  /** The energy that two membranes gain per area of contact. */
  readonly adhesion: number;
  /** γ of ∂φ/∂t = −γ μ. */
  readonly mobility: number;
}

/** The state of one membrane. */
export interface Strain {
  readonly area: number;
  readonly areaTarget: number;
  readonly tension: number;
  readonly bendingEnergy: number;
  /** ∫ (k₁ + k₂)² dA of the level sets. Unlike the energy, it ignores a distorted profile. */
  readonly squaredCurvature: number;
}

/** The time in which a disturbed profile recovers by a factor e, in s. */
export function relaxationTime({ interfaceWidth, rigidity, mobility }: MembraneMaterial): number {
  return (surfaceScale * interfaceWidth ** 3) / (4 * mobility * rigidity);
}

/** The rates below are estimates, so only this share of the step that they allow is taken. */
const safety = 0.6;
const wavenumbers = 16;
/** In a step. The stabilisers act as an inertia, with which longer steps make a membrane swing. */
const mostRelaxations = 4;

/**
 * The longest step at which the explicit terms are stable, in a fluid of a viscosity. A mode that
 * they damp at the rate r, and the stabilisers at S, flips and grows once 3 r − 4 S > 4 / Δt.
 */
export function stableStep(
  grid: Pick<Grid, "dimension" | "spacing">,
  material: MembraneMaterial,
  strains: readonly Strain[],
  viscosity: number,
): number {
  const { interfaceWidth: width, rigidity, areaModulus, adhesion, mobility } = material;
  // Rates of ripples are in units of κ / ε³, and x is (k ε)².
  const [relax, drag] = [mobility / surfaceScale, 1 / (2 * viscosity)];
  const contact = ((strains.length - 1) * adhesion * width ** 2) / rigidity;
  const shortest = 4 * grid.dimension * (width / grid.spacing) ** 2;
  const rates = strains.map(({ area, areaTarget, tension, bendingEnergy, squaredCurvature }) => {
    const pull = (Math.max(0, tension) * width ** 2) / rigidity;
    const ripples = Array.from({ length: wavenumbers + 1 }, (_, k) => {
      const x = shortest * (k / wavenumbers) ** 2;
      const explicit = relax * (pull * (x + 2) + 2 * contact) + drag * (x + pull + contact);
      return 3 * explicit - relax * (x + 2) ** 2;
    });
    // Tension moves the fluid only where the curvature differs from that of a circle or a sphere.
    const [radius, round] =
      grid.dimension === 2
        ? [area / (2 * Math.PI), (2 * Math.PI) ** 2 / area]
        : [Math.sqrt(area / (4 * Math.PI)), 16 * Math.PI];
    const byFlow = (Math.max(0, squaredCurvature - round) * radius * drag) / 4;
    const byRelaxing = (relax * width * 2 * bendingEnergy) / rigidity;
    const stretching = (areaModulus / areaTarget) * (byFlow + byRelaxing);
    return Math.max(0, 3 * stretching + (Math.max(...ripples) * rigidity) / width ** 3);
  });
  return Math.min((4 * safety) / Math.max(...rates), mostRelaxations * relaxationTime(material));
}
