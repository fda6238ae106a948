import { brief } from "../gas-flow-error.ts";
import type { Line, LineScheme, Step } from "../line/line-model.ts";
import type { LineState, Setback } from "../line/line-state.ts";
import { Friction, resistanceOf } from "./friction.ts";
import type { GasPipelineOptions } from "./options.ts";
import { PipeHeat } from "./pipe-heat.ts";

/** Where gas is drawn, this share of the first pressure counts as none: steps shrink with it. */
const emptyShare = 1e-3;
/** A c_p/c_V that counts as infinite, for the same reason. */
const greatestHeatRatio = 20;
/** Of a pressure in a step that the flow decides, as a share of it. */
const greatestChange = 2e-3;

/**
 * The asymmetric explicit sweeps of Radchenko and Krivoshein (1969). A sweep takes the new pressures
 * on the side that it comes from, with the weight σ, which leaves one quadratic for each node. We
 * keep zT inside the difference of p², so that a steady flow is the same at every node.
 */
export class PipeScheme implements LineScheme {
  readonly #options: GasPipelineOptions;
  readonly #line: Line;
  readonly #heat: PipeHeat;
  readonly #friction: Friction;
  readonly #emptyPressure: number;
  /** Between each two nodes: the drag over the fall of p². */
  readonly #conductances: Float64Array;
  /** By node: ∂ln ρ/∂ln p at constant entropy, which is the paper's Δ. */
  readonly #softness: Float64Array;
  /** By node: the difference of the drags on its two sides that raises its pressure by 1 Pa/s. */
  readonly #inertia: Float64Array;
  readonly #drives: Float64Array;
  readonly #loads: Float64Array;
  readonly #otherSweep: Float64Array;

  /** The pressure and the temperature are typical ones. */
  constructor(options: GasPipelineOptions, line: Line, pressure: number, temperature: number) {
    const { length } = line.nodes;
    const { density } = line.fluid.properties(pressure, temperature);
    this.#options = options;
    this.#line = line;
    this.#heat = new PipeHeat(options.pipe, line);
    this.#friction = new Friction(options.pipe, pressure, density);
    this.#emptyPressure = emptyShare * pressure;
    this.#conductances = new Float64Array(length - 1);
    this.#softness = new Float64Array(length);
    this.#inertia = new Float64Array(length);
    this.#drives = new Float64Array(length);
    this.#loads = new Float64Array(length);
    this.#otherSweep = new Float64Array(length);
  }

