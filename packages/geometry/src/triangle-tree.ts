import type { Mesh } from "@tenel/unstructured-mesh";
import { crossTriangle } from "./ray-crossing.ts";
import { squareDistance } from "./triangle-distance.ts";

const leafSize = 4;

/** A tree of boxes around the triangles of a mesh. Node n has the children 2n and 2n + 1. */
export class TriangleTree {
  /** Nine coordinates for each triangle, in the order of the leaves. */
  readonly #corners: Float64Array;
  /** Three low and three high coordinates for each node. */
  readonly #boxes: Float64Array;
  /** Where the triangles of each leaf start. Leaf 0 is node `#leaves`. */
  readonly #starts: Int32Array;
  readonly #leaves: number;
  readonly #stack = new Int32Array(64);

  constructor({ points, connectivity, cellCount, cellGeometry }: Mesh) {
    const leaves = 2 ** Math.max(0, Math.ceil(Math.log2(cellCount / leafSize)));
    const starts = new Int32Array(leaves + 1).map((_, leaf) => (leaf * cellCount) / leaves);
    const order = new Int32Array(cellCount).map((_, cell) => cell);
    for (let width = leaves; width > 1; width /= 2) {
      for (let leaf = 0; leaf < leaves; leaf += width) {
        const part = order.subarray(starts[leaf], starts[leaf + width]);
        bisect(part, starts[leaf + width / 2] - starts[leaf], cellGeometry.centroids);
      }
    }
    const corners = new Float64Array(9 * cellCount);
    const boxes = new Float64Array(12 * leaves).map((_, i) => (i % 6 < 3 ? Infinity : -Infinity));
    const stretch = (node: number, axis: number, x: number): void => {
      boxes[6 * node + axis] = Math.min(boxes[6 * node + axis], x);
      boxes[6 * node + 3 + axis] = Math.max(boxes[6 * node + 3 + axis], x);
    };
    for (let leaf = 0; leaf < leaves; leaf++) {
      for (let i = 9 * starts[leaf]; i < 9 * starts[leaf + 1]; i++) {
        const point = connectivity[3 * order[Math.floor(i / 9)] + (Math.floor(i / 3) % 3)];
        corners[i] = points[3 * point + (i % 3)];
        stretch(leaves + leaf, i % 3, corners[i]);
      }
    }
    for (let i = boxes.length - 1; i >= 12; i--) stretch(Math.floor(i / 12), i % 3, boxes[i]);
    this.#corners = corners;
    this.#boxes = boxes;
    this.#starts = starts;
    this.#leaves = leaves;
  }

  /** The square of the distance to the nearest triangle, or `limit` if that is less. */
  nearest(point: Float64Array, limit: number): number {
    const stack = this.#stack;
    let best = limit;
    stack[0] = 1;
    for (let size = 1; size > 0; ) {
      const node = stack[--size];
      if (this.#gap(node, point) >= best) continue;
      const leaf = node - this.#leaves;
      if (leaf < 0) {
        const nearer =
          2 * node + (this.#gap(2 * node + 1, point) < this.#gap(2 * node, point) ? 1 : 0);
        stack[size++] = nearer ^ 1;
        stack[size++] = nearer;
        continue;
      }
      for (let i = this.#starts[leaf]; i < this.#starts[leaf + 1]; i++) {
        best = Math.min(best, squareDistance(this.#corners, 9 * i, point));
      }
    }
    return best;
  }

  /**
   * Follows the line through a point along an axis. Writes the signed numbers of triangles that it
   * crosses before and after the point: a triangle that faces along the axis counts 1, else -1.
   */
  countCrossings(point: Float64Array, axis: number, counts: Int32Array): void {
    const stack = this.#stack;
    const boxes = this.#boxes;
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    counts[0] = counts[1] = 0;
    stack[0] = 1;
    for (let size = 1; size > 0; ) {
      const node = stack[--size];
      if (point[u] < boxes[6 * node + u] || point[u] > boxes[6 * node + 3 + u]) continue;
      if (point[v] < boxes[6 * node + v] || point[v] > boxes[6 * node + 3 + v]) continue;
      const leaf = node - this.#leaves;
      if (leaf < 0) {
        stack[size++] = 2 * node;
        stack[size++] = 2 * node + 1;
        continue;
      }
      for (let i = this.#starts[leaf]; i < this.#starts[leaf + 1]; i++) {
        crossTriangle(this.#corners, 9 * i, point, axis, counts);
      }
    }
  }

  /** Whether a test holds for any triangle, at `corners[at .. at + 9]`, of those near a box. */
  someNear(
    low: ArrayLike<number>,
    high: ArrayLike<number>,
    test: (corners: Float64Array, at: number) => boolean,
  ): boolean {
    const stack = this.#stack;
    const boxes = this.#boxes;
    stack[0] = 1;
    for (let size = 1; size > 0; ) {
      const node = stack[--size];
      let isApart = false;
      for (let axis = 0; axis < 3; axis++) {
        isApart ||= high[axis] < boxes[6 * node + axis] || low[axis] > boxes[6 * node + 3 + axis];
      }
      if (isApart) continue;
      const leaf = node - this.#leaves;
      if (leaf < 0) {
        stack[size++] = 2 * node;
        stack[size++] = 2 * node + 1;
        continue;
      }
      for (let i = this.#starts[leaf]; i < this.#starts[leaf + 1]; i++) {
        if (test(this.#corners, 9 * i)) return true;
      }
    }
    return false;
  }

  /** The square of the distance to a node's box. */
  #gap(node: number, point: Float64Array): number {
    let square = 0;
    for (let axis = 0; axis < 3; axis++) {
      const below = this.#boxes[6 * node + axis] - point[axis];
      const above = point[axis] - this.#boxes[6 * node + 3 + axis];
      if (below > 0) square += below * below;
      else if (above > 0) square += above * above;
    }
    return square;
  }
}

/** Puts first the `count` cells that lie lowest along the axis on which they spread widest. */
function bisect(cells: Int32Array, count: number, centroids: Float64Array): void {
  const spreads = [0, 1, 2].map((axis) => {
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < cells.length; i++) {
      low = Math.min(low, centroids[3 * cells[i] + axis]);
      high = Math.max(high, centroids[3 * cells[i] + axis]);
    }
    return high - low;
  });
  const axis = spreads.indexOf(Math.max(...spreads));
  // Hoare's selection. The golden section finds no pattern in the order of a regular mesh.
  for (let left = 0, right = cells.length - 1; left < right; ) {
    const pivot = centroids[3 * cells[left + Math.floor(0.382 * (right - left))] + axis];
    let i = left;
    let j = right;
    while (i <= j) {
      while (centroids[3 * cells[i] + axis] < pivot) i++;
      while (centroids[3 * cells[j] + axis] > pivot) j--;
      if (i > j) break;
      const cell = cells[i];
      cells[i++] = cells[j];
      cells[j--] = cell;
    }
    if (j < count) left = i;
    if (count < i) right = j;
  }
}
