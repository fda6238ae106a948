import { type KernelArray, portable } from "@tenel/device";
import { dot, isSite, type Sites, siteAt, stepAlong } from "./sites.ts";

/** An offset, in cells, that stands for "no surface in sight". */
const far = 1e6;

interface Seeding {
  readonly sites: Sites;
  readonly level: KernelArray;
  readonly offsets: readonly KernelArray[];
}

/**
 * Gives a site with a neighbour of the other sign the offset −φ∇φ/|∇φ|², or that of the nearest
 * sign change if it is shorter, as it is in a layer too thin for central differences.
 */
export const seedCrossings = portable(
  { dot, far, isSite, siteAt, stepAlong },
  ({ dot, far, isSite, siteAt, stepAlong }) =>
    (i: number, j: number, k: number, { sites, level, offsets }: Seeding): void => {
      const site = siteAt(i, j, k, sites);
      const here = level[site];
      const crossing = offsets.map(() => 0);
      let nearest = far;
      const gradient = offsets.map((_, axis) => {
        const [before, after] = [-1, 1].map((side) => {
          const index = [i, j, k][axis];
          let there = here;
          if (isSite(index + side, axis, sites)) {
            there = level[site + stepAlong(index, side, axis, sites)];
          }
          const fraction = here < 0 !== there < 0 ? here / (here - there) : far;
          if (fraction < nearest) {
            nearest = fraction;
            for (let b = 0; b < offsets.length; b++) crossing[b] = b === axis ? side * fraction : 0;
          }
          return there;
        });
        return (after - before) / 2;
      });
      const squares = dot(gradient, gradient);
      const isShorter = here * here < nearest * nearest * squares;
      offsets.forEach((offset, axis) => {
        const guess = isShorter ? (-here * gradient[axis]) / squares : crossing[axis];
        offset[site] = nearest < far ? guess : far;
      });
    },
);

interface Spreading {
  readonly sites: Sites;
  /** Its length is the axis: unlike a number, a length is known to the compiler. */
  readonly axesDone: readonly boolean[];
  /** In cells. */
  readonly reach: number;
  readonly source: readonly KernelArray[];
  readonly target: readonly KernelArray[];
}

/**
 * Takes the nearest of the points that the sites along one axis know of. After a pass along each
 * axis, every site within reach of the surface knows a point less than a cell from its closest one.
 */
export const spreadCrossings = portable(
  { dot, far, isSite, siteAt, stepAlong },
  ({ dot, far, isSite, siteAt, stepAlong }) =>
    (i: number, j: number, k: number, args: Spreading): void => {
      const { sites, reach, source, target } = args;
      const axis = args.axesDone.length;
      const site = siteAt(i, j, k, sites);
      const best = source.map(() => far);
      let least = (far / 2) ** 2;
      for (let step = -reach; step <= reach; step++) {
        const index = [i, j, k][axis];
        if (isSite(index + step, axis, sites)) {
          const other = site + stepAlong(index, step, axis, sites);
          const offset = source.map((part, b) => (b === axis ? part[other] + step : part[other]));
          const squares = dot(offset, offset);
          if (squares < least) {
            least = squares;
            for (let b = 0; b < best.length; b++) best[b] = offset[b];
          }
        }
      }
      for (let b = 0; b < best.length; b++) target[b][site] = best[b];
    },
);
