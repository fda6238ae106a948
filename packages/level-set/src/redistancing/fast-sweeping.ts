import { type KernelArray, portable } from "@tenel/device";
import { dot, type Sites, siteAt, strideOf } from "../sites.ts";

/** In cells. It stands for a distance that is not known yet. */
const unknown = 1e5;

/** The factor within which a value beside the zero level counts as a distance already. */
const slack = 1.1;

interface Sweep {
  /** Without a sign, in cells. */
  readonly distance: KernelArray;
  /** Negative at the sites next to the zero level, which keep their first distance. */
  readonly isFree: KernelArray;
}

interface Start extends Sweep {
  readonly level: KernelArray;
  readonly spacing: number;
  /** Of `seedCrossings`. */
  readonly offsets: readonly KernelArray[];
}

/**
 * Sites beside the zero level change no more than they must. To replace them by their estimates
 * would shift the zero a little at each call, and a flow adds those shifts up.
 */
export const startSweeps = portable({ dot, slack, unknown }, ({ dot, slack, unknown }) => {
  return (site: number, { level, spacing, offsets, distance, isFree }: Start): void => {
    const offset = offsets.map((part) => part[site]);
    const length = Math.sqrt(dot(offset, offset));
    const present = Math.abs(level[site]) / spacing;
    const kept = Math.max(length / slack, Math.min(present, length * slack));
    distance[site] = length < unknown ? kept : unknown;
    isFree[site] = length < unknown ? -1 : 1;
  };
});

/** The root of Σ max(d − aᵢ, 0)² = 1, for the nearer neighbour aᵢ on each axis (Zhao 2005). */
const solveEikonal = (nearer: number[]): number => {
  const a = nearer.slice();
  for (let last = a.length - 1; last > 0; last--) {
    for (let at = 0; at < last; at++) {
      [a[at], a[at + 1]] = [Math.min(a[at], a[at + 1]), Math.max(a[at], a[at + 1])];
    }
  }
  // Counting from the least neighbour keeps the digits in f32.
  let [root, sum, squares] = [1, 0, 0];
  for (let count = 2; count <= a.length; count++) {
    const gap = a[count - 1] - a[0];
    sum += gap;
    squares += gap * gap;
    if (root > gap)
      root = (sum + Math.sqrt(Math.max(0, sum * sum - count * (squares - 1)))) / count;
  }
  return a[0] + root;
};

interface Front extends Sweep {
  readonly sites: Sites;
  /** The sum of a site's indices, each counted from where the sweep starts. */
  readonly front: number;
  /** For each axis, 1 if the sweep runs down it, or else 0. */
  readonly isReversed: readonly number[];
}

/**
 * Updates the sites of one diagonal plane. None is another's neighbour, so plane after plane gives
 * exactly the Gauss-Seidel sweep.
 */
export const sweepFront = portable(
  { siteAt, solveEikonal, strideOf, unknown },
  ({ siteAt, solveEikonal, strideOf, unknown }) =>
    (row: number, layer: number, { sites, distance, isFree, front, isReversed }: Front): void => {
      const counted = [front - row - layer, row, layer];
      if (counted[0] < 0 || counted[0] >= sites.shape[0]) return;
      const index = sites.shape.map((count, axis) =>
        isReversed[axis] > 0 ? count - 1 - counted[axis] : counted[axis],
      );
      const site = siteAt(index[0], index[1], index[2] ?? 0, sites);
      if (isFree[site] < 0) return;
      const nearer = sites.shape.map((count, axis) => {
        const stride = strideOf(axis, sites);
        const before = index[axis] > 0 ? distance[site - stride] : unknown;
        return Math.min(before, index[axis] < count - 1 ? distance[site + stride] : unknown);
      });
      distance[site] = Math.min(distance[site], solveEikonal(nearer));
    },
);

interface Ending {
  readonly level: KernelArray;
  readonly distance: KernelArray;
  readonly spacing: number;
}

/** A level without a zero has no distance, and stays as it is. */
export const endSweeps = portable({ unknown }, ({ unknown }) => {
  return (site: number, { level, distance, spacing }: Ending): void => {
    if (distance[site] < unknown) level[site] = Math.sign(level[site]) * distance[site] * spacing;
  };
});
