import type { Grid } from "@tenel/ndarray";
import { type VtkFields, VtkFile } from "./vtk-file.ts";

/** A binary VTK image. Each site is a cell of it, so that it fills the grid's box exactly. */
export function writeVti(grid: Grid, fields: VtkFields): Uint8Array {
  const file = new VtkFile();
  return file.bytes("ImageData", imageLines(grid, file.fields("cell", fields, grid.size)));
}

/** The lines of an image around the elements of its fields. */
export function imageLines<Element>(
  grid: Grid,
  elements: readonly Element[],
): (string | Element)[] {
  const perAxis = (value: (axis: number) => number | string): string =>
    [0, 1, 2].map(value).join(" ");
  const extent = perAxis((axis) => `0 ${grid.shape[axis] ?? 0}`);
  const origin = perAxis((axis) => grid.min[axis] ?? 0);
  const spacing = perAxis(() => grid.spacing);
  return [
    `<ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="${spacing}">`,
    `<Piece Extent="${extent}">`,
    "<CellData>",
    ...elements,
    "</CellData>",
    "</Piece>",
    "</ImageData>",
  ];
}
