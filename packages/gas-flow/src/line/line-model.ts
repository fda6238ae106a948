import { type Device, type DeviceArray, requireChoice, requireOneRank } from "@tenel/device";
import {
  type Field,
  hasReached,
  type Model,
  type ModelState,
  type Quantity,
  quantityAt,
} from "@tenel/time-stepping";
import { brief, GasFlowError } from "../gas-flow-error.ts";
import type { RealGas } from "../real-gas.ts";
import type { End } from "./end.ts";
import { LineState, type Setback } from "./line-state.ts";

/** Functions of the position along the line, which is their x. */
export interface InitialGas {
  /** In Pa. */
  readonly pressure: Quantity;
  /** In K. */
  readonly temperature: Quantity;
}

/** In kg, and by the names of the boundaries. */
export interface GasBalance {
  readonly mass: number;
  readonly initialMass: number;
  /** What has left since the start. */
  readonly outflow: Readonly<Record<string, number>>;
  readonly totalOutflow: number;
  /** During the last step, in kg/s. */
  readonly outflowRate: Readonly<Record<string, number>>;
  /** mass − initialMass + totalOutflow. */
  readonly imbalance: number;
}

/** @internal */
export interface Line {
  readonly fluid: RealGas;
  readonly nodes: Float64Array;
  /** Of the gas around each node, in m³. */
  readonly volumes: Float64Array;
  readonly ends: readonly [End, End];
  /** The name of the coordinate. */
  readonly axis: string;
  /** The sign along the axis of a positive `massRate`. */
  readonly direction: number;
}

/** @internal */
export interface Step {
  readonly start: number;
  readonly length: number;
  /** The number of steps before it. */
  readonly index: number;
}

/** What a well or a pipeline adds to a line. @internal */
export interface LineScheme {
  /** Evaluates a state, and finds a node from which the scheme cannot go on. */
  check(state: LineState): Setback | undefined;
  /** Takes a state as the present one, sets its inner flows, and gives the longest next step. */
  prepare(state: LineState, steps: number): number;
  /** Fills `next` and evaluates it. Its flows next to the ends are those during the step. */
  advance(now: LineState, next: LineState, step: Step): Setback | undefined;
  /** Whether a sound step should still be shorter, if it can be. */
  isTooCoarse(now: LineState, next: LineState): boolean;
}

const units: Readonly<Record<string, string>> = {
  pressure: "Pa",
  temperature: "K",
  density: "kg/m³",
  massRate: "kg/s",
};
/** After a step was halved, the next ones grow by this factor. */
const recovery = 1.2;

export function requireCells(cells: number): void {
  if (Number.isInteger(cells) && cells >= 2) return;
  throw new RangeError(`cells must be a whole number from 2 up, not ${cells}`);
}

/**
 * A real gas along one coordinate, computed on the host in f64. A step that fails is halved until
 * it succeeds, so a `GasFlowError` gives the time at which the flow itself fails, and leaves the
 * last sound state.
 */
export abstract class LineModel implements Model {
  readonly fieldNames: readonly string[] = Object.keys(units);
  /** Where the fields' values lie, in m. */
  readonly nodes: Float64Array;
  readonly #line: Line;
  readonly #scheme: LineScheme;
  readonly #stops: Float64Array;
  readonly #arrays: Readonly<Record<string, DeviceArray>>;
  readonly #initialMass: number;
  /** The mass that has passed each end, along the axis. */
  readonly #passed = new Float64Array(2);
  #now: LineState;
  #next: LineState;
  #time = 0;
  #steps = 0;
  #longest: number;
  #allowed = Number.MAX_VALUE;

  /** @internal */
  constructor(
    device: Device,
    line: Line,
    scheme: LineScheme,
    initial: InitialGas,
    stops: readonly number[] = [],
  ) {
    requireOneRank(device, "a well or a pipeline");
    const { nodes, fluid, ends } = line;
    this.nodes = nodes;
    this.#line = line;
    this.#scheme = scheme;
    this.#stops = Float64Array.from(stops).sort();
    const now = new LineState(fluid, nodes.length);
    this.#now = now;
    this.#next = new LineState(fluid, nodes.length);
    now.pressure.set(nodes.map((x) => quantityAt(initial.pressure, x, 0, 0, 0)));
    now.temperature.set(nodes.map((x) => quantityAt(initial.temperature, x, 0, 0, 0)));
    const setback = scheme.check(now);
    if (setback) throw this.#failure(setback);
    scheme.prepare(now, 0);
    const last = nodes.length;
    now.flows[0] = ends[0].holdsPressure ? now.flows[1] : ends[0].flow;
    now.flows[last] = ends[1].holdsPressure ? now.flows[last - 1] : ends[1].flow;
    this.#longest = scheme.prepare(now, 0);
    this.#initialMass = this.#mass();
    const type = device.choosePrecision("f64");
    const arrays = this.fieldNames.map((name) => [name, device.allocate(type, nodes.length)]);
    this.#arrays = Object.fromEntries(arrays);
  }

