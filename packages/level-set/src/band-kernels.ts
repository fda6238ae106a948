import { type KernelArray, portable } from "@tenel/device";
import { imageOf, isSite, type KernelLevelSet, siteAt, stepAlong, strideOf } from "./sites.ts";
import { areaDensity, delta, halfWidth } from "./surface-weights.ts";

/** The sites where δ(d) > 0, as the rows of M − t div(δ∇), with lengths in cells. */
export interface Band {
  /** The site of each row. */
  readonly sites: KernelArray;
  readonly mass: KernelArray;
  /** For each side of a site: the row there, or its own, and δ at the face between them. */
  readonly neighbours: readonly KernelArray[];
  readonly conductances: readonly KernelArray[];
}

interface Numbering {
  readonly set: KernelLevelSet;
  /** For each site, the number of band sites before it. */
  readonly rows: KernelArray;
}

const isInBand = portable({ halfWidth }, ({ halfWidth }) => {
  return (distance: number, spacing: number): boolean => Math.abs(distance) < halfWidth * spacing;
});

export const markBand = portable({ isInBand }, ({ isInBand }) => {
  return (site: number, { set, rows }: Numbering): void => {
    rows[site] = isInBand(set.distance[site], set.spacing) ? 1 : 0;
  };
});

/** Leaves a row that couples to nothing, as the spare ones are. */
export const clearRow = (row: number, { sites, mass, neighbours, conductances }: Band): void => {
  sites[row] = 0;
  mass[row] = 0;
  for (const neighbour of neighbours) neighbour[row] = row;
  for (const conductance of conductances) conductance[row] = 0;
};

export const assembleRow = portable(
  { areaDensity, delta, isInBand, isSite, siteAt, stepAlong },
  ({ areaDensity, delta, isInBand, isSite, siteAt, stepAlong }) =>
    (i: number, j: number, k: number, { set, rows, band }: Numbering & { band: Band }): void => {
      const site = siteAt(i, j, k, set);
      const here = set.distance[site];
      if (!isInBand(here, set.spacing)) return;
      const row = rows[site];
      band.sites[row] = site;
      // The floor keeps the rows at the band's edge within the range of f32.
      band.mass[row] = (areaDensity(site, set) + 1e-7) * (set.axisymmetric ? i + 0.5 : 1);
      for (let axis = 0; axis < set.shape.length; axis++) {
        for (let end = 0; end < 2; end++) {
          const [index, step] = [[i, j, k][axis], 2 * end - 1];
          if (!isSite(index + step, axis, set)) continue;
          const other = site + stepAlong(index, step, axis, set);
          const there = set.distance[other];
          if (!isInBand(there, set.spacing)) continue;
          const radius = set.axisymmetric ? i + (axis === 0 ? end : 0.5) : 1;
          band.neighbours[2 * axis + end][row] = rows[other];
          band.conductances[2 * axis + end][row] = radius * delta((here + there) / 2 / set.spacing);
        }
      }
    },
);

export interface HeatStep {
  readonly band: Band;
  /** In cells². */
  readonly duration: number;
}

export const multiplyRow = (row: number, x: KernelArray, { band, duration }: HeatStep): number => {
  const flux = band.conductances.reduce(
    (sum, conductance, side) => sum + conductance[row] * (x[row] - x[band.neighbours[side][row]]),
    0,
  );
  return band.mass[row] * x[row] + duration * flux;
};

export const multiplyRows = portable({ multiplyRow }, ({ multiplyRow }) => {
  return (row: number, { step, x, y }: { step: HeatStep; x: KernelArray; y: KernelArray }) => {
    y[row] = multiplyRow(row, x, step);
  };
});

export const storeDiagonal = (row: number, args: { step: HeatStep; target: KernelArray }): void => {
  const { band, duration } = args.step;
  const total = band.conductances.reduce((sum, conductance) => sum + conductance[row], 0);
  args.target[row] = band.mass[row] + duration * total;
};

interface System {
  readonly band: Band;
  readonly load: KernelArray;
  readonly solution: KernelArray;
}

interface Source extends System {
  readonly field: KernelArray;
  readonly potential: KernelArray | undefined;
  readonly spacing: number;
}

/** The right side for field + Δs potential. */
export const loadSource = (row: number, args: Source): void => {
  const { band, field, potential } = args;
  const site = band.sites[row];
  let flux = 0;
  if (potential) {
    for (let side = 0; side < band.neighbours.length; side++) {
      const other = band.sites[band.neighbours[side][row]];
      flux += band.conductances[side][row] * (potential[other] - potential[site]);
    }
  }
  args.load[row] = band.mass[row] * field[site] + flux / args.spacing ** 2;
  args.solution[row] = 0;
};

/** The right side of a further step. */
export const loadSolution = (row: number, { band, load, solution }: System): void => {
  load[row] = band.mass[row] * solution[row];
};

interface Extension extends Numbering {
  readonly solution: KernelArray;
  readonly field: KernelArray;
}

/** Gives each site the solution at its closest point, by linear interpolation. */
export const extendSolution = portable(
  { imageOf, siteAt, strideOf },
  ({ imageOf, siteAt, strideOf }) =>
    (i: number, j: number, k: number, { set, rows, solution, field }: Extension): void => {
      const site = siteAt(i, j, k, set);
      let value = 0;
      if (Math.abs(set.distance[site]) < set.band) {
        const interpolate = (axis: number, base: number): number => {
          if (axis < 0) return solution[rows[base]];
          const offset = set.offsets[axis][site];
          const [low, high] = [0, 1].map((end) => {
            const index = imageOf([i, j, k][axis] + Math.floor(offset) + end, axis, set);
            return interpolate(axis - 1, base + index * strideOf(axis, set));
          });
          return low + (offset - Math.floor(offset)) * (high - low);
        };
        value = interpolate(set.shape.length - 1, 0);
      }
      field[site] = value;
    },
);
