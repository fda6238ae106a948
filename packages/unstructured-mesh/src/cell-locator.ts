import type { Cells } from "./cells.ts";
import { cellContains } from "./geometry.ts";

/** An axis-aligned box, in m. */
export interface Bounds {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

/** The box around the points, with three coordinates. */
export function boundsOf(points: Float64Array): Bounds {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i++) {
    min[i % 3] = Math.min(min[i % 3], points[i]);
    max[i % 3] = Math.max(max[i % 3], points[i]);
  }
  return { min, max };
}

const cellsPerBin = 64;

/** Finds the cell around a point, among the cells whose boxes reach into its bin of a grid. */
export class CellLocator {
  readonly #mesh: Cells;
  readonly #bounds: Bounds;
  readonly #binsPerAxis: number;
  readonly #bins: (number[] | undefined)[];

  constructor(mesh: Cells, bounds: Bounds, dimension: number) {
    const { points, offsets, connectivity, cellTypes } = mesh;
    const size = Math.ceil((cellTypes.length / cellsPerBin) ** (1 / dimension));
    this.#mesh = mesh;
    this.#bounds = bounds;
    this.#binsPerAxis = size;
    this.#bins = new Array(size ** dimension);
    const low = [0, 0, 0];
    const high = [0, 0, 0];
    for (let cell = 0; cell < cellTypes.length; cell++) {
      for (let axis = 0; axis < dimension; axis++) {
        let min = Infinity;
        let max = -Infinity;
        for (let i = offsets[cell]; i < offsets[cell + 1]; i++) {
          min = Math.min(min, points[3 * connectivity[i] + axis]);
          max = Math.max(max, points[3 * connectivity[i] + axis]);
        }
        const margin = 1e-9 * (max - min);
        low[axis] = this.#binAlong(axis, min - margin);
        high[axis] = this.#binAlong(axis, max + margin);
      }
      for (let k = low[2]; k <= high[2]; k++) {
        for (let j = low[1]; j <= high[1]; j++) {
          for (let i = low[0]; i <= high[0]; i++) {
            const bin = i + size * (j + size * k);
            this.#bins[bin] ??= [];
            this.#bins[bin].push(cell);
          }
        }
      }
    }
  }

  /** The point has one coordinate for each dimension of the cells. */
  locate(point: readonly number[]): number {
    const bin = point.reduceRight(
      (outer, coordinate, axis) => outer * this.#binsPerAxis + this.#binAlong(axis, coordinate),
      0,
    );
    return this.#bins[bin]?.find((cell) => cellContains(this.#mesh, cell, point)) ?? -1;
  }

  #binAlong(axis: number, coordinate: number): number {
    const { min, max } = this.#bounds;
    const share = (coordinate - min[axis]) / (max[axis] - min[axis] || 1);
    return Math.max(0, Math.min(this.#binsPerAxis - 1, Math.floor(share * this.#binsPerAxis)));
  }
}
