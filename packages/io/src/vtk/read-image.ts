import type { DataArray } from "@tenel/unstructured-mesh";
import { Allowance } from "../bytes/allowance.ts";
import { quote } from "../bytes/error.ts";
import { arrayLike } from "../bytes/numbers.ts";
import { openBytes, type ReadBytesOptions } from "../bytes/open.ts";
import { Findings } from "../elements/elements.ts";
import { latticeCellCount, latticePointCount } from "./lattice.ts";
import { XmlFile } from "./xml-file.ts";
import type { XmlElement } from "./xml-tree.ts";

/** Values on a regular lattice, with x running fastest. */
export interface ImageFile {
  /** The number of points along each of the three axes. Cells lie between them. */
  readonly pointCounts: readonly number[];
  /** The position of the first point. */
  readonly origin: readonly number[];
  readonly spacing: readonly number[];
  /** A 3 × 3 matrix, row by row, whose columns are the directions of the axes. */
  readonly direction: readonly number[];
  readonly pointData: ReadonlyMap<string, DataArray>;
  readonly cellData: ReadonlyMap<string, DataArray>;
  readonly warnings: readonly string[];
}

/** Reads a VTK image without making a mesh of it. */
export async function readVti(
  bytes: Uint8Array,
  options: ReadBytesOptions = {},
): Promise<ImageFile> {
  const scanner = openBytes(bytes, options.name ?? "image", new Allowance(options.maxBytes));
  return readImage(new XmlFile(scanner, new Findings()));
}

interface Box {
  readonly low: readonly number[];
  readonly sizes: readonly number[];
}

export async function readImage(file: XmlFile): Promise<ImageFile> {
  const image = file.root.child("ImageData");
  const pieces = image.all("Piece");
  const whole = pieces.length === 1 ? extent(pieces[0], "Extent") : extent(image, "WholeExtent");
  const corner = image.numbers("Origin", 3, [0, 0, 0]);
  const spacing = image.numbers("Spacing", 3, [1, 1, 1]);
  const direction = image.numbers("Direction", 9, [1, 0, 0, 0, 1, 0, 0, 0, 1]);
  const origin = corner.map((start, row) =>
    whole.low.reduce(
      (sum, low, axis) => sum + direction[3 * row + axis] * spacing[axis] * low,
      start,
    ),
  );
  const data = { PointData: new Map<string, DataArray>(), CellData: new Map<string, DataArray>() };
  let cellCount = 0;
  for (const piece of pieces) {
    const box = extent(piece, "Extent");
    const isInside = box.low.every(
      (low, axis) =>
        low >= whole.low[axis] && low + box.sizes[axis] <= whole.low[axis] + whole.sizes[axis],
    );
    if (!isInside) piece.fail("this piece reaches beyond WholeExtent");
    cellCount += latticeCellCount(box.sizes);
    for (const [element, arrays] of Object.entries(data)) {
      const [part, all] = [box, whole].map(element === "CellData" ? cellBox : (each) => each);
      for (const [name, array] of await file.data(piece, element, latticePointCount(part.sizes))) {
        const { components, values } = array;
        let target = pieces.length === 1 ? array : arrays.get(name);
        if (!target) {
          const length = components * latticePointCount(all.sizes);
          file.scanner.allowance.spend(length * values.BYTES_PER_ELEMENT, quote(name), piece.fail);
          target = { components, values: arrayLike(values, length) };
        }
        if (target.components !== components) piece.fail(`pieces differ in ${quote(name)}`);
        if (target !== array) copyBox(array, part, target, all);
        arrays.set(name, target);
      }
    }
  }
  if (cellCount < latticeCellCount(whole.sizes)) image.fail("the pieces do not fill WholeExtent");
  const { PointData: pointData, CellData: cellData } = data;
  const warnings = [...file.findings.warnings];
  return { pointCounts: whole.sizes, origin, spacing, direction, pointData, cellData, warnings };
}

function extent(element: XmlElement, name: string): Box {
  const values = element.numbers(name, 6);
  const low = [0, 2, 4].map((i) => values[i]);
  const sizes = low.map((first, axis) => values[2 * axis + 1] - first + 1);
  if (values.every(Number.isInteger) && sizes.every((size) => size > 0)) return { low, sizes };
  return element.fail(`${name} is not three rising pairs of whole numbers`);
}

function cellBox({ low, sizes }: Box): Box {
  return { low, sizes: sizes.map((size) => Math.max(1, size - 1)) };
}

function copyBox(from: DataArray, part: Box, to: DataArray, whole: Box): void {
  const [x, y, z] = part.low.map((low, axis) => low - whole.low[axis]);
  const rowLength = from.components * part.sizes[0];
  for (let k = 0, at = 0; k < part.sizes[2]; k++) {
    for (let j = 0; j < part.sizes[1]; j++) {
      const start = to.components * (x + whole.sizes[0] * (y + j + whole.sizes[1] * (z + k)));
      for (let i = 0; i < rowLength; i++) to.values[start + i] = from.values[at++];
    }
  }
}
