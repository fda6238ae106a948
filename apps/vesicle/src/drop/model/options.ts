import { requireKnownKeys, requireNonNegative, requirePositive } from "@tenel/device";
import type { IncompressibleFlowOptions } from "@tenel/navier-stokes";

export interface DropFluid {
  /** In kg/m³. */
  readonly density: number;
  /** In Pa s. */
  readonly dynamicViscosity: number;
}

type Surroundings = Pick<
  IncompressibleFlowOptions,
  "boundaries" | "bodies" | "acceleration" | "initialVelocity" | "precision"
>;

export interface DropFlowOptions extends Surroundings {
  /** Negative inside and positive outside. It need be no distance, and runs on the host. */
  readonly level: (x: number, y: number, z: number) => number;
  readonly inside: DropFluid;
  readonly outside: DropFluid;
  /** σ, in N/m. 0 by default. */
  readonly surfaceTension?: number;
  /** κ of the energy (κ/2) ∫h² dA, with h = k₁ + k₂, in J. 0 by default. */
  readonly rigidity?: number;
  /** Holds the total area of the start, with a uniform tension. It needs a bending rigidity. */
  readonly fixedArea?: boolean;
  /** In s. Steps are shorter wherever the scheme's limits are. */
  readonly maxTimeStep?: number;
}

const keys: (keyof DropFlowOptions)[] = [
  "level",
  "inside",
  "outside",
  "surfaceTension",
  "rigidity",
  "fixedArea",
  "maxTimeStep",
  "boundaries",
  "bodies",
  "acceleration",
  "initialVelocity",
  "precision",
];

export function requireOptions(options: DropFlowOptions): void {
  requireKnownKeys("a drop", options, keys);
  const { surfaceTension = 0, rigidity = 0, maxTimeStep } = options;
  for (const side of ["inside", "outside"] as const) {
    const { density, dynamicViscosity } = options[side] ?? {};
    requirePositive({ density, dynamicViscosity }, ` ${side} the drop`);
  }
  requireNonNegative({ surfaceTension, rigidity });
  if (maxTimeStep !== undefined) requirePositive({ maxTimeStep });
  if (options.fixedArea && rigidity === 0) {
    throw new RangeError(
      "fixedArea needs a positive rigidity, as a slack membrane without one crumples",
    );
  }
}

/** The sums over both fluids, which resist a wave on the interface together. */
export function bothFluids({ inside, outside }: DropFlowOptions): DropFluid {
  return {
    density: inside.density + outside.density,
    dynamicViscosity: inside.dynamicViscosity + outside.dynamicViscosity,
  };
}
