import type { Fail } from "../bytes/error.ts";
import { List, type NumberArray } from "../bytes/numbers.ts";
import { ElementsBuilder, faceStream, kindOf, reducedToCorners } from "../elements/builder.ts";
import { type Elements, type Findings, facesOf, selectData } from "../elements/elements.ts";
import { cornerCounts, flatShape, type ShapeName, shape } from "../elements/shapes.ts";

/** The shape of each VTK cell type whose corners come first, with the number of its points. */
const fixedTypes = new Map<number, readonly [ShapeName, number]>([
  ...Object.entries(shape).map(
    ([name, code]) => [code, [name as ShapeName, cornerCounts[code]]] as const,
  ),
  [21, ["line", 3]],
  [22, ["triangle", 6]],
  [23, ["quad", 8]],
  [24, ["tetra", 10]],
  [25, ["hexahedron", 20]],
  [26, ["wedge", 15]],
  [27, ["pyramid", 13]],
  [28, ["quad", 9]],
  [29, ["hexahedron", 27]],
  [30, ["quad", 6]],
  [31, ["wedge", 12]],
  [32, ["wedge", 18]],
  [33, ["hexahedron", 24]],
  [34, ["triangle", 7]],
  [35, ["line", 4]],
  [37, ["pyramid", 19]],
]);

/** Lagrange cells are types 68 to 74, and Bézier cells 75 to 81, of any order. */
const anyOrder = ["line", "triangle", "quad", "tetra", "hexahedron", "wedge", "pyramid"] as const;
const other = { empty: 0, polyVertex: 2, polyLine: 4, strip: 6, pixel: 8, voxel: 11 } as const;
const [pentagonalPrism, hexagonalPrism, quadraticPolygon] = [15, 16, 36];

/** The type that stands for each list of a VTK poly data set, in the order of their cell data. */
export const polyDataTypes = {
  Verts: other.polyVertex,
  Lines: other.polyLine,
  Polys: shape.polygon,
  Strips: other.strip,
} as const;

/** Lists end to end, of numbers that are not yet checked. */
export interface RawLists {
  /** Where each list ends. */
  readonly ends: NumberArray;
  readonly items: NumberArray;
  readonly fail: Fail;
}

/** Turns VTK's cells into elements, and remembers which cell each came from. */
export class VtkCells {
  /** How many cells have been given. */
  count = 0;
  readonly #points: Float64Array;
  readonly #findings: Findings;
  readonly #builder = new ElementsBuilder();
  readonly #sources = new List(Int32Array);
  #fail: Fail;

  constructor(coordinates: NumberArray, findings: Findings, fail: Fail) {
    const stray = coordinates.findIndex((value) => !Number.isFinite(value));
    if (stray >= 0) fail(`point ${Math.floor(stray / 3)} has the coordinate ${coordinates[stray]}`);
    this.#points =
      coordinates instanceof Float64Array ? coordinates : new Float64Array(coordinates);
    this.#findings = findings;
    this.#fail = fail;
  }

