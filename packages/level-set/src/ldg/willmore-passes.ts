import type { KernelArray } from "@tenel/device";
import type { CellOperators, Cells } from "./cell-operators.ts";

/** What a stage holds fixed, at the Gauss points. Point p of a cell lies at `p * count + cell`. */
export interface Coefficients {
  /** 1 / Q. */
  readonly inverseNorm: KernelArray;
  /** ∇φ / Q. */
  readonly normal: readonly KernelArray[];
  /** H² / (2 Q). */
  readonly tension: KernelArray;
}

/** The arguments that all passes share. */
export interface Space {
  /** Behind a function, since a launch walks through every part of its arguments. */
  readonly operators: () => CellOperators;
  readonly cells: Cells;
  readonly held: Coefficients;
  /** Modes in passing: a vector, and w = Q H. */
  readonly flux: readonly KernelArray[];
  readonly w: KernelArray;
}

interface Pass {
  readonly space: Space;
  readonly u: KernelArray;
}

/** Holds Q = √(ε² + |∇u|²) and the normal. */
export const holdNormals = (
  cell: number,
  { space, u, epsilon }: Pass & { epsilon: number },
): void => {
  const { cells, held } = space;
  const on = space.operators();
  const slopes = on.gradient(u, cell, cells).map((modes) => on.atPoints(modes));
  on.weights.forEach((_, p) => {
    const inverse = 1 / Math.sqrt(slopes.reduce((sum, s) => sum + s[p] * s[p], epsilon * epsilon));
    held.inverseNorm[p * cells.count + cell] = inverse;
    slopes.forEach((slope, axis) => {
      held.normal[axis][p * cells.count + cell] = slope[p] * inverse;
    });
  });
};

/** flux = ∇u / Q. */
export const normalPass = (cell: number, { space, u }: Pass): void => {
  const { cells, held, flux } = space;
  const on = space.operators();
  on.gradient(u, cell, cells).forEach((modes, axis) => {
    const values = on.atPoints(modes).map((v, p) => v * held.inverseNorm[p * cells.count + cell]);
    on.store(flux[axis], cell, on.project(values, cell, cells));
  });
};

/**
 * After `normalPass`: holds the tension, and gives the cell's mean of H² Q / 2. The paper takes the
 * tension from the projected w; only with H itself is the flow the exact gradient of this energy.
 */
export const holdTension = (cell: number, { operators, cells, held, flux }: Space): number => {
  const on = operators();
  return on.atPoints(on.divergence(flux, cell, cells)).reduce((energy, h, p) => {
    const at = p * cells.count + cell;
    held.tension[at] = (h * h * held.inverseNorm[at]) / 2;
    return energy + (on.weights[p] * h * h) / (2 * held.inverseNorm[at]);
  }, 0);
};

/** w = Q div flux. */
export const curvaturePass = (cell: number, { operators, cells, held, flux, w }: Space): void => {
  const on = operators();
  const curvatures = on.atPoints(on.divergence(flux, cell, cells));
  const values = curvatures.map((h, p) => h / held.inverseNorm[p * cells.count + cell]);
  on.store(w, cell, on.project(values, cell, cells));
};

/** flux = E ∇w − tension ∇u, with E = (I − normal ⊗ normal) / Q. */
export const forcePass = (cell: number, { space, u }: Pass): void => {
  const { cells, held, flux, w } = space;
  const on = space.operators();
  const pull = on.gradient(w, cell, cells).map((modes) => on.atPoints(modes));
  on.gradient(u, cell, cells).forEach((modes, axis) => {
    const values = on.atPoints(modes).map((slope, p) => {
      const at = p * cells.count + cell;
      const along = pull.reduce((sum, part, a) => sum + part[p] * held.normal[a][at], 0);
      const tangential = pull[axis][p] - along * held.normal[axis][at];
      return tangential * held.inverseNorm[at] - held.tension[at] * slope;
    });
    on.store(flux[axis], cell, on.project(values, cell, cells));
  });
};

/** result = u / Q + step · div flux. The row of a mode that is held at zero is the identity's. */
export const balancePass = (
  cell: number,
  { space, u, result, step }: Pass & { result: KernelArray; step: number },
): void => {
  const { cells, held, flux } = space;
  const on = space.operators();
  const own = on.load(u, cell);
  const [values, kept] = [on.atPoints(own), on.truncate(own, cell, cells)];
  const mass = on.project(
    values.map((v, p) => v * held.inverseNorm[p * cells.count + cell]),
    cell,
    cells,
  );
  const outflow = on.divergence(flux, cell, cells);
  on.store(
    result,
    cell,
    mass.map((value, m) => value + step * outflow[m] + (own[m] - kept[m])),
  );
};
