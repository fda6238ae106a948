import { cellShape } from "./cell-shapes.ts";
import type { Cells, Incidence } from "./cells.ts";

/** The faces of a mesh, as lists of points, numbered in the order in which cells meet them. */
export interface Faces extends Incidence {
  readonly count: number;
  /** Two cells for each face, the lower number first. On the boundary the second is -1. */
  readonly cells: Int32Array;
  /** The faces of each cell, in the order of its shape's `faces`. */
  readonly ofCells: Incidence;
}

const none = 0x7fffffff;

/** Finds faces by their three lowest points, which in a conforming mesh tell them apart. */
class FaceTable {
  count = 0;
  /** For each point, the latest face whose lowest point it is. */
  readonly #heads: Int32Array;
  /** For each face: its second and third points, and the previous face of its lowest point. */
  readonly #entries: Int32Array;

  constructor(pointCount: number, capacity: number) {
    this.#heads = new Int32Array(pointCount).fill(-1);
    this.#entries = new Int32Array(3 * capacity);
  }

  /** The face of `points[begin .. end]`. An unknown one is added, or else gives -1. */
  find(points: Int32Array, begin: number, end: number, add: boolean): number {
    let a = none;
    let b = none;
    let c = none;
    for (let i = begin; i < end; i++) {
      const point = points[i];
      c = Math.min(c, Math.max(b, point));
      b = Math.min(b, Math.max(a, point));
      a = Math.min(a, point);
    }
    const entries = this.#entries;
    for (let face = this.#heads[a]; face >= 0; face = entries[3 * face + 2]) {
      if (entries[3 * face] === b && entries[3 * face + 1] === c) return face;
    }
    if (!add) return -1;
    entries[3 * this.count] = b;
    entries[3 * this.count + 1] = c;
    entries[3 * this.count + 2] = this.#heads[a];
    this.#heads[a] = this.count;
    return this.count++;
  }
}

/** Numbers the faces, and turns groups of faces given by their points into face numbers. */
export function buildFaces(
  mesh: Cells,
  groupPoints: ReadonlyMap<string, Incidence>,
): { faces: Faces; groups: Map<string, Int32Array> } {
  const { cellTypes } = mesh;
  const cellOffsets = new Int32Array(cellTypes.length + 1);
  let cornerCount = 0;
  for (let cell = 0; cell < cellTypes.length; cell++) {
    const { faces } = cellShape(cellTypes[cell]);
    cellOffsets[cell + 1] = cellOffsets[cell] + faces.length;
    for (const corners of faces) cornerCount += corners.length;
  }
  // Sized as if no face were shared; pages that stay untouched cost nothing.
  const capacity = cellOffsets[cellTypes.length];
  const table = new FaceTable(mesh.points.length / 3, capacity);
  const offsets = new Int32Array(capacity + 1);
  const points = new Int32Array(cornerCount);
  const cells = new Int32Array(2 * capacity);
  const cellFaces = new Int32Array(capacity);

  for (let cell = 0, slot = 0; cell < cellTypes.length; cell++) {
    const first = mesh.offsets[cell];
    for (const corners of cellShape(cellTypes[cell]).faces) {
      const next = table.count;
      const begin = offsets[next];
      for (let i = 0; i < corners.length; i++) {
        points[begin + i] = mesh.connectivity[first + corners[i]];
      }
      const face = table.find(points, begin, begin + corners.length, true);
      cellFaces[slot++] = face;
      if (face === next) {
        offsets[next + 1] = begin + corners.length;
        cells[2 * face] = cell;
        cells[2 * face + 1] = -1;
      } else if (cells[2 * face + 1] < 0) {
        cells[2 * face + 1] = cell;
      } else {
        throw new RangeError(
          `cells ${cells[2 * face]}, ${cells[2 * face + 1]} and ${cell} share one face; ` +
            "a face has at most two cells, so look for a duplicate cell",
        );
      }
    }
  }

  const { count } = table;
  const faces = {
    count,
    offsets: offsets.slice(0, count + 1),
    connectivity: points.slice(0, offsets[count]),
    cells: cells.slice(0, 2 * count),
    ofCells: { offsets: cellOffsets, connectivity: cellFaces },
  };
  const groups = new Map<string, Int32Array>();
  for (const [name, group] of groupPoints) groups.set(name, findGroup(table, faces, name, group));
  return { faces, groups };
}

function findGroup(table: FaceTable, faces: Faces, name: string, group: Incidence): Int32Array {
  return group.offsets.subarray(1).map((end, i) => {
    const points = group.connectivity.subarray(group.offsets[i], end);
    const face = table.find(points, 0, points.length, false);
    if (face >= 0) {
      const found = faces.connectivity.subarray(faces.offsets[face], faces.offsets[face + 1]);
      if (found.length === points.length && found.every((p) => points.includes(p))) return face;
    }
    throw new RangeError(`group "${name}": the points ${points.join(", ")} are no face of a cell`);
  });
}