  check(state: LineState): Setback | undefined {
    const setback = state.evaluate();
    if (setback) return setback;
    for (let i = 0; i < state.pressure.length; i++) {
      if (this.#softnessAt(state, i) > state.compression[i] / greatestHeatRatio) continue;
      return state.unphysical(i, "the specific heat at constant volume falls to zero");
    }
    return undefined;
  }

  prepare(state: LineState): number {
    const { pressure: p, density, flows, compression } = state;
    const { weight = 1, timeStep, pipe } = this.#options;
    const cells = p.length - 1;
    const conductances = this.#conductances;
    const resistance = resistanceOf(pipe) * this.#line.nodes[1];
    for (let i = 0; i < cells; i++) {
      conductances[i] = 2 / (resistance * (p[i] / density[i] + p[i + 1] / density[i + 1]));
      flows[i + 1] = this.#friction.flow(conductances[i] * (p[i] * p[i] - p[i + 1] * p[i + 1]));
    }
    // Of the times h²/D in which the pressure diffuses across a cell.
    let [least, sum] = [Infinity, 0];
    let stiffness = 0;
    for (let i = 0; i <= cells; i++) {
      this.#softness[i] = this.#softnessAt(state, i);
      const isEnd = i === 0 || i === cells;
      const [a, b] = [flows[i], flows[i + 1]];
      const slope = isEnd ? this.#friction.secant(a, b) : this.#friction.slope(a, b);
      this.#inertia[i] = slope * this.#storage(state, i);
      const sides = (i > 0 ? conductances[i - 1] : 0) + (i < cells ? conductances[i] : 0);
      const crossing = this.#inertia[i] / (p[i] * sides);
      least = Math.min(least, crossing);
      sum += crossing;
      const flow = Math.max(i > 0 ? Math.abs(a) : 0, i < cells ? Math.abs(b) : 0);
      const rate = (this.#heat.stiffness(flow, density[i]) * compression[i]) / this.#softness[i];
      stiffness = Math.max(stiffness, rate);
    }
    const mean = sum / (cells + 1);
    // At σ = 1 any step is stable, but a sweep carries news against its way by one cell a step.
    const reach = (mean * cells) / 2;
    const chosen = timeStep ?? (mean * Math.sqrt(cells)) / 3;
    return Math.min(chosen, reach, (0.45 * least) / (1 - weight), 0.8 / stiffness);
  }

  advance(now: LineState, next: LineState, step: Step): Setback | undefined {
    const { sweeps = "averaged" } = this.#options;
    const { pressure, temperature, flows } = next;
    const { length } = step;
    const last = pressure.length - 1;
    this.#heat.evaluate(now, this.#friction, step.start + length / 2);
    const isBackward = sweeps === "backward" || (sweeps === "alternating" && step.index % 2 === 1);
    this.#balance(now, length);
    this.#sweep(now.pressure, pressure, isBackward ? -1 : 1);
    if (sweeps === "averaged") {
      this.#sweep(now.pressure, this.#otherSweep, -1);
      for (let i = 0; i <= last; i++) pressure[i] = (pressure[i] + this.#otherSweep[i]) / 2;
    }
    const emptied = this.#findEmptied(pressure);
    if (emptied) return emptied;
    const { specificHeat } = this.#line.fluid;
    for (let i = 0; i <= last; i++) {
      const rise = pressure[i] - now.pressure[i];
      const compressing = (now.expansion[i] * rise) / (now.density[i] * specificHeat);
      temperature[i] = now.temperature[i] + compressing + length * this.#heat.warming[i];
    }
    flows[1] = this.#meanFlow(now, pressure, 0);
    flows[last] = this.#meanFlow(now, pressure, last - 1);
    return this.check(next);
  }

  /** The friction of a step is that of its start, so a jump at a boundary needs short ones. */
  isTooCoarse({ pressure: before }: LineState, { pressure }: LineState): boolean {
    if (this.#options.timeStep !== undefined) return false;
    for (let i = 1; i < pressure.length - 1; i++) {
      if (Math.abs(pressure[i] - before[i]) > greatestChange * before[i]) return true;
    }
    return false;
  }

  /** The balance of each node at the old pressures, which both sweeps share. */
  #balance(now: LineState, length: number): void {
    const { pressure: p, flows, temperature, expansion } = now;
    const [inlet, outlet] = this.#line.ends;
    const friction = this.#friction;
    const last = p.length - 1;
    let before = friction.drag(inlet.flow);
    for (let i = 0; i <= last; i++) {
      const after = friction.drag(i < last ? flows[i + 1] : outlet.flow);
      let inertia = this.#inertia[i];
      if (i === 0) inertia = friction.secant(inlet.flow, flows[1]) * this.#storage(now, i);
      if (i === last) inertia = friction.secant(flows[i], outlet.flow) * this.#storage(now, i);
      const heating = (expansion[i] * this.#heat.warming[i]) / (this.#softness[i] * temperature[i]);
      this.#drives[i] = before - after + inertia * p[i] * heating;
      this.#loads[i] = inertia / length;
      before = after;
    }
  }

  /**
   * Solves load · (new − old) + implicit · (new² − old²) = drive, node by node, into `target`. Zero
   * stands for a pressure that would not be positive.
   */
  #sweep(p: Float64Array, target: Float64Array, way: number): void {
    const { weight = 1 } = this.#options;
    const { ends } = this.#line;
    const last = p.length - 1;
    for (let count = 0, i = way > 0 ? 0 : last; count <= last; count++, i += way) {
      const end = i === 0 ? ends[0] : i === last ? ends[1] : undefined;
      if (end?.holdsPressure) {
        target[i] = end.pressure;
        continue;
      }
      const other = count > 0 ? i - way : i + way;
      const load = this.#loads[i];
      let drive = this.#drives[i];
      let implicit = weight * this.#conductances[Math.min(i, other)];
      if (count > 0) {
        drive += implicit * (target[other] * target[other] - p[other] * p[other]);
      } else {
        // The paper is silent on a given flow. Alone, the first node would be unstable if explicit
        // and would store too much if implicit, so it is solved together with the second.
        const share = implicit / (implicit + this.#loads[other] / (2 * p[other]));
        drive += share * this.#drives[other];
        implicit *= 1 - share;
      }
      const known = drive + (implicit * p[i] + load) * p[i];
      // This form of the root holds at σ = 0 too.
      const root = (2 * known) / (load + Math.sqrt(load * load + 4 * implicit * known));
      target[i] = known <= 0 ? 0 : root;
    }
  }

  #findEmptied(pressure: Float64Array): Setback | undefined {
    const [inlet, outlet] = this.#line.ends;
    const last = pressure.length - 1;
    const remedy = "ask for a lower massRate, or hold a pressure there instead";
    for (const [node, drawn] of [
      [0, -inlet.flow],
      [last, outlet.flow],
    ]) {
      if (!(drawn > 0 && pressure[node] < this.#emptyPressure)) continue;
      const reason = `the pressure falls to zero, so the pipe cannot deliver ${brief(drawn)} kg/s`;
      return { node, reason, remedy };
    }
    return undefined;
  }

  /** Between a node and the next, during a step. */
  #meanFlow(now: LineState, pressure: Float64Array, node: number): number {
    const drag = this.#conductances[node] * (pressure[node] ** 2 - pressure[node + 1] ** 2);
    return (now.flows[node + 1] + this.#friction.flow(drag)) / 2;
  }

  #softnessAt(state: LineState, i: number): number {
    const heat = state.density[i] * this.#line.fluid.specificHeat * state.temperature[i];
    return state.compression[i] - (state.pressure[i] * state.expansion[i] ** 2) / heat;
  }

  /** The mass that raises a node's pressure by 1 Pa. */
  #storage({ density, pressure }: LineState, i: number): number {
    return (this.#line.volumes[i] * density[i] * this.#softness[i]) / pressure[i];
  }
}
