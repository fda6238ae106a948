import { requireKnownKeys, requirePositive } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Mesh } from "@tenel/unstructured-mesh";
import { type AirOptions, airKeys } from "../air/air-options.ts";
import { type AirSetup, airSetup } from "../air/air-setup.ts";
import { type MixtureOptions, physicsOf } from "../mixture/conditions.ts";
import { type SoilOptions, soilKeys } from "../soil/soil-options.ts";
import { type SoilSetup, soilSetup } from "../soil/soil-setup.ts";
import { findSurface, joinLayers, type Surface } from "./surface.ts";

export interface SoilAtmosphereOptions extends MixtureOptions {
  /** Its side `yMin` is the soil's surface and, beside the soil, a wall. */
  readonly air: AirOptions;
  readonly soil: SoilOptions;
  /** Of the soil, and between two exchanges, in s. The air takes many steps in each. */
  readonly timeStep: number;
  /** α of Beavers and Joseph, whose slip length is √k / α. 1 by default. */
  readonly slipCoefficient?: number;
  /** @internal Swaps the order of the layers in a step, to show that it hardly matters. */
  readonly isAirFirst?: boolean;
}

export interface SoilAtmospherePlan {
  readonly airCells: number;
  readonly soilPoints: number;
  /** In s. */
  readonly timeStep: number;
  /** The longest step of the air, in s, and so the fewest that it takes in each `timeStep`. */
  readonly airTimeStep: number;
  readonly airStepsPerStep: number;
  /** About how much device memory the model takes. */
  readonly bytes: number;
}

export function coupledSetup(
  grid: Grid,
  mesh: Mesh,
  { isAirFirst: _, ...options }: SoilAtmosphereOptions,
): { air: AirSetup; soil: SoilSetup; surface: Surface } {
  const keys = ["mixture", "gravity", "air", "soil", "timeStep", "slipCoefficient"];
  requireKnownKeys("SoilAtmosphere", options, keys);
  requireKnownKeys("air", options.air, airKeys);
  requireKnownKeys("soil", options.soil, soilKeys);
  const { timeStep, slipCoefficient = 1 } = options;
  requirePositive({ slipCoefficient });
  if (options.air.boundaries?.yMin) {
    throw new RangeError("the air's side yMin is the ground; give it no boundary");
  }
  const physics = physicsOf(options);
  const air = airSetup(grid, physics, options.air);
  const soil = soilSetup(mesh, physics, { ...options.soil, timeStep }, () =>
    findSurface(grid, mesh),
  );
  const surface = joinLayers(air, soil, slipCoefficient);
  const maxTimeStep = 1 / Math.hypot(1 / air.maxTimeStep, surface.damping / 3);
  return { air: { ...air, maxTimeStep }, soil, surface };
}

/** The sizes of a `SoilAtmosphere`, with all its checks of the options, and without a device. */
export function planSoilAtmosphere(
  grid: Grid,
  mesh: Mesh,
  options: SoilAtmosphereOptions,
): SoilAtmospherePlan {
  const { air, soil } = coupledSetup(grid, mesh, options);
  const airStepsPerStep = Math.ceil(soil.timeStep / air.maxTimeStep);
  return {
    airCells: grid.size,
    soilPoints: mesh.pointCount,
    timeStep: soil.timeStep,
    airTimeStep: soil.timeStep / airStepsPerStep,
    airStepsPerStep,
    bytes: air.bytes + soil.bytes,
  };
}
