/** The operator a u - div(b grad u) in finite volumes, with a in cells and b on faces. */
import { type KernelArray, portable } from "@tenel/device";
import { type Cell, type SiteValues, siteOf } from "./cell.ts";
import { extentsOf } from "./transfer.ts";
import type { CellEquations } from "./v-cycle.ts";

interface Coefficients {
  a: KernelArray;
  b: KernelArray[];
  shape: number[];
}

const conductances = portable(
  { siteOf, extentsOf },
  ({ siteOf, extentsOf }) =>
    (cell: Cell, { b, shape }: Coefficients): number[] =>
      cell.weights.map((weight, face) => {
        const normal = face >> 1;
        const index = cell.index.map((at, axis) => (axis === normal ? at + (face & 1) : at));
        return weight * b[normal][siteOf(index, extentsOf(shape, normal))];
      }),
);

export const diffusion: CellEquations = {
  apply: portable(
    { conductances },
    ({ conductances }) =>
      (cell: Cell, [u]: SiteValues[], data: Coefficients) => [
        conductances(cell, data).reduce(
          (sum, conductance, face) => sum + conductance * (u.center - u.around[face]),
          data.a[cell.site] * u.center,
        ),
      ],
  ),
  relax: portable(
    { conductances },
    ({ conductances }) =>
      (cell: Cell, [u]: SiteValues[], [source]: number[], data: Coefficients) => {
        let [sum, diagonal] = [source, data.a[cell.site]];
        conductances(cell, data).forEach((conductance, face) => {
          sum += conductance * u.around[face];
          diagonal += conductance;
        });
        // The last cell of a singular problem has no equation.
        return [diagonal > 0 ? sum / diagonal : 0];
      },
  ),
};

interface Faces {
  target: KernelArray;
  source: KernelArray;
  isOnFaces: boolean;
  isPeriodic: boolean;
  normal: number;
  shape: number[];
}

/** Takes b from the user's faces, or as the harmonic mean of the two sites beside each face. */
export const sampleFaces = portable(
  { siteOf, extentsOf },
  ({ siteOf, extentsOf }) =>
    (i: number, j: number, k: number, args: Faces): void => {
      const { target, source, normal, shape } = args;
      const beside = (step: number): number[] =>
        [i, j, k].map((at, axis) => {
          if (axis !== normal) return at;
          if (args.isPeriodic) return (at + step + shape[axis]) % shape[axis];
          return args.isOnFaces ? at : Math.max(0, Math.min(at + step, shape[axis] - 1));
        });
      const extents = extentsOf(shape, normal);
      const face = siteOf([i, j, k], extents);
      if (args.isOnFaces) {
        target[face] = source[siteOf(beside(0), extents)];
      } else {
        const [low, high] = [-1, 0].map((step) => source[siteOf(beside(step), shape)]);
        target[face] = 2 / (1 / low + 1 / high);
      }
    },
);
