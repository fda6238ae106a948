import { portable } from "@tenel/device";
import type { KernelLevelSet, Sites } from "./sites.ts";

/** ε, the half width of the smoothed delta function, in cells. */
export const halfWidth = 3;

/** The delta function's second moment σ², in cells². */
const variance = halfWidth ** 2 / 13;

/** δ(d) = (693 / 512ε) (1 − d²/ε²)⁵, with d in cells. Its sums over a grid hardly alias. */
export const delta = portable({ halfWidth }, ({ halfWidth }) => (cells: number): number => {
  return (693 / 512 / halfWidth) * Math.max(0, 1 - (cells / halfWidth) ** 2) ** 5;
});

/** The integral of δ from d upwards: 1 inside and 0 outside. */
export const inside = portable({ halfWidth }, ({ halfWidth }) => (cells: number): number => {
  const t = Math.max(-1, Math.min(1, cells / halfWidth));
  const odd = [-63, 385, -990, 1386, -1155, 693].reduce((sum, term) => sum * t * t + term, 0);
  return 0.5 - (t * odd) / 512;
});

/**
 * δ(d) / (1 + σ² K), per cell. Parallel surfaces have the area (1 + d h + d² K) dA, so this
 * integrates what is constant along normals without an error from the width.
 */
export const areaDensity = portable(
  { delta, variance },
  ({ delta, variance }) =>
    (site: number, { distance, gaussianCurvature, spacing }: KernelLevelSet): number =>
      delta(distance[site] / spacing) /
      Math.max(0.5, 1 + variance * spacing ** 2 * gaussianCurvature[site]),
);

/** The factor 11/12 removes the midpoint rule's error at the axis. */
const cellVolume = (site: number, { shape, spacing, axisymmetric }: Sites): number => {
  if (!axisymmetric) return spacing ** shape.length;
  const column = site % shape[0];
  return 2 * Math.PI * spacing ** 3 * (column === 0 ? 11 / 24 : column + 0.5);
};

/** A site's share of the area. */
export const areaAt = portable(
  { areaDensity, cellVolume },
  ({ areaDensity, cellVolume }) =>
    (site: number, set: KernelLevelSet): number =>
      (areaDensity(site, set) * cellVolume(site, set)) / set.spacing,
);

/** A site's share of the volume. The smoothed step counts ½σ² ∫h dA too much. */
export const volumeAt = portable(
  { areaAt, cellVolume, inside, variance },
  ({ areaAt, cellVolume, inside, variance }) =>
    (site: number, set: KernelLevelSet): number =>
      inside(set.distance[site] / set.spacing) * cellVolume(site, set) -
      (variance / 2) * set.spacing ** 2 * set.curvature[site] * areaAt(site, set),
);
