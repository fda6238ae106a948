import type { GasBalance } from "@tenel/gas-flow";
import type { Ends } from "./check.ts";
import type { LineFlow, Profiles } from "./profiles.ts";
import { massAsked } from "./schedule.ts";
import type { LineInput } from "./schema.ts";

/** Over all samples of a run. */
export interface Extremes {
  readonly coldest: number;
  readonly greatestPressure: number;
  /** In a pipe: the speed of the gas over its isothermal speed of sound. */
  readonly mach: number;
}

export const noExtremes: Extremes = { coldest: Number.MAX_VALUE, greatestPressure: 0, mach: 0 };

/** The imbalance that earns a warning: as a share of the mass that moved, and of all mass. */
const notable = { moved: 0.01, all: 1e-3 };
const greatestMach = 0.3;
/** Over the critical pressure. Beyond it z nears 0.1 p/p_c, so the density all but stops rising. */
const greatestReducedPressure = 10;

export function widen(before: Extremes, input: LineInput, profiles: Profiles): Extremes {
  const { pressure, temperature, density, massRate } = profiles;
  const area = "pipe" in input ? (Math.PI * input.pipe.diameter ** 2) / 4 : Infinity;
  const machs = massRate.map((rate, i) => rate / (area * Math.sqrt(pressure[i] * density[i])));
  return {
    coldest: temperature.reduce((a, b) => Math.min(a, b), before.coldest),
    greatestPressure: pressure.reduce((a, b) => Math.max(a, b), before.greatestPressure),
    mach: machs.reduce((a, b) => Math.max(a, Math.abs(b)), before.mach),
  };
}

export function balanceWarnings(input: LineInput, balance: GasBalance): string[] {
  const { mass, initialMass, outflow, imbalance } = balance;
  const moved = Math.max(...[mass - initialMass, ...Object.values(outflow)].map(Math.abs));
  const isPipe = "pipe" in input;
  const allowed = Math.max(notable.moved * moved, (isPipe ? notable.all : 1e-9) * mass);
  if (Math.abs(imbalance) <= allowed) return [];
  const remedy = isPipe
    ? "use averaged sweeps, more cells, and a shorter time.step or none"
    : "use solver.scheme: conservative";
  return [
    `the mass balance is off by ${Math.abs(imbalance).toPrecision(3)} kg, where ` +
      `${moved.toPrecision(3)} kg moved; ${remedy}`,
  ];
}

/** Of steps that are too long to follow a `massRate`. */
export function rateWarnings(input: LineInput, ends: Ends, model: LineFlow): string[] {
  const { outflow } = model.massBalance();
  const key = "pipe" in input || !input.time.control ? "time.step" : "time.control.maxStep";
  return ends.flatMap((end) => {
    const [name] = end;
    const asked = massAsked(input, end, model.time);
    const passed = name === "inlet" || name === "outer" ? -outflow[name] : outflow[name];
    if (!asked || Math.abs(passed - asked.net) <= notable.moved * asked.gross) return [];
    return (
      `boundaries.${name}.massRate asks for ${asked.net.toPrecision(3)} kg, but the steps are too ` +
      `long to follow it, and passed ${passed.toPrecision(3)} kg; give a shorter ${key}`
    );
  });
}

/** Of states in which the model does not hold. */
export function rangeWarnings({ fluid }: LineInput, extremes: Extremes): string[] {
  const warnings: string[] = [];
  const { pressure = Infinity, temperature = 0 } = fluid.criticalPoint ?? {};
  if (extremes.mach > greatestMach) {
    warnings.push(
      `the gas reaches ${extremes.mach.toPrecision(2)} times the speed of sound, and the model ` +
        `leaves out its inertia; trust it up to about ${greatestMach}`,
    );
  }
  if (extremes.coldest < temperature) {
    warnings.push(
      `the gas cools to ${extremes.coldest.toPrecision(4)} K, below its critical temperature, ` +
        "where its z does not hold and it may condense; keep it warmer",
    );
  }
  if (extremes.greatestPressure > greatestReducedPressure * pressure) {
    warnings.push(
      `the pressure reaches ${extremes.greatestPressure.toPrecision(3)} Pa, and beyond ` +
        `${greatestReducedPressure} times the critical one this z makes a gas too stiff; keep it ` +
        "lower, or give the library's RealGas a z of your own",
    );
  }
  return warnings;
}
