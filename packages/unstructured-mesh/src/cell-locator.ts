import { type Bounds, spannedAxes } from "./bounds.ts";
import { CellGauge } from "./cell-gauge.ts";
import { cellHolds } from "./containment.ts";
import { type Incidence, IncidenceBuilder, listOf, transpose } from "./incidence.ts";
import type { Cells } from "./mesh-data.ts";

const cellsPerBin = 16;

/** Finds the cell around a point, among the cells whose boxes reach into its bin of a grid. */
export class CellLocator {
  readonly #mesh: Cells;
  readonly #gauge: CellGauge;
  readonly #bounds: Bounds;
  readonly #axes: number;
  readonly #size: number[];
  readonly #bins: Incidence;
  /** The box of one cell, with a margin for rounding: three low and three high coordinates. */
  readonly #box = new Float64Array(6);

  constructor(mesh: Cells, bounds: Bounds) {
    const cellCount = mesh.cellTypes.length;
    this.#mesh = mesh;
    this.#gauge = new CellGauge(mesh);
    this.#bounds = bounds;
    this.#axes = spannedAxes(bounds, this.#gauge.dimension);
    const perAxis = Math.ceil((cellCount / cellsPerBin) ** (1 / this.#axes));
    const [nx, ny, nz] = [0, 1, 2].map((axis) => (axis < this.#axes ? perAxis : 1));
    this.#size = [nx, ny, nz];
    const reached = new IncidenceBuilder(cellCount, 4 * cellCount);
    const range = new Int32Array(6);
    for (let cell = 0; cell < cellCount; cell++) {
      this.#enclose(cell);
      for (let i = 0; i < 6; i++) range[i] = this.#binAlong(i % 3, this.#box[i]);
      for (let k = range[2]; k <= range[5]; k++) {
        for (let j = range[1]; j <= range[4]; j++) {
          for (let i = range[0]; i <= range[3]; i++) reached.push(i + nx * (j + ny * k));
        }
      }
      reached.close();
    }
    this.#bins = transpose(reached.build(), nx * ny * nz);
  }

  locate(given: readonly number[]): number {
    if (given.length < this.#axes) {
      throw new RangeError(`[${given}] has too few coordinates for a mesh in ${this.#axes}D`);
    }
    const point = this.#bounds.min.map((low, axis) => (axis < this.#axes ? given[axis] : low));
    if (!point.every(Number.isFinite)) return -1;
    const [i, j, k] = point.map((coordinate, axis) => this.#binAlong(axis, coordinate));
    const box = this.#box;
    for (const cell of listOf(this.#bins, i + this.#size[0] * (j + this.#size[1] * k))) {
      const tolerance = this.#enclose(cell);
      if (point.some((at, axis) => at < box[axis] || at > box[3 + axis])) continue;
      if (cellHolds(this.#mesh, this.#gauge, cell, point, tolerance)) return cell;
    }
    return -1;
  }

  /** Sets the box to that of a cell, and returns its margin. */
  #enclose(cell: number): number {
    const { points, offsets, connectivity } = this.#mesh;
    const box = this.#box;
    let margin = 0;
    for (let axis = 0; axis < 3; axis++) {
      let min = Infinity;
      let max = -Infinity;
      for (let i = offsets[cell]; i < offsets[cell + 1]; i++) {
        min = Math.min(min, points[3 * connectivity[i] + axis]);
        max = Math.max(max, points[3 * connectivity[i] + axis]);
      }
      box[axis] = min;
      box[3 + axis] = max;
      margin = Math.max(margin, 1e-9 * (max - min), 1e-15 * Math.abs(max));
    }
    for (let axis = 0; axis < 3; axis++) {
      box[axis] -= margin;
      box[3 + axis] += margin;
    }
    return margin;
  }

  #binAlong(axis: number, coordinate: number): number {
    const { min, max } = this.#bounds;
    const share = (coordinate - min[axis]) / (max[axis] - min[axis] || 1);
    return Math.max(0, Math.min(this.#size[axis] - 1, Math.floor(share * this.#size[axis])));
  }
}
