/** Cells by their numbers in the whole mesh, of which a rank may hold only a piece. */
import type { Mesh } from "@tenel/unstructured-mesh";
import { type Position, positionOf } from "./places.ts";
import type { Ranks } from "./ranks.ts";

export const wholeCellCount = (mesh: Mesh): number =>
  mesh.piece?.cells.wholeCount ?? mesh.cellCount;

export const wholeNumberOf = ({ piece }: Mesh, cell: number): number =>
  piece?.cells.wholeNumbers[cell] ?? cell;

/** The number of a cell in this piece, or -1 unless it is owned. Owned cells keep their order. */
export function ownedCell(mesh: Mesh, whole: number): number {
  if (!mesh.piece) return whole;
  let [low, high] = [0, mesh.ownedCellCount - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (wholeNumberOf(mesh, middle) < whole) low = middle + 1;
    else high = middle;
  }
  return wholeNumberOf(mesh, low) === whole ? low : -1;
}

/** The lowest-numbered cell that holds the point, or -1. */
export async function locate(ranks: Ranks, mesh: Mesh, point: readonly number[]): Promise<number> {
  const [cell, none] = [mesh.locate(point), wholeCellCount(mesh)];
  const least = Float64Array.of(cell < 0 ? none : wholeNumberOf(mesh, cell));
  await ranks.communicator.allReduce(least, "min");
  return least[0] < none ? least[0] : -1;
}

/** From the cell values of each piece, it gives all ranks those of some cells of the whole. */
export type Picker = (values: ArrayLike<number>) => Promise<Float64Array>;

/** Of all cells by default. The value of cell -1 is NaN. */
export function pickerOf(ranks: Ranks, mesh: Mesh, chosen?: ArrayLike<number>): Picker {
  const cells = chosen ?? new Int32Array(wholeCellCount(mesh)).map((_, cell) => cell);
  const owned = Int32Array.from(cells, (cell) => ownedCell(mesh, cell));
  return (values) =>
    ranks.sum(
      Float64Array.from(owned, (cell, i) =>
        cell >= 0 ? values[cell] : cells[i] < 0 ? Number.NaN : 0,
      ),
    );
}

/** Some cells, by the first of them. */
export interface Sample {
  readonly count: number;
  readonly cell: number;
  readonly centre: Position;
}

/** How many cells pass a test, which sees the owned ones, and which is the first. */
export async function sampleCells(
  ranks: Ranks,
  mesh: Mesh,
  test: (cell: number) => boolean,
): Promise<Sample | undefined> {
  const found = new Int32Array(mesh.ownedCellCount).map((_, cell) => cell).filter(test);
  const own = [...found.subarray(0, 1)].map((first) => ({
    count: found.length,
    cell: wholeNumberOf(mesh, first),
    centre: positionOf(mesh.cellGeometry.centroids, first),
  }));
  const all = (await ranks.join(own)).sort((a, b) => a.cell - b.cell);
  return all[0] && { ...all[0], count: all.reduce((sum, { count }) => sum + count, 0) };
}
