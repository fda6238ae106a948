import { requireNonNegative, requirePositive } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { requireResolvedInterface } from "../interface-width.ts";
import { requireMirrorImages } from "../requirements.ts";

/** A fluid's free energy density, ½ stiffness (ψ − equilibrium)² + offset. */
export interface OsmoticFluid {
  readonly stiffness: number;
  readonly equilibrium: number;
  /** 0 by default. */
  readonly offset?: number;
}

export interface OsmoticOptions {
  /** φ at the start, as a function or at each site: 1 inside the membrane and −1 outside. */
  readonly initial: ((x: number, y: number, z: number) => number) | ArrayLike<number>;
  /** ψ at the start, in the same way. */
  readonly concentration: ((x: number, y: number, z: number) => number) | ArrayLike<number>;
  readonly inside: OsmoticFluid;
  readonly outside: OsmoticFluid;
  /** ε of the profile tanh(d / √2ε), in m. */
  readonly interfaceWidth: number;
  readonly timeStep: number;
  /** γ_bend of the energy ¼ γ_bend ∫ H², with H the sum of the principal curvatures. */
  readonly rigidity: number;
  /** γ_area of the energy ½ γ_area (B − A)², where A is the area B at the start. */
  readonly areaPenalty: number;
  /** γ_surf of the energy γ_surf B. 1 by default. */
  readonly surfaceTension?: number;
  /** M_φ, of the membrane. 1 by default. */
  readonly mobility?: number;
  /** M₀: the share of the solute's mobility that is lost within the membrane. 0.5 by default. */
  readonly barrier?: number;
  /** How many mirror images of the grid's box make up the whole. 1 by default. */
  readonly mirrorImages?: number;
  /** Of the relative residual in a step's equations for φ. 1e-8 by default. */
  readonly tolerance?: number;
}

export function requireOsmoticInterface(grid: Grid, interfaceWidth: number): void {
  requireResolvedInterface(grid, interfaceWidth, 1.25);
}

export function osmoticSettings(options: OsmoticOptions): Required<OsmoticOptions> {
  const { timeStep, rigidity, areaPenalty, surfaceTension = 1, mobility = 1 } = options;
  const { barrier = 0.5, mirrorImages = 1, tolerance = 1e-8 } = options;
  requirePositive({ timeStep, rigidity, mobility });
  requireNonNegative({ areaPenalty, surfaceTension });
  requireMirrorImages(mirrorImages);
  if (!(barrier >= 0 && barrier < 1)) {
    throw new RangeError(`barrier must be from 0 up to below 1, not ${barrier}`);
  }
  for (const side of ["inside", "outside"] as const) {
    const { stiffness, equilibrium, offset = 0 } = options[side] ?? {};
    requirePositive({ [`${side}.stiffness`]: stiffness });
    if (Number.isFinite(equilibrium + offset)) continue;
    throw new RangeError(`${side}.equilibrium and its offset must be finite numbers`);
  }
  return { ...options, surfaceTension, mobility, barrier, mirrorImages, tolerance };
}
