import type { Incidence } from "@tenel/unstructured-mesh";
import { List } from "../bytes/numbers.ts";
import { type Elements, type Findings, facesOf } from "./elements.ts";
import { GroupSet } from "./groups.ts";
import { cornerCounts, type ShapeName, shape } from "./shapes.ts";

/** Lists of indices that are added one number at a time. */
export class ListsBuilder {
  readonly #offsets = new List(Int32Array);
  readonly #items = new List(Int32Array);

  constructor() {
    this.#offsets.push(0);
  }

  get count(): number {
    return this.#offsets.length - 1;
  }

  reserve(lists: number, items: number): void {
    this.#offsets.reserve(lists);
    this.#items.reserve(items);
  }

  add(items: ArrayLike<number>, length = items.length): void {
    this.#items.append(items, length);
    this.#offsets.push(this.#items.length);
  }

  get lists(): Incidence {
    return { offsets: this.#offsets.values, connectivity: this.#items.values };
  }
}

export const reducedToCorners = "cells of second or higher order were reduced to their corners";

/** The name of an element with so many nodes, such as "triangle" or "tetra10". */
export function kindOf(name: ShapeName, nodes: number, findings: Findings): string {
  const corners = cornerCounts[shape[name]];
  if (corners === 0 || nodes === corners) return name;
  findings.warn(reducedToCorners);
  return `${name}${nodes}`;
}

/** Collects elements as a reader meets them. The reader has checked their points' numbers. */
export class ElementsBuilder {
  readonly groups = new GroupSet();
  readonly #types = new List(Uint8Array);
  readonly #corners = new ListsBuilder();
  #faceStreams: ListsBuilder | undefined;

  get count(): number {
    return this.#types.length;
  }

  /** Makes room for so many more elements, with so many corners in all. */
  reserve(count: number, corners: number): void {
    this.#types.reserve(count);
    this.#corners.reserve(count, corners);
  }

  /** Takes as many of the nodes as the shape has corners. */
  add(type: number, nodes: ArrayLike<number>): void {
    this.#types.push(type);
    this.#corners.add(nodes, cornerCounts[type] || nodes.length);
    this.#faceStreams?.add(nodes, 0);
  }

  addPolyhedron(stream: Int32Array): void {
    this.#faceStreams ??= new ListsBuilder();
    while (this.#faceStreams.count < this.count) this.#faceStreams.add([]);
    const points = new Set<number>();
    for (const face of facesOf(stream)) for (const point of face) points.add(point);
    this.#types.push(shape.polyhedron);
    this.#corners.add([...points]);
    this.#faceStreams.add(stream);
  }

  build(points: Float64Array): Elements {
    return {
      points,
      cellTypes: this.#types.values,
      ...this.#corners.lists,
      faceStreams: this.#faceStreams?.lists,
      groups: this.groups.build(),
      pointData: new Map(),
      cellData: new Map(),
    };
  }
}

/** A polyhedron's face stream, from the points of its faces. */
export function faceStream(faces: readonly ArrayLike<number>[]): Int32Array {
  const stream = new Int32Array(faces.reduce((sum, face) => sum + 1 + face.length, 1));
  stream[0] = faces.length;
  let at = 1;
  for (const face of faces) {
    stream[at] = face.length;
    stream.set(face, at + 1);
    at += 1 + face.length;
  }
  return stream;
}
