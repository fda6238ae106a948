import { brief } from "../gas-flow-error.ts";
import type { RealGas } from "../real-gas.ts";

/** Why a step cannot be taken at its length. */
export interface Setback {
  readonly node: number;
  readonly reason: string;
  readonly remedy: string;
}

/** A gas at the nodes of a line, at one time. */
export class LineState {
  readonly pressure: Float64Array;
  readonly temperature: Float64Array;
  /** Along the axis, in kg/s: through the first end, between each two nodes, and the last end. */
  readonly flows: Float64Array;
  // `evaluate` derives the rest.
  readonly density: Float64Array;
  /** ∂ln ρ/∂ln p = 1 − (p/z) ∂z/∂p. */
  readonly compression: Float64Array;
  /** −∂ln ρ/∂ln T = 1 + (T/z) ∂z/∂T. */
  readonly expansion: Float64Array;
  readonly #fluid: RealGas;

  constructor(fluid: RealGas, nodes: number) {
    this.#fluid = fluid;
    this.pressure = new Float64Array(nodes);
    this.temperature = new Float64Array(nodes);
    this.flows = new Float64Array(nodes + 1);
    this.density = new Float64Array(nodes);
    this.compression = new Float64Array(nodes);
    this.expansion = new Float64Array(nodes);
  }

  /** Finds the properties from the pressure and temperature, or a node at which no gas has them. */
  evaluate(): Setback | undefined {
    for (let node = 0; node < this.pressure.length; node++) {
      const p = this.pressure[node];
      const T = this.temperature[node];
      const gas = this.#fluid.properties(p, T);
      const z = gas.compressibilityFactor;
      this.density[node] = gas.density;
      this.compression[node] = 1 - (p * gas.factorByPressure) / z;
      this.expansion[node] = 1 + (T * gas.factorByTemperature) / z;
      if (!(p > 0 && T > 0 && p + T < Infinity)) return this.unphysical(node, "no gas exists");
      if (!(z > 0 && z < Infinity)) {
        return this.unphysical(node, `the compressibility factor is ${brief(z)}`);
      }
      if (!(this.compression[node] > 0)) {
        return this.unphysical(node, "the density does not rise with the pressure");
      }
    }
    return undefined;
  }

  unphysical(node: number, fault: string): Setback {
    const at = `${brief(this.pressure[node])} Pa and ${brief(this.temperature[node])} K`;
    return {
      node,
      reason: `the state is not physical, since at ${at} ${fault}`,
      remedy: "check the data of the fluid, and keep the flow within the range where they hold",
    };
  }
}
