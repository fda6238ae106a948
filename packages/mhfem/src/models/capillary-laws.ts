import { portable } from "@tenel/device";
import { requireInRange } from "./input-checks.ts";

/**
 * How a material holds two phases, as portable functions of the effective wetting saturation S_e
 * or of the capillary pressure p_c, in Pa. The curve must go on past S_e = 1 with a slope that is
 * not zero: a cell without the non-wetting phase would otherwise have no equation for its pressure.
 */
export interface CapillaryLaw {
  /** p_c(S_e), for any S_e above 0. */
  readonly capillaryPressure: (effectiveSaturation: number) => number;
  /** Its inverse. */
  readonly effectiveSaturation: (capillaryPressure: number) => number;
  /** -dS_e/dp_c, in 1/Pa. */
  readonly capacity: (capillaryPressure: number) => number;
  /** The relative permeabilities k_r(S_e), for S_e from 0 to 1. */
  readonly wettingPermeability: (effectiveSaturation: number) => number;
  readonly nonWettingPermeability: (effectiveSaturation: number) => number;
}

/**
 * p_c = p_d S_e^(-1/λ), with Burdine's relative permeabilities. Below the entry pressure p_d, in
 * Pa, the curve goes on along its tangent.
 */
export function brooksCorey(parameters: {
  readonly entryPressure: number;
  readonly lambda: number;
}): CapillaryLaw {
  const { entryPressure, lambda } = parameters;
  requireInRange("the entryPressure of a Brooks-Corey law", entryPressure, { above: 0 });
  requireInRange("the lambda of a Brooks-Corey law", lambda, { above: 0 });
  const scope = { entry: entryPressure, lambda };
  return {
    capillaryPressure: portable(scope, ({ entry, lambda }) => (s: number) => {
      return entry * (s < 1 ? s ** (-1 / lambda) : 1 - (s - 1) / lambda);
    }),
    effectiveSaturation: portable(scope, ({ entry, lambda }) => (p: number) => {
      return p > entry ? (p / entry) ** -lambda : 1 + lambda * (1 - p / entry);
    }),
    capacity: portable(scope, ({ entry, lambda }) => (p: number) => {
      return (lambda / entry) * Math.max(p / entry, 1) ** (-lambda - 1);
    }),
    wettingPermeability: portable(scope, ({ lambda }) => (s: number) => {
      return s ** (3 + 2 / lambda);
    }),
    nonWettingPermeability: portable(scope, ({ lambda }) => (s: number) => {
      return (1 - s) * (1 - s) * (1 - s ** (1 + 2 / lambda));
    }),
  };
}

/** From here up, van Genuchten's curve gives way to its chord, because its capacity falls to 0. */
const chordSaturation = 0.999;

/**
 * p_c = (S_e^(-1/m) - 1)^(1/n) / α with m = 1 - 1/n and α in 1/Pa, with Mualem's relative
 * permeabilities. `nonWettingExponent` is that of 1 - S_e in the second: 1/3, or often 1/2.
 */
export function vanGenuchten(parameters: {
  readonly alpha: number;
  readonly n: number;
  readonly nonWettingExponent?: number;
}): CapillaryLaw {
  const { alpha, n, nonWettingExponent: exponent = 1 / 3 } = parameters;
  requireInRange("the alpha of a van Genuchten law", alpha, { above: 0 });
  requireInRange("the n of a van Genuchten law", n, { above: 1 });
  requireInRange("the nonWettingExponent of a van Genuchten law", exponent, { from: 0 });
  const m = 1 - 1 / n;
  const knee = (chordSaturation ** (-1 / m) - 1) ** (1 / n) / alpha;
  const scope = { alpha, n, m, exponent, knee, chord: (1 - chordSaturation) / knee };
  return {
    capillaryPressure: portable(scope, ({ alpha, n, m, knee, chord }) => (s: number) => {
      return 1 - s > chord * knee ? (s ** (-1 / m) - 1) ** (1 / n) / alpha : (1 - s) / chord;
    }),
    effectiveSaturation: portable(scope, ({ alpha, n, m, knee, chord }) => (p: number) => {
      return p > knee ? (1 + (alpha * p) ** n) ** -m : 1 - chord * p;
    }),
    capacity: portable(scope, ({ alpha, n, m, knee, chord }) => (p: number) => {
      const power = (alpha * Math.max(p, knee)) ** n;
      return p > knee ? ((m * n * power) / p) * (1 + power) ** (-m - 1) : chord;
    }),
    wettingPermeability: portable(scope, ({ m }) => (s: number) => {
      return Math.sqrt(s) * (1 - (1 - s ** (1 / m)) ** m) ** 2;
    }),
    nonWettingPermeability: portable(scope, ({ m, exponent }) => (s: number) => {
      return (1 - s) ** exponent * (1 - s ** (1 / m)) ** (2 * m);
    }),
  };
}
