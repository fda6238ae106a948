import { Reduction } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  type KernelArray,
  portable,
  type Resource,
  requireChoice,
  requireF64,
  requireOneRank,
} from "@tenel/device";
import type { Field } from "@tenel/time-stepping";
import { brief, GasFlowError } from "../gas-flow-error.ts";

export function requireSuitable(device: Device, model: string): void {
  requireOneRank(device, model);
  requireF64(device, model, "millipascals drive a flow on top of a whole atmosphere");
}

const units = { pressure: "Pa", temperature: "K", vaporFraction: "", density: "kg/m³" };

export const gasFieldNames: readonly string[] = [...Object.keys(units), "velocity"];

export type GasArrays<Values> = Readonly<Record<keyof typeof units, Values>> & {
  readonly velocity: readonly Values[];
};

/** Solvers leave a fraction this far outside its range. */
const slack = 1e-8;

const isUnsound = portable({ slack }, ({ slack }) => (i: number, gas: GasArrays<KernelArray>) => {
  const [pressure, density, fraction] = [gas.pressure[i], gas.density[i], gas.vaporFraction[i]];
  const square = gas.velocity[0][i] ** 2 + gas.velocity[1][i] ** 2;
  const isPositive = density > 0 && gas.temperature[i] > 0 && density * square < pressure;
  const isBounded = pressure + density + gas.temperature[i] < Infinity;
  return isPositive && isBounded && fraction >= -slack && fraction <= 1 + slack ? 0 : 1;
});

/** The fields of a layer of gas, and the check that a gas can have them. */
export class GasFields implements Resource {
  readonly arrays: GasArrays<DeviceArray>;
  readonly #layer: string;
  readonly #position: Field["position"];
  readonly #remedy: string;
  readonly #counter: Reduction<"sum">;

  constructor(
    device: Device,
    length: number,
    { layer, position, remedy }: { layer: string; position: Field["position"]; remedy: string },
  ) {
    const allocate = (): DeviceArray => device.allocate("f64", length);
    this.arrays = {
      pressure: allocate(),
      temperature: allocate(),
      vaporFraction: allocate(),
      density: allocate(),
      velocity: [allocate(), allocate()],
    };
    this.#layer = layer;
    this.#position = position;
    this.#remedy = remedy;
    this.#counter = new Reduction(device, "f64", "sum");
  }

  field(name: string): Field {
    requireChoice("the field", name, gasFieldNames);
    const shared = { position: this.#position, remedy: this.#remedy };
    if (name === "velocity") return { components: this.arrays.velocity, unit: "m/s", ...shared };
    const key = name as keyof typeof units;
    return { components: [this.arrays[key]], unit: units[key], ...shared };
  }

  /** Throws a `GasFlowError` at the worst place of the first fault. */
  async check(time: number): Promise<void> {
    const { arrays } = this;
    if ((await this.#counter.read(arrays.density.length, isUnsound, arrays)) === 0) return;
    const read = (name: string): Promise<ArrayLike<number>[]> =>
      Promise.all(this.field(name).components.map((component) => component.read()));
    const [[pressure], [temperature], [fraction], [density], [u, v]] = await Promise.all(
      gasFieldNames.map(read),
    );
    const speed = Array.from(u, (along, i) => Math.hypot(along, v[i]));
    const faults: [string, ArrayLike<number>, string, (i: number) => number][] = [
      ["density", density, " kg/m³", (i) => -density[i]],
      ["temperature", temperature, " K", (i) => -temperature[i]],
      ["pressure", pressure, " Pa", (i) => -pressure[i]],
      ["vapour fraction", fraction, "", (i) => Math.max(-fraction[i], fraction[i] - 1) - slack],
      ["speed", speed, " m/s, too fast", (i) => density[i] * speed[i] ** 2 - pressure[i]],
    ];
    for (const [name, values, unit, excess] of faults) {
      const scores = Array.from(values, (value, i) => (Number.isFinite(value) ? excess(i) : NaN));
      const index = worstIndex(scores);
      if (scores[index] < 0) continue;
      throw this.stop(time, index, `${name} is ${brief(values[index])}${unit}`);
    }
  }

  /** `fault` completes "the air's …". */
  stop(time: number, index: number, fault: string): GasFlowError {
    const [position, reason] = [this.#position(index), `the ${this.#layer}'s ${fault}`];
    return new GasFlowError({ time, position, reason, remedy: this.#remedy });
  }

  dispose(): void {
    for (const array of Object.values(this.arrays).flat()) array.dispose();
    this.#counter.dispose();
  }
}

/** Of the first NaN, or else of the largest value. */
export function worstIndex(values: ArrayLike<number>): number {
  let worst = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) return i;
    if (values[i] > values[worst]) worst = i;
  }
  return worst;
}
