import type { Incidence, Mesh } from "@tenel/unstructured-mesh";
import type { Elements } from "../elements/elements.ts";
import { faceStreamsOf } from "../elements/from-mesh.ts";
import { withGroupArrays } from "./group-arrays.ts";
import { type Markup, type VtkFields, VtkFile } from "./vtk-file.ts";

export interface VtuFields {
  /** With one value for each cell. */
  readonly cells?: VtkFields;
  /** With one value for each point. */
  readonly points?: VtkFields;
}

/** A binary VTK unstructured grid of the cells and these fields. `writeMesh` keeps groups too. */
export function writeVtu(mesh: Mesh, { cells = {}, points = {} }: VtuFields = {}): Uint8Array {
  const file = new VtkFile();
  const pointArrays = file.fields("point", points, mesh.pointCount);
  const cellArrays = file.fields("cell", cells, mesh.cellCount);
  return grid(file, { ...mesh.data, faceStreams: faceStreamsOf(mesh) }, pointArrays, cellArrays);
}

export function writeElementsAsVtu(elements: Elements, isAscii: boolean): Uint8Array {
  const file = new VtkFile(isAscii);
  const [pointArrays, cellArrays] = [elements.pointData, withGroupArrays(elements)].map((data) =>
    [...data].map(([name, { values, components }]) => file.array(name, values, components)),
  );
  return grid(file, elements, pointArrays, cellArrays);
}

export function grid(
  file: VtkFile,
  { points, cellTypes, offsets, connectivity, faceStreams }: Omit<Elements, "groups">,
  pointArrays: readonly Markup[],
  cellArrays: readonly Markup[],
  fieldArrays?: readonly Markup[],
): Uint8Array {
  return file.bytes("UnstructuredGrid", [
    "<UnstructuredGrid>",
    ...(fieldArrays ? ["<FieldData>", ...fieldArrays, "</FieldData>"] : []),
    `<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${cellTypes.length}">`,
    ...["<PointData>", ...pointArrays, "</PointData>"],
    ...["<CellData>", ...cellArrays, "</CellData>"],
    ...["<Points>", file.array("Points", points, 3), "</Points>"],
    "<Cells>",
    file.array("connectivity", connectivity),
    file.array("offsets", offsets.subarray(1)),
    file.array("types", cellTypes),
    ...(faceStreams ? faceArrays(file, faceStreams) : []),
    "</Cells>",
    "</Piece>",
    "</UnstructuredGrid>",
  ]);
}

/** The layout of polyhedra that every version of VTK reads. */
function faceArrays(file: VtkFile, { offsets, connectivity }: Incidence): Markup[] {
  const ends = offsets.subarray(1).map((end, cell) => (end > offsets[cell] ? end : -1));
  return [file.array("faces", connectivity), file.array("faceoffsets", ends)];
}
