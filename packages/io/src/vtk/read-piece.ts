import type { NumberArray } from "../bytes/numbers.ts";
import { faceStream } from "../elements/builder.ts";
import type { Elements } from "../elements/elements.ts";
import { shape } from "../elements/shapes.ts";
import { polyDataTypes, type RawLists, VtkCells } from "./cells.ts";
import type { XmlFile } from "./xml-file.ts";
import type { XmlElement } from "./xml-tree.ts";

/** The bits that mark another piece's cell, in the array of VTK 6.3 and in the one before it. */
const ghostBits = { vtkGhostType: 1, vtkGhostLevels: 0xff };

/** One piece of an unstructured grid or of poly data. Of many pieces, ghost cells are left out. */
export async function readPiece(
  file: XmlFile,
  piece: XmlElement,
  isOneOfMany: boolean,
): Promise<Elements> {
  const pointCount = piece.count("NumberOfPoints");
  const isGrid = file.type === "UnstructuredGrid";
  const parts = Object.entries(isGrid ? { Cells: undefined } : polyDataTypes)
    .map(([name, type]) => ({
      name,
      type,
      count: piece.count(`NumberOf${name}`, isGrid ? undefined : 0),
    }))
    .filter(({ count }) => count > 0);
  const cellCount = parts.reduce((sum, { count }) => sum + count, 0);
  const array = pointCount > 0 ? piece.child("Points").child("DataArray") : piece;
  const coordinates =
    pointCount > 0 ? await file.values(array, 3 * pointCount) : new Float64Array();
  const cells = new VtkCells(coordinates, file.findings, array.fail);
  const pointData = await file.data(piece, "PointData", pointCount);
  const cellData = await file.data(piece, "CellData", cellCount);
  let isGhost: ((cell: number) => boolean) | undefined;
  for (const [name, bits] of isOneOfMany ? Object.entries(ghostBits) : []) {
    const ghosts = cellData.get(name)?.values;
    if (ghosts) isGhost ??= (cell) => (ghosts[cell] & bits) !== 0;
    for (const data of [pointData, cellData]) data.delete(name);
  }

  for (const { name, type, count } of parts) {
    const element = piece.child(name);
    const lists = await readLists(file, element, ["offsets", "connectivity"], count);
    if (type === undefined) {
      const types = await file.values(named(element, "types"), count);
      const hasPolyhedra = types.includes(shape.polyhedron);
      cells.add(
        lists,
        types,
        hasPolyhedra ? await readFaces(file, element, count) : undefined,
        isGhost,
      );
    } else {
      cells.add(lists, type, undefined, isGhost);
    }
  }
  return cells.build(pointData, cellData);
}

function find(parent: XmlElement, name: string): XmlElement | undefined {
  return parent.children.find(({ attributes }) => (attributes.Name ?? attributes.name) === name);
}

function named(parent: XmlElement, name: string): XmlElement {
  return find(parent, name) ?? parent.fail(`<${parent.name}> has no array named "${name}"`);
}

function largest(values: NumberArray): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  return most;
}

async function readLists(
  file: XmlFile,
  parent: XmlElement,
  [endsName, itemsName]: readonly string[],
  count: number,
): Promise<RawLists> {
  const ends = await file.values(named(parent, endsName), count);
  const array = named(parent, itemsName);
  return { ends, items: await file.values(array, largest(ends)), fail: array.fail };
}

function rawList({ ends, items, fail }: RawLists, index: number): NumberArray {
  const begin = index === 0 ? 0 : ends[index - 1];
  if (begin >= 0 && ends[index] >= begin) return items.subarray(begin, ends[index]);
  return fail(`list ${index} has no offsets that rise`);
}

/** The face stream of a cell, from the layout of VTK 9.4 or from the one before it. */
async function readFaces(
  file: XmlFile,
  parent: XmlElement,
  count: number,
): Promise<(cell: number) => NumberArray> {
  if (!find(parent, "polyhedron_offsets")) {
    const streams = await readLists(file, parent, ["faceoffsets", "faces"], count);
    // Other cells have the offset -1.
    const ends = Float64Array.from(streams.ends);
    for (let i = 0; i < count; i++) ends[i] = Math.max(ends[i], ends[i - 1] ?? 0);
    return (cell) => rawList({ ...streams, ends }, cell);
  }
  const cells = await readLists(file, parent, ["polyhedron_offsets", "polyhedron_to_faces"], count);
  // From file version 2.5, -1 - n is face n the other way round.
  const numberOf = (face: number): number => (face < 0 ? -1 - face : face);
  const faceCount = largest(cells.items.map(numberOf)) + 1;
  const faces = await readLists(file, parent, ["face_offsets", "face_connectivity"], faceCount);
  return (cell) => {
    const loops = Array.from(rawList(cells, cell), (face) =>
      face < 0 ? rawList(faces, numberOf(face)).toReversed() : rawList(faces, face),
    );
    const size = loops.reduce((sum, loop) => sum + 8 * loop.length, 0);
    file.scanner.allowance.spend(size, "the faces of cells", cells.fail);
    const isWhole = loops.every((loop) => loop.every((point) => point === (point | 0)));
    return isWhole
      ? faceStream(loops)
      : faces.fail(`cell ${cell} uses a point that does not exist`);
  };
}
