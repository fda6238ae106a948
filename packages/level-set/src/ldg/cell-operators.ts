import type { KernelArray } from "@tenel/device";
import { portable } from "@tenel/device";
import type { Element } from "./element.ts";

type Matrix = readonly (readonly number[])[];

/** The cells as kernels see them. Mode m of a cell's function lies at `cell * modes + m`. */
export interface Cells {
  readonly count: number;
  readonly inverseSpacing: number;
  /** The neighbours along each axis, or −1 at a wall. */
  readonly before: readonly KernelArray[];
  readonly after: readonly KernelArray[];
  /** 1 where a cell has its quadratic modes, and 0 where they are held at zero. */
  readonly isQuadratic: KernelArray;
}

/** Portable functions on the modes of one cell. */
export interface CellOperators {
  readonly points: Matrix;
  readonly weights: readonly number[];
  load(array: KernelArray, cell: number): number[];
  store(array: KernelArray, cell: number, modes: readonly number[]): void;
  truncate(modes: readonly number[], cell: number, cells: Cells): number[];
  atPoints(modes: readonly number[]): number[];
  project(values: readonly number[], cell: number, cells: Cells): number[];
  gradient(array: KernelArray, cell: number, cells: Cells): number[][];
  divergence(arrays: readonly KernelArray[], cell: number, cells: Cells): number[];
}

/**
 * The gradient takes each face's value from the cell after it, and the divergence, which is minus
 * its transpose, from the cell before. At a wall the value is the cell's own, and no flux passes.
 */
export function cellOperators(element: Element): CellOperators {
  const { modes, points, weights, values, axes } = element;
  const transpose = (matrix: Matrix): Matrix =>
    matrix[0].map((_, j) => matrix.map((row) => row[j]));
  const times = (matrix: Matrix, vector: readonly number[]): number[] =>
    matrix.map((row) => row.reduce((sum, entry, j) => sum + entry * vector[j], 0));
  const isHigh = modes.map((mode) => mode.reduce((a, b) => a + b) > 1);
  const load = portable(
    { isHigh },
    ({ isHigh }) =>
      (array: KernelArray, cell: number) =>
        isHigh.map((_, m) => array[cell * isHigh.length + m]),
  );
  const truncate = portable(
    { isHigh },
    ({ isHigh }) =>
      (u: readonly number[], cell: number, cells: Cells) =>
        u.map((value, m) => (isHigh[m] ? value * cells.isQuadratic[cell] : value)),
  );
  const scope = {
    times,
    load,
    truncate,
    values,
    projection: transpose(values.map((row, at) => row.map((value) => value * weights[at]))),
    axes: axes.map((axis) => ({
      ...axis,
      weakDerivative: transpose(axis.derivative),
      liftLower: transpose(axis.lower),
      liftUpper: transpose(axis.upper),
    })),
  };
  return {
    points,
    weights,
    load,
    truncate,
    store: (array, cell, u) => {
      for (let m = 0; m < u.length; m++) array[cell * u.length + m] = u[m];
    },
    atPoints: portable(
      scope,
      ({ times, values }) =>
        (u: readonly number[]) =>
          times(values, u),
    ),
    project: portable(scope, ({ times, truncate, projection }) => {
      return (u: readonly number[], cell: number, cells: Cells) =>
        truncate(times(projection, u), cell, cells);
    }),
    gradient: portable(scope, ({ times, load, truncate, axes }) => {
      return (array: KernelArray, cell: number, cells: Cells) =>
        axes.map(({ derivative, lower, upper, liftUpper }, axis) => {
          const [own, next] = [load(array, cell), cells.after[axis][cell]];
          const outside = times(lower, load(array, Math.max(next, 0)));
          const jump = times(upper, own).map((inside, f) => (next < 0 ? 0 : outside[f] - inside));
          const lifted = times(liftUpper, jump);
          const slope = times(derivative, own).map(
            (v, m) => (v + lifted[m]) * cells.inverseSpacing,
          );
          return truncate(slope, cell, cells);
        });
    }),
    divergence: portable(scope, ({ times, load, truncate, axes }) => {
      return (arrays: readonly KernelArray[], cell: number, cells: Cells) => {
        const parts = axes.map(({ weakDerivative, upper, liftLower, liftUpper }, axis) => {
          const [last, next] = [cells.before[axis][cell], cells.after[axis][cell]];
          const own = load(arrays[axis], cell);
          const entering = times(upper, load(arrays[axis], Math.max(last, 0)));
          const gain = times(
            liftLower,
            entering.map((flux) => (last < 0 ? 0 : flux)),
          );
          const loss = times(
            liftUpper,
            times(upper, own).map((flux) => (next < 0 ? 0 : flux)),
          );
          return times(weakDerivative, own).map((inner, m) => loss[m] - gain[m] - inner);
        });
        const sums = parts[0].map((_, m) => parts.reduce((sum, part) => sum + part[m], 0));
        return truncate(
          sums.map((sum) => sum * cells.inverseSpacing),
          cell,
          cells,
        );
      };
    }),
  };
}
