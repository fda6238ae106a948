import { type KernelArray, portable } from "@tenel/device";
import { imageOf, type Sites, siteAt, strideOf } from "../sites.ts";

/**
 * The fifth-order derivative from five successive slopes, the furthest upwind first (Jiang and Peng
 * 2000). The weights are those of Borges et al. (2008), which keep the order at extrema. The slopes
 * of a distance are at most 1, so the floor of the roughness needs no scale.
 */
const weno = ([a, b, c, d, e]: number[]): number => {
  const candidates = [2 * a - 7 * b + 11 * c, -b + 5 * c + 2 * d, 2 * c + 5 * d - e];
  const roughness = [
    (13 / 12) * (a - 2 * b + c) ** 2 + (a - 4 * b + 3 * c) ** 2 / 4,
    (13 / 12) * (b - 2 * c + d) ** 2 + (b - d) ** 2 / 4,
    (13 / 12) * (c - 2 * d + e) ** 2 + (3 * c - 4 * d + e) ** 2 / 4,
  ];
  const contrast = Math.abs(roughness[0] - roughness[2]);
  const weights = [1, 6, 3].map((ideal, at) => ideal * (1 + contrast / (roughness[at] + 1e-6)));
  const sum = weights.reduce((total, weight, at) => total + weight * candidates[at], 0);
  return sum / (6 * (weights[0] + weights[1] + weights[2]));
};

interface Stage {
  readonly sites: Sites;
  /** At the sites, for each axis. */
  readonly velocity: readonly KernelArray[];
  readonly timeStep: number;
  readonly source: KernelArray;
  /** The level at the start of the step, and its weight. It may be the target. */
  readonly start: KernelArray;
  readonly weight: number;
  readonly target: KernelArray;
}

/** target = weight · start + (1 − weight) · (source − δt u · ∇source). */
export const advectStage = portable(
  { imageOf, siteAt, strideOf, weno },
  ({ imageOf, siteAt, strideOf, weno }) =>
    (i: number, j: number, k: number, args: Stage): void => {
      const { sites, source, weight } = args;
      const site = siteAt(i, j, k, sites);
      const scale = 1 / sites.spacing;
      let rate = 0;
      for (let axis = 0; axis < sites.shape.length; axis++) {
        const [index, stride] = [[i, j, k][axis], strideOf(axis, sites)];
        const line = [-3, -2, -1, 0, 1, 2, 3].map(
          (step) => source[site + (imageOf(index + step, axis, sites) - index) * stride],
        );
        const slopes = line.slice(1).map((value, at) => (value - line[at]) * scale);
        const speed = args.velocity[axis][site];
        rate +=
          speed * weno([0, 1, 2, 3, 4].map((at) => (speed > 0 ? slopes[at] : slopes[5 - at])));
      }
      const moved = source[site] - args.timeStep * rate;
      args.target[site] = moved + weight * (args.start[site] - moved);
    },
);
