import type { Block, Grid } from "@tenel/ndarray";
import { type VtkFields, VtkFile } from "./vtk-file.ts";

/** A binary VTK image. Each site is a cell of it, so that it fills the grid's box exactly. */
export function writeVti(grid: Grid, fields: VtkFields): Uint8Array {
  const file = new VtkFile();
  return file.bytes("ImageData", imageLines(grid, file.fields("cell", fields, grid.size)));
}

const perAxis = (value: (axis: number) => number | string): string =>
  [0, 1, 2].map(value).join(" ");

export function extentOf({ begin, shape }: Block): string {
  return perAxis((axis) =>
    axis < shape.length ? `${begin[axis]} ${begin[axis] + shape[axis]}` : "0 0",
  );
}

export function wholeOf({ shape }: Grid): Block {
  return { begin: shape.map(() => 0), shape };
}

export function imageAttributes(grid: Grid, block: Block = wholeOf(grid)): string {
  const origin = perAxis((axis) => grid.min[axis] ?? 0);
  const spacing = perAxis(() => grid.spacing);
  return `WholeExtent="${extentOf(block)}" Origin="${origin}" Spacing="${spacing}"`;
}

/** The lines of an image of a block around the elements of its fields. */
export function imageLines<Element>(
  grid: Grid,
  elements: readonly Element[],
  block: Block = wholeOf(grid),
): (string | Element)[] {
  return [
    `<ImageData ${imageAttributes(grid, block)}>`,
    `<Piece Extent="${extentOf(block)}">`,
    "<CellData>",
    ...elements,
    "</CellData>",
    "</Piece>",
    "</ImageData>",
  ];
}
