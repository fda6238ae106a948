import { cellShape } from "./cell-shapes.ts";

/** Lists of indices, end to end: list `i` is `connectivity[offsets[i] .. offsets[i + 1]]`. */
export interface Incidence {
  readonly offsets: Int32Array;
  readonly connectivity: Int32Array;
}

/** Cells as lists of points. */
export interface Cells extends Incidence {
  /** x, y and z of each point, in m; three numbers in 1D and 2D too. */
  readonly points: Float64Array;
  /** A `cellType` code for each cell. */
  readonly cellTypes: Uint8Array;
}

/** Checks that the arrays fit together, and returns the dimension of the cells. */
export function checkCells({ points, cellTypes, offsets, connectivity }: Cells): number {
  if (points.length % 3 !== 0) {
    throw new RangeError(`points holds ${points.length} numbers; give x, y and z of each point`);
  }
  for (let i = 0; i < points.length; i++) {
    if (Number.isFinite(points[i])) continue;
    throw new RangeError(`point ${Math.floor(i / 3)} has the coordinate ${points[i]}`);
  }
  const count = cellTypes.length;
  if (count === 0) throw new RangeError("a mesh needs at least one cell");
  if (offsets.length !== count + 1 || offsets[0] !== 0 || offsets[count] !== connectivity.length) {
    throw new RangeError(
      `offsets must hold ${count + 1} numbers, one more than there are cells, ` +
        `from 0 to the length of connectivity, ${connectivity.length}`,
    );
  }
  const first = cellShape(cellTypes[0]);
  const pointCount = points.length / 3;
  for (let cell = 0; cell < count; cell++) {
    const shape = cellShape(cellTypes[cell]);
    if (shape.dimension !== first.dimension) {
      throw new RangeError(
        `cell ${cell} is a ${shape.name} but cell 0 is a ${first.name}; ` +
          "cells share one dimension, so put boundary elements in faceGroups",
      );
    }
    const size = offsets[cell + 1] - offsets[cell];
    if (size !== shape.pointCount) {
      throw new RangeError(
        `cell ${cell} has ${size} points, but a ${shape.name} has ${shape.pointCount}`,
      );
    }
    for (let i = offsets[cell]; i < offsets[cell + 1]; i++) {
      if (connectivity[i] >= 0 && connectivity[i] < pointCount) continue;
      throw new RangeError(
        `cell ${cell} uses point ${connectivity[i]}, but points run from 0 to ${pointCount - 1}`,
      );
    }
  }
  return first.dimension;
}