  /**
   * Adds cells with a type each, or one list of a poly data set. `streamOf` gives the face stream
   * of a polyhedron, where its own list is not that. Cells that `isGhost` picks are left out.
   */
  add(
    lists: RawLists,
    types: NumberArray | number,
    streamOf?: (cell: number) => NumberArray,
    isGhost?: (cell: number) => boolean,
  ): void {
    const { ends, items } = lists;
    this.#builder.reserve(ends.length, items.length);
    this.#sources.reserve(ends.length);
    this.#fail = (fault, remedy) => lists.fail(`cell ${this.count} ${fault}`, remedy);
    for (let i = 0; i < ends.length; i++, this.count++) {
      const begin = i === 0 ? 0 : ends[i - 1];
      if (!(ends[i] >= begin && ends[i] <= items.length)) {
        this.#fail(`runs from offset ${begin} to ${ends[i]}, of ${items.length}`);
      }
      if (isGhost?.(this.count)) continue;
      const type = typeof types === "number" ? types : types[i];
      if (type === shape.polyhedron) {
        this.#addPolyhedron(streamOf ? streamOf(i) : items.subarray(begin, ends[i]));
      } else {
        const nodes: number[] = [];
        for (let k = begin; k < ends[i]; k++) nodes.push(this.#point(items[k]));
        const isFlat = types === shape.polygon && nodes.length >= 3;
        this.#addCell(isFlat ? shape[flatShape(nodes.length)] : type, nodes);
      }
      while (this.#sources.length < this.#builder.count) this.#sources.push(this.count);
    }
  }

  build(pointData: Elements["pointData"], cellData: Elements["cellData"]): Elements {
    const elements = this.#builder.build(this.#points);
    return { ...elements, pointData, cellData: selectData(cellData, this.#sources.values) };
  }

  #point(point: number): number {
    const count = this.#points.length / 3;
    if (point >= 0 && point < count && Number.isInteger(point)) return point;
    this.#fail(`uses point ${point}, but points run from 0 to ${count - 1}`);
  }

  #addCell(type: number, nodes: number[]): void {
    const { length } = nodes;
    const fixed = fixedTypes.get(type);
    if (fixed) {
      this.#checkSize(type, length, fixed[1] || 3, fixed[1] || Infinity);
      this.#add(fixed[0], nodes);
    } else if (type >= 68 && type <= 81) {
      const name = anyOrder[(type - 68) % anyOrder.length];
      this.#checkSize(type, length, cornerCounts[shape[name]], Infinity);
      this.#add(name, nodes);
    } else if (type === other.pixel || type === other.voxel) {
      const size = type === other.pixel ? 4 : 8;
      this.#checkSize(type, length, size, size);
      const around = nodes.map((_, k) => nodes[k & 2 ? k ^ 1 : k]);
      this.#add(size === 4 ? "quad" : "hexahedron", around);
    } else if (type === other.polyVertex || type === other.polyLine || type === other.strip) {
      const size = type / 2;
      const name = (["vertex", "line", "triangle"] as const)[size - 1];
      this.#checkSize(type, length, size, Infinity);
      for (let k = 0; k + size <= length; k++) {
        const part = nodes.slice(k, k + size);
        this.#add(name, size === 3 && k % 2 ? part.reverse() : part);
      }
      if (length > size) this.#findings.warn("strips, polylines and lists of vertices were split");
    } else if (type === pentagonalPrism || type === hexagonalPrism) {
      const sides = type === pentagonalPrism ? 5 : 6;
      this.#checkSize(type, length, 2 * sides, 2 * sides);
      const [low, high] = [nodes.slice(0, sides), nodes.slice(sides)];
      const walls = low.map((_, k) => [
        low[k],
        low[(k + 1) % sides],
        high[(k + 1) % sides],
        high[k],
      ]);
      this.#addPolyhedron(faceStream([low.toReversed(), high, ...walls]));
    } else if (type === quadraticPolygon) {
      this.#checkSize(type, length, 6, Infinity);
      this.#findings.warn(reducedToCorners);
      this.#add("polygon", nodes.slice(0, length / 2));
    } else if (type === other.empty) {
      this.#findings.warn("empty cells were left out");
    } else {
      this.#fail(`has the unknown type ${type}`, "export the mesh with linear or quadratic cells");
    }
  }

  #checkSize(type: number, size: number, least: number, most: number): void {
    if (size >= least && size <= most) return;
    this.#fail(
      `has ${size} points, but type ${type} takes ${least}${most > least ? " or more" : ""}`,
    );
  }

  #add(name: ShapeName, nodes: number[]): void {
    this.#findings.tally(kindOf(name, nodes.length, this.#findings));
    this.#builder.add(shape[name], nodes);
  }

  #addPolyhedron(values: NumberArray): void {
    const stream = Int32Array.from(values);
    let [at, faces] = [1, 0];
    for (; at < stream.length && stream[at] >= 3; faces++) at += stream[at] + 1;
    const isWhole = stream.every((value, i) => value === values[i]);
    if (at !== stream.length || faces !== stream[0] || faces < 4 || !isWhole) {
      this.#fail("is a polyhedron, but has no list of 4 or more faces of 3 or more points each");
    }
    for (const face of facesOf(stream)) for (const point of face) this.#point(point);
    this.#findings.tally("polyhedron");
    this.#builder.addPolyhedron(stream);
  }
}
