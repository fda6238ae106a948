import { Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable, type Resource } from "@tenel/device";
import type { LevelSet, SurfaceMeasures } from "./level-set.ts";
import type { KernelLevelSet } from "./sites.ts";
import { areaAt } from "./surface-weights.ts";

export interface Targets {
  readonly area: number;
  readonly volume: number;
}

/** The relative errors of the area and the volume. */
export function errorsOf(now: Targets, targets: Targets): [number, number] {
  return [Math.abs(now.area / targets.area - 1), Math.abs(now.volume / targets.volume - 1)];
}

interface Motion {
  readonly set: KernelLevelSet;
  /** Outwards, in m. */
  readonly motion: KernelArray;
  /** A smoothed h − h̄, along which the area is changed. */
  readonly mode: KernelArray;
}

const firstVariations = portable({ areaAt }, ({ areaAt }) => {
  return (site: number, { set, motion, mode, mean }: Motion & { mean: number }): number[] => {
    const area = areaAt(site, set);
    const excess = area * (set.curvature[site] - mean);
    return [area * motion[site], excess * motion[site], area * mode[site], excess * mode[site]];
  };
});

const addShift = (site: number, args: Motion & { lambda: number; mu: number }): void => {
  const { set, motion, mode, lambda, mu } = args;
  if (Math.abs(set.distance[site]) < set.band) motion[site] += lambda + mu * mode[site];
};

/** Adds λ + μ · mode to a normal motion u, so that δV = ∫u dA and δA = ∫h u dA meet two targets. */
export class Constraints implements Resource {
  readonly #set: LevelSet;
  readonly #sums: Reduction<readonly ["sum", "sum", "sum", "sum"]>;

  constructor(set: LevelSet) {
    this.#set = set;
    this.#sums = new Reduction(set.distance.device, set.distance.type, [
      "sum",
      "sum",
      "sum",
      "sum",
    ]);
  }

  /**
   * The 2 × 2 system is singular on a sphere, where no motion changes the area alone. So |μ| stays
   * below `limit`, in m², and the volume comes first. Returns whether both targets were in reach.
   */
  async impose(
    arrays: { motion: DeviceArray; mode: DeviceArray },
    now: SurfaceMeasures,
    targets: Targets,
    limit: number,
  ): Promise<boolean> {
    const set = this.#set;
    const mean = now.curvatureIntegral / now.area;
    const [volumeOfMotion, areaOfMotion, volumeOfMode, areaOfMode] = await this.#sums.read(
      set.grid.size,
      firstVariations,
      { set, ...arrays, mean },
    );
    const volumeGap = targets.volume - now.volume;
    const areaGap = targets.area - now.area - mean * volumeGap - areaOfMotion;
    const wanted = areaOfMode > 0 ? areaGap / areaOfMode : 0;
    const mu = Math.max(-limit, Math.min(limit, wanted));
    const lambda = (volumeGap - volumeOfMotion - mu * volumeOfMode) / now.area;
    set.distance.device.parallelFor(set.grid.size, addShift, { set, ...arrays, lambda, mu });
    return mu === wanted;
  }

  dispose(): void {
    this.#sums.dispose();
  }
}
