import type { GasBalance } from "@tenel/gas-flow";
import type { Profiles } from "./profiles.ts";
import type { LineInput } from "./schema.ts";

/** Over all samples of a run. */
export interface Extremes {
  readonly coldest: number;
  /** In a pipe: the speed of the gas over its isothermal speed of sound. */
  readonly mach: number;
}

export const noExtremes: Extremes = { coldest: Number.MAX_VALUE, mach: 0 };

/** The imbalance that earns a warning: as a share of the mass that moved, and of all mass. */
const notable = { moved: 0.01, all: 1e-3 };
const greatestMach = 0.3;

export function widen(before: Extremes, input: LineInput, profiles: Profiles): Extremes {
  const { pressure, temperature, density, massRate } = profiles;
  const area = "pipe" in input ? (Math.PI * input.pipe.diameter ** 2) / 4 : Infinity;
  const machs = massRate.map((rate, i) => rate / (area * Math.sqrt(pressure[i] * density[i])));
  return {
    coldest: temperature.reduce((a, b) => Math.min(a, b), before.coldest),
    mach: machs.reduce((a, b) => Math.max(a, Math.abs(b)), before.mach),
  };
}

export function lineWarnings(input: LineInput, balance: GasBalance, extremes: Extremes): string[] {
  const warnings: string[] = [];
  const { mass, initialMass, outflow, imbalance } = balance;
  const moved = Math.max(...[mass - initialMass, ...Object.values(outflow)].map(Math.abs));
  const isPipe = "pipe" in input;
  if (Math.abs(imbalance) > Math.max(notable.moved * moved, (isPipe ? notable.all : 1e-9) * mass)) {
    const remedy = isPipe
      ? "use averaged sweeps and a shorter time.step, or none"
      : "use solver.scheme: conservative";
    warnings.push(
      `the mass balance is off by ${Math.abs(imbalance).toPrecision(3)} kg, where ` +
        `${moved.toPrecision(3)} kg moved; ${remedy}`,
    );
  }
  if (extremes.mach > greatestMach) {
    warnings.push(
      `the gas reaches ${extremes.mach.toPrecision(2)} times the speed of sound, and the model ` +
        `leaves out its inertia; trust it up to about ${greatestMach}`,
    );
  }
  if (extremes.coldest < (input.fluid.criticalPoint?.temperature ?? 0)) {
    warnings.push(
      `the gas cools to ${extremes.coldest.toPrecision(4)} K, below its critical temperature, ` +
        "where its z does not hold and it may condense; keep it warmer",
    );
  }
  return warnings;
}
