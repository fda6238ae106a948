import { quantityAt } from "@tenel/time-stepping";
import type { Line } from "../line/line-model.ts";
import type { LineState } from "../line/line-state.ts";
import { areaOf, type Friction, resistanceOf } from "./friction.ts";
import type { Pipe } from "./options.ts";

/** Van Leer's mean of two differences, which makes no new extremes. */
const limited = (a: number, b: number): number => (a * b > 0 ? (2 * a * b) / (a + b) : 0);

/** What warms the gas in a pipe at constant pressure: its flow, throttling and the surroundings. */
export class PipeHeat {
  /** ∂T/∂t at each node, in K/s. */
  readonly warming: Float64Array;
  readonly #pipe: Pipe;
  readonly #line: Line;
  readonly #slopes: Float64Array;
  /** Heat exchange, as a flow of gas for each metre, in kg/(m s). */
  readonly #exchange: number;
  readonly #area: number;

  constructor(pipe: Pipe, line: Line) {
    this.#pipe = pipe;
    this.#line = line;
    this.warming = new Float64Array(line.nodes.length);
    this.#slopes = new Float64Array(line.nodes.length);
    this.#area = areaOf(pipe);
    this.#exchange =
      (pipe.heatTransferCoefficient * Math.PI * pipe.diameter) / line.fluid.specificHeat;
  }

  /** The rate, in 1/s, at which a node's temperature follows others. It limits an explicit step. */
  stiffness(flow: number, density: number): number {
    return ((2 * flow) / this.#line.nodes[1] + this.#exchange) / (this.#area * density);
  }

  evaluate(state: LineState, friction: Friction, time: number): void {
    const { nodes, ends, fluid } = this.#line;
    const { temperature: T, flows, density, expansion } = state;
    const [h, last, slopes] = [nodes[1], nodes.length - 1, this.#slopes];
    const throttle = resistanceOf(this.#pipe) / (2 * fluid.specificHeat);
    slopes[0] = T[1] - T[0];
    slopes[last] = T[last] - T[last - 1];
    for (let i = 1; i < last; i++) slopes[i] = limited(T[i] - T[i - 1], T[i + 1] - T[i]);
    for (let i = 0; i <= last; i++) {
      const end = i === 0 ? ends[0] : i === last ? ends[1] : undefined;
      let flow = (flows[i] + flows[i + 1]) / 2;
      if (end) flow = end.holdsPressure ? flows[Math.max(i, 1)] : end.flow;
      const [rate, way] = [Math.abs(flow), flow > 0 ? 1 : -1];
      const ambient = quantityAt(this.#pipe.ambientTemperature, nodes[i], 0, 0, time);
      let gain =
        this.#exchange * (ambient - T[i]) -
        (throttle * (expansion[i] - 1) * rate ** 3) / (density[i] * density[i]);
      const from = i - way;
      if (end && (from < 0 || from > last)) {
        // The node lies on the boundary, so a brisk flow brings it to the entering temperature.
        if (rate > friction.creepingFlow) gain = 0;
        gain += (2 * rate * (end.temperature - T[i])) / h;
      } else {
        gain += (rate * (T[from] - T[i] + (way * (slopes[from] - slopes[i])) / 2)) / h;
      }
      this.warming[i] = gain / (this.#area * density[i]);
    }
  }
}
