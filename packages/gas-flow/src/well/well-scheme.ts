import { BandedLU } from "@tenel/sparse-solvers";
import { brief } from "../gas-flow-error.ts";
import type { End } from "../line/end.ts";
import type { LineScheme, Step } from "../line/line-model.ts";
import type { LineState, Setback } from "../line/line-state.ts";
import type { GasWellOptions } from "./options.ts";
import type { Rings } from "./rings.ts";

const mostIterations = 40;
/** The relative change of an iteration at which a step has converged. */
const tolerance = 1e-10;

/**
 * The implicit steps of Vasil'ev and Ammosov (2025): the pressure, then the heat that the gas
 * carries and its expansion takes, then conduction. The linearized scheme takes the three once, with
 * the old coefficients. The conservative one repeats them, with Newton's method for the pressure, and
 * joins the last two: in a long step, conduction alone would warm the cold zone at the well.
 */
export class WellScheme implements LineScheme {
  readonly #options: GasWellOptions;
  readonly #rings: Rings;
  readonly #ends: readonly [End, End];
  /** The flow between two nodes over their density and their difference of pressure. */
  readonly #conductances: Float64Array;
  readonly #diagonals: readonly Float64Array[];
  readonly #right: Float64Array;

  constructor(options: GasWellOptions, rings: Rings, ends: readonly [End, End]) {
    this.#options = options;
    this.#rings = rings;
    this.#ends = ends;
    const mobility = options.reservoir.permeability / options.dynamicViscosity;
    this.#conductances = rings.shapeFactors.map((factor) => mobility * factor);
    this.#diagonals = [0, 1, 2].map(() => new Float64Array(rings.nodes.length));
    this.#right = new Float64Array(rings.nodes.length);
  }

  check(state: LineState): Setback | undefined {
    const setback = state.evaluate();
    if (setback) return setback;
    const { fluid, reservoir } = this.#options;
    const ofGas = (density: number): number => reservoir.porosity * density * fluid.specificHeat;
    const node = state.density.findIndex((each) => ofGas(each) > reservoir.volumetricHeatCapacity);
    if (node < 0) return undefined;
    const alone = `${brief(ofGas(state.density[node]))} J/(m³ K)`;
    const fault = `the gas alone takes ${alone}, which is more than the rock with its gas`;
    return { ...state.unphysical(node, fault), remedy: "raise volumetricHeatCapacity" };
  }

  prepare(state: LineState, steps: number): number {
    const { timeStep, timeStepGrowth = 1, maxTimeStep = 1e12 } = this.#options;
    this.#findFlows(state, state);
    return Math.min(timeStep * timeStepGrowth ** steps, maxTimeStep);
  }

  advance(now: LineState, next: LineState, { length }: Step): Setback | undefined {
    const isLinear = this.#options.scheme === "linearized";
    const { pressure, temperature } = next;
    const scale = now.pressure.reduce((a, b) => Math.max(a, b));
    pressure.set(now.pressure);
    temperature.set(now.temperature);
    let worst = { node: 0, change: 0 };
    for (let iteration = 0; iteration < mostIterations; iteration++) {
      const known = iteration === 0 ? now : next;
      const rise = this.#solvePressure(now, known, length, isLinear);
      for (let i = 0; i < rise.length; i++) pressure[i] += rise[i];
      if (!pressure.every((p) => p > 0)) return this.#exhaustion(pressure);
      this.#findFlows(next, known);
      this.#assembleConvection(now, next, known, length);
      if (!isLinear) this.#addConduction();
      const heated = isLinear ? this.#conductApart(this.#solve(), length) : this.#solve();
      worst = { node: 0, change: 0 };
      for (let node = 0; node < rise.length; node++) {
        const warming = heated[node] / temperature[node] - 1;
        const change = Math.max(Math.abs(rise[node]) / scale, Math.abs(warming));
        if (change > worst.change) worst = { node, change };
      }
      temperature.set(heated);
      const setback = this.check(next);
      if (setback || isLinear || worst.change < tolerance) return setback;
    }
    const { node } = worst;
    const at = `${brief(pressure[node])} Pa and ${brief(temperature[node])} K`;
    const remedy = "check the data of the fluid there, or ask for a lower rate";
    return { node, reason: `even the shortest step does not converge, at ${at}`, remedy };
  }

  isTooCoarse(now: LineState, next: LineState): boolean {
    const { maxPressureChange = Infinity } = this.#options;
    return next.pressure.some((p, i) => Math.abs(p - now.pressure[i]) > maxPressureChange);
  }

