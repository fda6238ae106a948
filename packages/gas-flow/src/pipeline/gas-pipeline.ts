import {
  type Device,
  requireChoice,
  requireKnownKeys,
  requireNonNegative,
  requirePositive,
} from "@tenel/device";
import { quantityAt } from "@tenel/time-stepping";
import { End } from "../line/end.ts";
import { LineModel, requireCells } from "../line/line-model.ts";
import { areaOf } from "./friction.ts";
import type { GasPipelineOptions } from "./options.ts";
import { PipeScheme } from "./pipe-scheme.ts";
import { steadyFlow } from "./steady-flow.ts";

/**
 * The flow G of a real gas in a long pipe of area A, where friction far outweighs inertia:
 *
 *     A ∂ρ/∂t + ∂G/∂x = 0,  ∂p/∂x = −λ G|G| / (2 D A² ρ),
 *     A ρ c_p ∂T/∂t + G c_p (∂T/∂x − ε ∂p/∂x) = A (1 + (T/z) ∂z/∂T) ∂p/∂t + K π D (T* − T),
 *
 * where ε is the Joule-Thomson coefficient and T* the ambient temperature.
 */
export class GasPipeline extends LineModel {
  constructor(device: Device, options: GasPipelineOptions) {
    requireOptions(options);
    const { fluid, pipe, cells = 50, boundaries, stops } = options;
    requireCells(cells);
    const nodes = new Float64Array(cells + 1).map((_, i) => pipe.length * (i / cells));
    const volumes = nodes.map((_, i) => areaOf(pipe) * nodes[1] * (i % cells === 0 ? 0.5 : 1));
    const [direction, temperature] = [1, pipe.ambientTemperature];
    const endAt = (name: "inlet" | "outlet", position: number): End =>
      new End(boundaries[name], { name, position, direction, temperature });
    const ends = [endAt("inlet", 0), endAt("outlet", pipe.length)] as const;
    const initial =
      options.initial === "steady" ? steadyFlow(options, cells, ends) : options.initial;
    const line = { fluid, nodes, volumes, ends, axis: "x", direction };
    const typical = (name: "pressure" | "temperature"): number =>
      quantityAt(initial[name], nodes[cells >> 1], 0, 0, 0);
    const scheme = new PipeScheme(options, line, typical("pressure"), typical("temperature"));
    super(device, line, scheme, initial, stops);
  }
}

function requireOptions(options: GasPipelineOptions): void {
  const { sweeps = "averaged", weight = 1, timeStep = 1 } = options;
  const { length, diameter, frictionFactor, heatTransferCoefficient } = options.pipe;
  const { ambientTemperature } = options.pipe;
  requirePositive({ length, diameter, frictionFactor, timeStep });
  if (typeof ambientTemperature !== "function") requirePositive({ ambientTemperature });
  requireNonNegative({ heatTransferCoefficient });
  requireChoice("sweeps", sweeps, ["forward", "backward", "alternating", "averaged"]);
  requireKnownKeys("boundaries", options.boundaries, ["inlet", "outlet"]);
  if (!(weight >= 0 && weight <= 1)) {
    throw new RangeError(`weight must be a number from 0 to 1, not ${weight}`);
  }
}
