import { cellType, Mesh } from "@tenel/unstructured-mesh";

/** Numbered places at which a field is known. */
export interface Nodes {
  value(node: number): number;
  position(node: number): readonly number[];
}

/** Collects the level set of a field that is linear in each triangle or tetrahedron. */
export class ContourBuilder {
  readonly #nodes: Nodes;
  readonly #level: number;
  readonly #points: number[] = [];
  readonly #connectivity: number[] = [];
  /** For a node: pairs of a second node and the point of the contour between the two. */
  readonly #crossings = new Map<number, number[]>();
  #cellSize = 0;

  constructor(nodes: Nodes, level: number) {
    this.#nodes = nodes;
    this.#level = level;
  }

  /** Takes an anticlockwise triangle, or a tetrahedron of positive volume. */
  add(simplex: readonly number[]): void {
    const below: number[] = [];
    const above: number[] = [];
    let swaps = 0;
    for (const node of simplex) {
      const value = this.#nodes.value(node);
      if (!Number.isFinite(value)) return;
      if (value < this.#level) swaps += above.length;
      (value < this.#level ? below : above).push(node);
    }
    if (below.length === 0 || above.length === 0) return;
    const loop = below.flatMap((low, i) => {
      const cuts = above.map((high) => this.#crossing(low, high));
      return i === 1 ? cuts.reverse() : cuts;
    });
    // With the nodes below first, the loop turns the right way, but for two nodes of a triangle.
    if (simplex.length === 3 && below.length === 2) swaps++;
    if (swaps % 2 === 1) loop.reverse();
    const corners = [...new Set(loop)];
    this.#cellSize = simplex.length - 1;
    if (corners.length >= this.#cellSize) this.#connectivity.push(...corners.slice(0, 3));
    if (corners.length === 4) this.#connectivity.push(corners[0], corners[2], corners[3]);
  }

  build(): Mesh | undefined {
    if (this.#connectivity.length === 0) return undefined;
    const size = this.#cellSize;
    const count = this.#connectivity.length / size;
    return new Mesh({
      points: Float64Array.from(this.#points),
      cellTypes: new Uint8Array(count).fill(size === 2 ? cellType.line : cellType.triangle),
      offsets: new Int32Array(count + 1).map((_, cell) => size * cell),
      connectivity: Int32Array.from(this.#connectivity),
    });
  }

  #crossing(low: number, high: number): number {
    const nodes = this.#nodes;
    const bottom = nodes.value(low);
    const share = (this.#level - bottom) / (nodes.value(high) - bottom);
    // All edges into a node that lies on the contour share one point, and so make no slivers.
    const first = share > 1 - 1e-9 ? high : low;
    const second = share < 1e-9 ? low : high;
    const known = this.#crossings.get(first) ?? [];
    for (let i = 0; i < known.length; i += 2) if (known[i] === second) return known[i + 1];
    const point = this.#points.length / 3;
    const [from, to] = [nodes.position(first), nodes.position(second)];
    for (let axis = 0; axis < 3; axis++) {
      this.#points.push(axis < from.length ? from[axis] + share * (to[axis] - from[axis]) : 0);
    }
    this.#crossings.set(first, [...known, second, point]);
    return point;
  }
}