  /** Darcy's law, with the pressures of one state and the densities of another. */
  #findFlows({ pressure, flows }: LineState, { density }: LineState): void {
    for (let i = 0; i < this.#conductances.length; i++) {
      const mean = (density[i] + density[i + 1]) / 2;
      flows[i + 1] = this.#conductances[i] * mean * (pressure[i] - pressure[i + 1]);
    }
  }

  /** The correction to the known pressures that balances the mass of each ring. */
  #solvePressure(
    now: LineState,
    known: LineState,
    length: number,
    isLinear: boolean,
  ): Float64Array {
    const [lower, middle, upper] = this.#diagonals;
    const right = this.#right;
    const { pressure: p, density, compression } = known;
    // The published scheme takes ∂ρ/∂t for (ρ/p) ∂p/∂t, which is how it loses mass.
    const slope = (i: number): number => ((isLinear ? 1 : compression[i]) * density[i]) / p[i];
    for (let i = 0; i < p.length; i++) {
      const pores = (this.#options.reservoir.porosity * this.#rings.volumes[i]) / length;
      middle[i] = pores * slope(i);
      right[i] = pores * (now.density[i] - density[i]);
    }
    for (let i = 0; i < p.length - 1; i++) {
      const conductance = this.#conductances[i];
      const mean = (density[i] + density[i + 1]) / 2;
      const drop = p[i] - p[i + 1];
      const lever = isLinear ? 0 : drop / 2;
      const byInner = conductance * (mean + lever * slope(i));
      const byOuter = conductance * (lever * slope(i + 1) - mean);
      middle[i] += byInner;
      upper[i] = byOuter;
      lower[i + 1] = -byInner;
      middle[i + 1] -= byOuter;
      right[i] -= conductance * mean * drop;
      right[i + 1] += conductance * mean * drop;
    }
    for (const [side, end] of this.#ends.entries()) {
      const i = side * (p.length - 1);
      right[i] += (1 - 2 * side) * end.flow;
      if (!end.holdsPressure) continue;
      lower[i] = upper[i] = 0;
      right[i] = middle[i] * (end.pressure - p[i]);
    }
    return this.#solve();
  }

  /** Upwind: a ring gets the gas of its neighbour, cooled by the drop of pressure between them. */
  #assembleConvection(now: LineState, next: LineState, known: LineState, length: number): void {
    const [lower, middle, upper] = this.#diagonals;
    const right = this.#right;
    const { fluid, reservoir } = this.#options;
    const { pressure: p, flows } = next;
    const { expansion, density } = known;
    lower.fill(0);
    upper.fill(0);
    for (let i = 0; i < p.length; i++) {
      const volume = this.#rings.volumes[i] / length;
      const work = volume * reservoir.porosity * expansion[i] * (p[i] - now.pressure[i]);
      middle[i] = volume * reservoir.volumetricHeatCapacity;
      right[i] = middle[i] * now.temperature[i] + work;
    }
    for (let i = 0; i < p.length - 1; i++) {
      const flow = Math.abs(flows[i + 1]);
      const to = flows[i + 1] > 0 ? i + 1 : i;
      middle[to] += fluid.specificHeat * flow;
      (to === i ? upper : lower)[to] = -fluid.specificHeat * flow;
      right[to] -= (flow * Math.abs(p[i] - p[i + 1]) * (expansion[to] - 1)) / density[to];
    }
    for (const [side, end] of this.#ends.entries()) {
      const i = side * (p.length - 1);
      const flow = end.holdsPressure ? flows[Math.max(i, 1)] : end.flow;
      const entering = fluid.specificHeat * Math.max(0, (1 - 2 * side) * flow);
      middle[i] += entering;
      right[i] += entering * end.temperature;
    }
  }

  /** Adds conduction between the rings, with both ends insulated. */
  #addConduction(): void {
    const [lower, middle, upper] = this.#diagonals;
    const { shapeFactors } = this.#rings;
    for (let i = 0; i < shapeFactors.length; i++) {
      const conductance = this.#options.reservoir.thermalConductivity * shapeFactors[i];
      upper[i] -= conductance;
      lower[i + 1] -= conductance;
      middle[i] += conductance;
      middle[i + 1] += conductance;
    }
  }

  /** Conduction as a stage of its own, which holds the temperatures of both ends. */
  #conductApart(temperature: Float64Array, length: number): Float64Array {
    const [lower, middle, upper] = this.#diagonals;
    const { volumes } = this.#rings;
    const last = volumes.length - 1;
    lower.fill(0);
    upper.fill(0);
    for (let i = 0; i <= last; i++) {
      middle[i] = (volumes[i] * this.#options.reservoir.volumetricHeatCapacity) / length;
    }
    const [first, final] = [middle[0], middle[last]];
    this.#right.set(middle.map((capacity, i) => capacity * temperature[i]));
    this.#addConduction();
    [middle[0], upper[0], lower[last], middle[last]] = [first, 0, 0, final];
    return this.#solve();
  }

  #solve(): Float64Array {
    return new BandedLU({ diagonals: this.#diagonals }).solve(this.#right);
  }

  #exhaustion(pressure: Float64Array): Setback {
    const node = pressure.reduce((lowest, p, i) => (p < pressure[lowest] ? i : lowest), 0);
    const rate = -this.#ends[0].flow;
    const cannot = `the well cannot deliver ${brief(rate)} kg/s, since `;
    return {
      node,
      reason: `${node === 0 && rate > 0 ? cannot : ""}the pressure falls to zero`,
      remedy: "ask for a lower massRate, or hold a pressure there instead",
    };
  }
}
