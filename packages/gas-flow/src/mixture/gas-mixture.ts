import { portable, requireKnownKeys, requireNonNegative, requirePositive } from "@tenel/device";
import { molarGasConstant } from "../real-gas.ts";

/** An ideal gas. */
export interface GasComponent {
  /** In kg/mol. */
  readonly molarMass: number;
  /** At constant pressure, in J/(kg K). That at constant volume is R/M less. */
  readonly specificHeat: number;
}

/** A vapour in a gas. Its fraction is always one of mass. */
export interface GasMixture {
  readonly gas: GasComponent;
  readonly vapor: GasComponent;
  /** In Pa s. */
  readonly dynamicViscosity: number;
  /** In W/(m K). */
  readonly thermalConductivity: number;
  /** Fick's binary diffusivity, in m²/s. */
  readonly diffusivity: number;
  /** α in k_T = α x (1 - x), for the mole fraction x. Above 0, vapour drifts to the cold. */
  readonly thermalDiffusionFactor?: number;
}

/** A mixture as kernels see it. Pairs hold the gas's value and then the vapour's. */
export interface Properties {
  /** R/M, in J/(kg K). */
  readonly gasConstants: readonly number[];
  readonly specificHeats: readonly number[];
  readonly viscosity: number;
  readonly conductivity: number;
  readonly diffusivity: number;
  readonly thermalDiffusion: number;
}

export function propertiesOf(mixture: GasMixture): Properties {
  requireKnownKeys("mixture", mixture, [
    ...["gas", "vapor", "dynamicViscosity", "thermalConductivity"],
    ...["diffusivity", "thermalDiffusionFactor"],
  ]);
  const { dynamicViscosity, thermalConductivity, diffusivity } = mixture;
  const { thermalDiffusionFactor = 0 } = mixture;
  requirePositive({ dynamicViscosity });
  requireNonNegative({ thermalConductivity, diffusivity });
  if (!Number.isFinite(thermalDiffusionFactor)) {
    throw new RangeError(`thermalDiffusionFactor must be a number, not ${thermalDiffusionFactor}`);
  }
  const components = [checked("gas", mixture.gas), checked("vapor", mixture.vapor)];
  return {
    gasConstants: components.map(({ molarMass }) => molarGasConstant / molarMass),
    specificHeats: components.map(({ specificHeat }) => specificHeat),
    viscosity: dynamicViscosity,
    conductivity: thermalConductivity,
    diffusivity,
    thermalDiffusion: thermalDiffusionFactor,
  };
}

function checked(name: string, component: GasComponent): GasComponent {
  requireKnownKeys(`mixture.${name}`, component, ["molarMass", "specificHeat"]);
  const { molarMass, specificHeat } = component;
  requirePositive({ molarMass, specificHeat }, ` of the ${name}`);
  if (specificHeat > molarGasConstant / molarMass) return component;
  throw new RangeError(
    `specificHeat of the ${name} is ${specificHeat} J/(kg K), but must exceed R/M = ` +
      `${(molarGasConstant / molarMass).toFixed(1)}; give the value at constant pressure`,
  );
}

/** The mixture's value of a property that adds up by mass. */
export const blend = (pair: readonly number[], fraction: number): number =>
  pair[0] + fraction * (pair[1] - pair[0]);

/** c = √(κ R T / M), in m/s. */
export function soundSpeed(mixture: Properties, temperature: number, fraction: number): number {
  const [r, heat] = [blend(mixture.gasConstants, fraction), blend(mixture.specificHeats, fraction)];
  return Math.sqrt((heat / (heat - r)) * r * temperature);
}

export interface GasState {
  readonly density: number;
  readonly pressure: number;
  readonly temperature: number;
  readonly fraction: number;
}

/**
 * The diffusive fluxes of vapour and energy from `a` to `b`, times their distance:
 *
 *     j = -ρ D [∇X + X (1 - X) ((M_g - M_n)/M ∇ln p + α ∇ln T)]
 *     Q = -λ ∇T + (c_p,n - c_p,g + α R M/(M_g M_n)) T j
 *
 * Pártl et al. (2016) have D_gn = -D M_g M_n / M², which is negative, and a diffusion velocity that
 * is singular in clean air. Their Q takes one κ for both gases, where this has each one's enthalpy.
 */
export const diffusion = portable(
  { blend },
  ({ blend }) =>
    (mixture: Properties, a: GasState, b: GasState): number[] => {
      const [gas, vapor] = mixture.gasConstants;
      const fraction = 0.5 * (a.fraction + b.fraction);
      const temperature = 0.5 * (a.temperature + b.temperature);
      const r = blend(mixture.gasConstants, fraction);
      const warming = b.temperature - a.temperature;
      const compression = (2 * (b.pressure - a.pressure)) / (a.pressure + b.pressure);
      const drift =
        r * (1 / gas - 1 / vapor) * compression +
        (mixture.thermalDiffusion * warming) / temperature;
      const force = b.fraction - a.fraction + fraction * (1 - fraction) * drift;
      const flux = -0.5 * (a.density + b.density) * mixture.diffusivity * force;
      const dufour = (mixture.thermalDiffusion * gas * vapor) / r;
      const carried = mixture.specificHeats[1] - mixture.specificHeats[0] + dufour;
      return [flux, carried * temperature * flux - mixture.conductivity * warming];
    },
);
