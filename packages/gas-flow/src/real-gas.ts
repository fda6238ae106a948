import { requireKnownKeys, requirePositive } from "@tenel/device";

/** Without a critical point or a `compressibilityFactor`, the gas is ideal. */
export interface RealGasOptions {
  /** In kg/mol. */
  readonly molarMass: number;
  /** At constant pressure, in J/(kg K). */
  readonly specificHeat: number;
  /** In Pa and K. It selects the z of Latonov and Gurevich (1969), which suits natural gas. */
  readonly criticalPoint?: { readonly pressure: number; readonly temperature: number };
  /** Your own z: a number, or a smooth function of the pressure (Pa) and the temperature (K). */
  readonly compressibilityFactor?: number | ((pressure: number, temperature: number) => number);
}

/** A gas at one pressure and temperature. */
export interface GasProperties {
  /** z. */
  readonly compressibilityFactor: number;
  /** ∂z/∂p, in 1/Pa. */
  readonly factorByPressure: number;
  /** ∂z/∂T, in 1/K. */
  readonly factorByTemperature: number;
  /** In kg/m³. */
  readonly density: number;
  /** ∂T/∂p at constant enthalpy, R T² (∂z/∂T) / (c_p p), in K/Pa. */
  readonly jouleThomsonCoefficient: number;
}

/** In J/(mol K). */
export const molarGasConstant = 8.314462618;
/** Of a central difference, relative: it balances truncation against rounding. */
const nudge = 1e-5;

/** A gas with p = z(p, T) ρ R T. */
export class RealGas {
  /** R, in J/(kg K). */
  readonly gasConstant: number;
  /** At constant pressure, in J/(kg K). */
  readonly specificHeat: number;
  readonly #options: RealGasOptions;

  constructor(options: RealGasOptions) {
    const { molarMass, specificHeat, criticalPoint, compressibilityFactor } = options;
    const keys = ["molarMass", "specificHeat", "criticalPoint", "compressibilityFactor"];
    requireKnownKeys("a real gas", options, keys);
    requirePositive({ molarMass, specificHeat });
    if (typeof compressibilityFactor === "number") requirePositive({ compressibilityFactor });
    if (criticalPoint) {
      const { pressure, temperature } = criticalPoint;
      requirePositive({ pressure, temperature }, " of criticalPoint");
      if (compressibilityFactor !== undefined) {
        throw new RangeError("criticalPoint and compressibilityFactor each give z; keep one");
      }
    }
    this.gasConstant = molarGasConstant / molarMass;
    this.specificHeat = specificHeat;
    this.#options = options;
  }

  /** At a pressure in Pa and a temperature in K. */
  properties(pressure: number, temperature: number): GasProperties {
    const [p, T] = [pressure, temperature];
    const { criticalPoint, compressibilityFactor: own = 1 } = this.#options;
    let [z, byP, byT] = [1, 0, 0];
    if (criticalPoint) {
      // z = B^(p/p_c) + 0.1 p/p_c, with B = 0.17376 ln(T/T_c) + 0.73.
      const reduced = p / criticalPoint.pressure;
      const base = 0.17376 * Math.log(T / criticalPoint.temperature) + 0.73;
      const logarithm = Math.log(base);
      const power = Math.exp(reduced * logarithm);
      z = power + 0.1 * reduced;
      byP = (power * logarithm + 0.1) / criticalPoint.pressure;
      byT = (0.17376 * reduced * power) / (base * T);
    } else if (typeof own === "number") {
      z = own;
    } else {
      z = own(p, T);
      byP = (own(p * (1 + nudge), T) - own(p * (1 - nudge), T)) / (2 * nudge * p);
      byT = (own(p, T * (1 + nudge)) - own(p, T * (1 - nudge))) / (2 * nudge * T);
    }
    return {
      compressibilityFactor: z,
      factorByPressure: byP,
      factorByTemperature: byT,
      density: p / (z * this.gasConstant * T),
      jouleThomsonCoefficient: (this.gasConstant * T * T * byT) / (this.specificHeat * p),
    };
  }
}
