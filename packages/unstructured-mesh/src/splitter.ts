import { cellType } from "./cell-shapes.ts";
import { EntityTable } from "./entity-table.ts";
import { IncidenceBuilder } from "./incidence.ts";
import type { Mesh } from "./mesh.ts";
import { blankLike, type DataArray } from "./mesh-data.ts";
import { type Child, childrenOf, polygonChildren } from "./subdivision.ts";

const { line, triangle, polygon, tetrahedron } = cellType;

/** Takes the type and the points of a new cell. The list is reused. */
export type Sink = (type: number, points: number[]) => void;

/** Splits cells and faces, and makes each new point once: as the mean of a set of old ones. */
export class Splitter {
  readonly #mesh: Mesh;
  readonly #middles: EntityTable;
  readonly #set = new IncidenceBuilder();
  /** By cell type, and for polygons by minus their size. */
  readonly #patterns = new Map<number, Child[]>();
  readonly #points: number[] = [];

  constructor(mesh: Mesh) {
    this.#mesh = mesh;
    this.#middles = new EntityTable(mesh.pointCount, 7 * mesh.pointCount, 2);
  }

  /** The point at the mean of some of a cell's corners. */
  middle(corners: ArrayLike<number>, chosen: readonly number[]): number {
    if (chosen.length === 1) return corners[chosen[0]];
    this.#set.clear();
    for (let i = 0; i < chosen.length; i++) this.#set.push(corners[chosen[i]]);
    return this.#mesh.pointCount + this.#middles.find(this.#set, this.#set.close());
  }

  split(type: number, given: ArrayLike<number>, sink: Sink): void {
    const corners = type === tetrahedron ? this.#shortestDiagonalFirst(given) : given;
    const key = type === polygon ? -corners.length : type;
    let children = this.#patterns.get(key);
    if (!children) {
      children = type === polygon ? polygonChildren(corners.length) : childrenOf(type);
      this.#patterns.set(key, children);
    }
    const points = this.#points;
    for (const child of children) {
      if (points.length !== child.points.length) points.length = child.points.length;
      for (let k = 0; k < points.length; k++) points[k] = this.middle(corners, child.points[k]);
      sink(child.type, points);
    }
  }

  /** Splits a point, an edge or a polygon. */
  splitLoop(loop: ArrayLike<number>, sink: Sink): void {
    if (loop.length < 2) sink(0, Array.from(loop));
    else this.split([line, triangle][loop.length - 2] ?? polygon, loop, sink);
  }

  /** Extends data to the new points. Integers are labels, and come from one of the old points. */
  interpolate(array: DataArray): DataArray {
    const { components } = array;
    const { offsets, connectivity, count } = this.#middles.lists;
    const values = blankLike(array, this.#mesh.pointCount + count);
    const isReal = values instanceof Float64Array || values instanceof Float32Array;
    values.set(array.values);
    for (let point = 0, at = array.values.length; point < count; point++) {
      const begin = offsets[point];
      const end = isReal ? offsets[point + 1] : begin + 1;
      for (let k = 0; k < components; k++) {
        let sum = 0;
        for (let i = begin; i < end; i++) sum += array.values[components * connectivity[i] + k];
        values[at++] = sum / (end - begin);
      }
    }
    return { components, values };
  }

  /**
   * Turns a tetrahedron so that its inner octahedron is cut along the shortest diagonal, which
   * keeps repeated refinement from flattening cells (Zhang 1995).
   */
  #shortestDiagonalFirst(corners: ArrayLike<number>): number[] {
    const { points } = this.#mesh;
    const a = corners[0];
    let best: number[] = [];
    let least = Infinity;
    for (let turn = 0; turn < 3; turn++) {
      const b = corners[1 + turn];
      const c = corners[1 + ((turn + 1) % 3)];
      const d = corners[1 + ((turn + 2) % 3)];
      let square = 0;
      for (let k = 0; k < 3; k++) {
        square +=
          (points[3 * a + k] + points[3 * b + k] - points[3 * c + k] - points[3 * d + k]) ** 2;
      }
      if (turn > 0 && square >= least) continue;
      least = square;
      best = [a, b, c, d];
    }
    return best;
  }
}
