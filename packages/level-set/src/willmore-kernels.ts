import type { KernelArray } from "@tenel/device";
import type { KernelLevelSet } from "./sites.ts";

interface Forces {
  readonly set: KernelLevelSet;
  readonly motion: KernelArray;
  readonly potential: KernelArray;
  readonly timeStep: number;
  readonly spontaneous: number;
  /** Multiplies the previous motion. */
  readonly carry: number;
}

/** τW = motion + Δs potential. */
export const splitForces = (site: number, args: Forces): void => {
  const { set, motion, potential, timeStep, spontaneous: c, carry } = args;
  const h = set.curvature[site];
  potential[site] = timeStep * h - carry * motion[site];
  motion[site] = timeStep * (h - c) * ((h * (h + c)) / 2 - 2 * set.gaussianCurvature[site]);
};

export const centreCurvature = (
  site: number,
  args: { h: KernelArray; mode: KernelArray; mean: number },
) => {
  args.mode[site] = args.h[site] - args.mean;
};

export const move = (site: number, args: { distance: KernelArray; motion: KernelArray }): void => {
  args.distance[site] -= args.motion[site];
};
