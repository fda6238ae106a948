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
import type { GasWellOptions } from "./options.ts";
import { ringsOf } from "./rings.ts";
import { WellScheme } from "./well-scheme.ts";

/**
 * Radial flow of a real gas to a well, with the cooling that its expansion brings:
 *
 *     φ ∂ρ/∂t + ∇·(ρv) = 0,  v = −(k/μ) ∇p,
 *     C ∂T/∂t + ρ c_p v·(∇T − ε ∇p) = ∇·(λ ∇T) + φ (1 + (T/z) ∂z/∂T) ∂p/∂t,
 *
 * where ε is the Joule-Thomson coefficient. The x of a `Quantity` is the radius.
 */
export class GasWell extends LineModel {
  constructor(device: Device, options: GasWellOptions) {
    requireOptions(options);
    const { fluid, reservoir, cells = 400, grading, initial, boundaries, stops } = options;
    requireCells(cells);
    const rings = ringsOf(reservoir, cells, grading);
    const direction = -1;
    const endAt = (name: "well" | "outer", position: number): End => {
      const temperature = quantityAt(initial.temperature, position, 0, 0, 0);
      return new End(boundaries[name], { name, position, direction, temperature });
    };
    const ends = [endAt("well", rings.nodes[0]), endAt("outer", rings.nodes[cells])] as const;
    const volumes = rings.volumes.map((volume) => reservoir.porosity * volume);
    const line = { fluid, nodes: rings.nodes, volumes, ends, axis: "r", direction };
    super(device, line, new WellScheme(options, rings, ends), initial, stops);
  }
}

function requireOptions(options: GasWellOptions): void {
  const { dynamicViscosity, timeStep, grading = 1, scheme = "conservative" } = options;
  const { timeStepGrowth = 1, maxTimeStep = 1, maxPressureChange = 1 } = options;
  const { wellRadius, outerRadius, thickness, porosity, permeability } = options.reservoir;
  const { volumetricHeatCapacity, thermalConductivity } = options.reservoir;
  requirePositive({ dynamicViscosity, timeStep, grading, maxTimeStep, maxPressureChange });
  requirePositive({ wellRadius, outerRadius, thickness, porosity, permeability });
  requirePositive({ volumetricHeatCapacity });
  requireNonNegative({ thermalConductivity });
  requireChoice("scheme", scheme, ["conservative", "linearized"]);
  requireKnownKeys("boundaries", options.boundaries, ["well", "outer"]);
  if (porosity > 1) throw new RangeError(`porosity must be at most 1, not ${porosity}`);
  if (!(timeStepGrowth >= 1)) {
    throw new RangeError(`timeStepGrowth must be a number from 1 up, not ${timeStepGrowth}`);
  }
  if (outerRadius <= wellRadius) {
    throw new RangeError(`outerRadius, ${outerRadius} m, must exceed wellRadius, ${wellRadius} m`);
  }
}
