import type { KernelArray } from "@tenel/device";
import type { Source } from "../complementary/stencil.ts";
import type { Space } from "./willmore-passes.ts";

interface Degrees {
  readonly space: Space;
  readonly u: KernelArray;
  readonly band: number;
}

/**
 * A cell becomes quadratic once its linear part comes within `band` of zero. It loses those modes
 * only at twice that, since each change disturbs u.
 */
export const chooseDegrees = (cell: number, { space, u, band }: Degrees): void => {
  const [on, cells] = [space.operators(), space.cells];
  const own = on.load(u, cell);
  const reach = cells.after.reduce(
    (sum, _, axis) => sum + Math.sqrt(3) * Math.abs(own[1 + axis]),
    0,
  );
  const isQuadratic = Math.abs(own[0]) - reach <= band * (1 + cells.isQuadratic[cell]) ? 1 : 0;
  cells.isQuadratic[cell] = isQuadratic;
  on.store(u, cell, on.truncate(own, cell, cells));
};

export const quadraticAt = (cell: number, { cells }: Space): number => cells.isQuadratic[cell];

interface Load {
  readonly space: Space;
  readonly load: KernelArray;
  readonly source: Source | undefined;
  readonly time: number;
  readonly min: readonly number[];
  readonly columns: number;
}

/** load = source / Q − div flux. */
export const loadPass = (cell: number, { space, load, source, time, min, columns }: Load): void => {
  const { cells, held, flux } = space;
  const on = space.operators();
  const index = [cell % columns, Math.floor(cell / columns)];
  const values = on.points.map((point, p) => {
    if (!source) return 0;
    const [x, y = 0] = point.map((at, a) => min[a] + (index[a] + 0.5 + at) / cells.inverseSpacing);
    return source(x, y, 0, time) * held.inverseNorm[p * cells.count + cell];
  });
  const projected = on.project(values, cell, cells);
  on.store(
    load,
    cell,
    on.divergence(flux, cell, cells).map((outflow, m) => projected[m] - outflow),
  );
};

/** The cell's mean of rate² / Q. */
export const dissipationAt = (cell: number, args: { space: Space; rate: KernelArray }): number => {
  const { cells, held } = args.space;
  const on = args.space.operators();
  return on
    .atPoints(on.load(args.rate, cell))
    .reduce(
      (sum, v, p) => sum + on.weights[p] * v * v * held.inverseNorm[p * cells.count + cell],
      0,
    );
};

interface Combination {
  readonly target: KernelArray;
  readonly u: KernelArray;
  readonly rates: readonly KernelArray[];
  readonly weights: readonly number[];
}

/** target = u + Σ weights · rates, over as many rates as there are weights. */
export const addRates = (i: number, { target, u, rates, weights }: Combination): void => {
  target[i] = weights.reduce((sum, weight, stage) => sum + weight * rates[stage][i], u[i]);
};

interface Centres {
  readonly u: KernelArray;
  readonly centres: KernelArray;
  /** The modes at the centre of a cell. */
  readonly modes: readonly number[];
}

export const evaluateCentre = (cell: number, { u, centres, modes }: Centres): void => {
  centres[cell] = modes.reduce((sum, mode, m) => sum + mode * u[cell * modes.length + m], 0);
};
