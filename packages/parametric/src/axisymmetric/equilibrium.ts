import { type Meridian, neckDiameter, traceMeridian, turningValues } from "./meridian.ts";
import type { Solution } from "./newton.ts";
import { type Profile, remesh } from "./profile.ts";
import { nearSphere } from "./seeds.ts";
import { isAxiallyStable, resistsLobes } from "./stability.ts";

/** A shape of area 4π whose bending energy is stationary. The bending rigidity κ is 1. */
export interface AxisymmetricEquilibrium {
  readonly reducedVolume: number;
  /** E / 8πκ, where E = κ/2 ∫ (k₁ + k₂ - C)² dA. */
  readonly energy: number;
  /** Π, the multiplier of the area in E + Π A + p V. */
  readonly tension: number;
  /** p, the pressure outside less that inside. */
  readonly pressure: number;
  /** The extent along the axis. */
  readonly height: number;
  /** The largest diameter. */
  readonly width: number;
  /** Between the two points on the axis. */
  readonly poleDistance: number;
  /** Of the narrowest waist, if there is any. */
  readonly neckDiameter?: number;
  /** False for a saddle: some small change of the same area and volume has less energy. */
  readonly stable: boolean;
  /** Its lowest and highest points lie equally far from z = 0. */
  readonly meridian: Meridian;
}

export function describeSolution(solution: Solution): AxisymmetricEquilibrium {
  return {
    reducedVolume: solution.parameters.reducedVolume,
    energy: solution.expansion.energy,
    stable: isAxiallyStable(solution) && [2, 3].every((m) => resistsLobes(solution, m)),
    ...measure(solution.profile),
  };
}

export function describeSphere(spontaneousCurvature: number): AxisymmetricEquilibrium {
  const sphere = nearSphere(1, { reducedVolume: 1, spontaneousCurvature });
  const energy = (1 - spontaneousCurvature / 2) ** 2;
  return { reducedVolume: 1, energy, stable: true, ...measure(remesh(sphere, () => 24)) };
}

function measure(
  profile: Profile,
): Omit<AxisymmetricEquilibrium, "reducedVolume" | "energy" | "stable"> {
  const fine = traceMeridian(profile, 6);
  const poleDistance = fine.z[fine.z.length - 1];
  const levels = [0, poleDistance, ...turningValues(fine, "z")];
  const [bottom, top] = [Math.min(...levels), Math.max(...levels)];
  const thinned = (values: Float64Array): Float64Array => values.filter((_, i) => i % 2 === 0);
  return {
    tension: profile.multipliers[0],
    pressure: profile.multipliers[1],
    height: top - bottom,
    width: 2 * Math.max(...turningValues(fine, "r")),
    poleDistance,
    neckDiameter: neckDiameter(fine),
    meridian: {
      r: thinned(fine.r),
      z: thinned(fine.z).map((z) => z - (bottom + top) / 2),
      angle: thinned(fine.angle),
      curvature: thinned(fine.curvature),
    },
  };
}