  get time(): number {
    return this.#time;
  }

  get steps(): number {
    return this.#steps;
  }

  get timeStep(): number {
    const stops = this.#stops;
    let [low, high] = [0, stops.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (hasReached(this.#time, stops[middle])) low = middle + 1;
      else high = middle;
    }
    return Math.min(this.#longest, this.#allowed, (stops[low] ?? Infinity) - this.#time);
  }

  step(): void {
    const [now, next] = [this.#now, this.#next];
    const shortest = Math.max(1e-7 * this.#time, 1e-9 * this.#longest);
    let length = this.timeStep;
    for (;;) {
      for (const end of this.#line.ends) end.read(this.#time, length);
      const step = { start: this.#time, length, index: this.#steps };
      const setback = this.#scheme.advance(now, next, step);
      if (setback && length <= shortest) throw this.#failure(setback);
      if (!setback && (length <= shortest || !this.#scheme.isTooCoarse(now, next))) break;
      length /= 2;
      this.#allowed = length;
    }
    this.#bookEnds(length);
    this.#allowed = Math.min(recovery * this.#allowed, Number.MAX_VALUE);
    this.#time += length;
    this.#steps++;
    [this.#now, this.#next] = [next, now];
    this.#longest = this.#scheme.prepare(next, this.#steps);
  }

  /** `pressure`, `temperature`, `density`, or `massRate`, which has the sign of the boundaries'. */
  field(name: string): Field {
    requireChoice("the field", name, this.fieldNames);
    const array = this.#arrays[name];
    array.write(name === "massRate" ? this.#massRates() : this.#now[name as "pressure"]);
    return { components: [array], unit: units[name], position: (node) => [this.nodes[node]] };
  }

  massBalance(): GasBalance {
    const [first, last] = this.#line.ends;
    const { flows } = this.#now;
    const outward = (atFirst: number, atLast: number): Record<string, number> => {
      return { [first.name]: 0 - atFirst, [last.name]: 0 + atLast };
    };
    const [mass, initialMass] = [this.#mass(), this.#initialMass];
    const totalOutflow = this.#passed[1] - this.#passed[0];
    return {
      mass,
      initialMass,
      outflow: outward(this.#passed[0], this.#passed[1]),
      totalOutflow,
      outflowRate: outward(flows[0], flows[flows.length - 1]),
      imbalance: mass - initialMass + totalOutflow,
    };
  }

  async saveState(): Promise<ModelState> {
    const arrays = Object.entries(this.#saved).map(([name, values]) => [name, values.slice()]);
    const clock = { time: this.#time, steps: this.#steps, allowedStep: this.#allowed };
    return { ...clock, ...Object.fromEntries(arrays) };
  }

  restoreState(state: ModelState): void {
    const arrays = Object.entries(this.#saved);
    if (arrays.some(([name, { length }]) => (state[name] as Float64Array)?.length !== length)) {
      throw new RangeError(`the state is not that of a gas on ${this.nodes.length - 1} cells`);
    }
    for (const [name, values] of arrays) values.set(state[name] as Float64Array);
    this.#time = state.time as number;
    this.#steps = state.steps as number;
    this.#allowed = state.allowedStep as number;
    this.#now.evaluate();
    this.#longest = this.#scheme.prepare(this.#now, this.#steps);
  }

  dispose(): void {
    for (const array of Object.values(this.#arrays)) array.dispose();
  }

  get #saved(): Record<string, Float64Array> {
    const { pressure, temperature, flows } = this.#now;
    return { pressure, temperature, flows, passed: this.#passed };
  }

  /** Where the pressure is held, the flow is what the half cell at that end does not keep. */
  #bookEnds(length: number): void {
    const { ends, volumes } = this.#line;
    const { flows, density } = this.#next;
    const last = volumes.length - 1;
    const kept = (node: number): number =>
      (volumes[node] * (density[node] - this.#now.density[node])) / length;
    flows[0] = ends[0].holdsPressure ? flows[1] + kept(0) : ends[0].flow;
    flows[last + 1] = ends[1].holdsPressure ? flows[last] - kept(last) : ends[1].flow;
    this.#passed[0] += length * flows[0];
    this.#passed[1] += length * flows[last + 1];
  }

  #massRates(): Float64Array {
    const { flows } = this.#now;
    const last = this.nodes.length - 1;
    const rates = this.nodes.map((_, node) => (flows[node] + flows[node + 1]) / 2);
    rates[0] = flows[0];
    rates[last] = flows[last + 1];
    return rates.map((rate) => 0 + this.#line.direction * rate);
  }

  #mass(): number {
    return this.#line.volumes.reduce((sum, volume, i) => sum + volume * this.#now.density[i], 0);
  }

  #failure({ node, reason, remedy }: Setback): GasFlowError {
    const x = this.nodes[node];
    const stop = { time: this.#time, position: [x], reason, remedy };
    return new GasFlowError(stop, `${this.#line.axis} = ${brief(x)} m`);
  }
}
