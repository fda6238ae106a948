import type { Entities } from "./entities.ts";
import { type Incidence, listCount } from "./incidence.ts";

/** The faces of a mesh, as lists of points, numbered in the order in which cells meet them. */
export interface MeshFaces extends Incidence {
  readonly count: number;
  /**
   * Two cells for each face, the lower number first; in a piece, the lower in the whole mesh. On
   * the boundary, and at the rim of a piece's ghosts, the second is -1.
   */
  readonly cells: Int32Array;
  /** The faces of each cell, in the order of its shape's `faces`. */
  readonly ofCells: Incidence;
  /** Beside `ofCells.connectivity`: 1 where the face's normal points out of the cell, else -1. */
  readonly orientations: Int8Array;
}

/** Gives each face its one or two cells. */
export function pairCells({ points, ofParents: ofCells, firstParents }: Entities): MeshFaces {
  const { offsets, connectivity } = ofCells;
  const count = listCount(points);
  const cells = new Int32Array(2 * count).fill(-1);
  const orientations = new Int8Array(connectivity.length);
  for (let cell = 0; cell + 1 < offsets.length; cell++) {
    for (let slot = offsets[cell]; slot < offsets[cell + 1]; slot++) {
      const face = connectivity[slot];
      const isFirst = firstParents ? firstParents[face] === cell : cells[2 * face] < 0;
      if (!isFirst && cells[2 * face + 1] >= 0) {
        throw new RangeError(
          `cells ${cells[2 * face]}, ${cells[2 * face + 1]} and ${cell} share one face; ` +
            "a face has at most two cells, so look for a duplicate cell",
        );
      }
      cells[isFirst ? 2 * face : 2 * face + 1] = cell;
      orientations[slot] = isFirst ? 1 : -1;
    }
  }
  return { ...points, count, cells, ofCells, orientations };
}
