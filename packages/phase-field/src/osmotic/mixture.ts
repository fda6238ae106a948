/** The osmotic energy density f = w f_in(ψ) + (1 − w) f_out(ψ), with w = (1 + p(φ)) / 2. */
import { type KernelArray, portable } from "@tenel/device";
import type { OsmoticFluid } from "./osmotic-options.ts";

export interface Mixture<Values = KernelArray> {
  readonly phase: Values;
  readonly concentration: Values;
  readonly inside: Required<OsmoticFluid>;
  readonly outside: Required<OsmoticFluid>;
}

/** At a site. `share` is w, for p = (3φ − φ³) / 2, and ∂f/∂ψ = stiffness (ψ − equilibrium). */
export const mixtureAt = (site: number, { phase, concentration, inside, outside }: Mixture) => {
  const share = 0.5 + (3 * phase[site] - phase[site] ** 3) / 4;
  const blend = (of: (fluid: Required<OsmoticFluid>) => number): number =>
    share * of(inside) + (1 - share) * of(outside);
  const energyOf = (fluid: Required<OsmoticFluid>): number =>
    (fluid.stiffness * (concentration[site] - fluid.equilibrium) ** 2) / 2 + fluid.offset;
  const stiffness = blend((fluid) => fluid.stiffness);
  return {
    share,
    stiffness,
    equilibrium: blend((fluid) => fluid.stiffness * fluid.equilibrium) / stiffness,
    energy: blend(energyOf),
    byPhase: 0.75 * (1 - phase[site] ** 2) * (energyOf(inside) - energyOf(outside)),
  };
};

/** The integrands of the energy, of the volume within, and of the solute within and without. */
export const mixtureDensities = portable(
  { mixtureAt },
  ({ mixtureAt }) =>
    (i: number, mixture: Mixture): number[] => {
      const { share, energy } = mixtureAt(i, mixture);
      const solute = mixture.concentration[i];
      return [energy, share, share * solute, (1 - share) * solute];
    },
);

/** target = base + factor · ∂f/∂φ */
export const addOsmoticForce = portable(
  { mixtureAt },
  ({ mixtureAt }) =>
    (i: number, args: Mixture & { target: KernelArray; base: KernelArray; factor: number }) => {
      args.target[i] = args.base[i] + args.factor * mixtureAt(i, args).byPhase;
    },
);
