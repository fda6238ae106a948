import type { Mesh } from "@tenel/unstructured-mesh";
import { type Fields, VtkFile } from "./vtk-file.ts";

export interface MeshFields {
  /** With one value for each cell. */
  readonly cells?: Fields;
  /** With one value for each point. */
  readonly points?: Fields;
}

/** A binary VTK unstructured grid. */
export function writeVtu(mesh: Mesh, { cells = {}, points = {} }: MeshFields = {}): Uint8Array {
  const file = new VtkFile();
  return file.bytes("UnstructuredGrid", [
    "<UnstructuredGrid>",
    `<Piece NumberOfPoints="${mesh.pointCount}" NumberOfCells="${mesh.cellCount}">`,
    ...file.fields("PointData", points, mesh.pointCount),
    ...file.fields("CellData", cells, mesh.cellCount),
    "<Points>",
    file.array("Points", mesh.points, 3),
    "</Points>",
    "<Cells>",
    file.array("connectivity", mesh.connectivity),
    file.array("offsets", mesh.offsets.subarray(1)),
    file.array("types", mesh.cellTypes),
    "</Cells>",
    "</Piece>",
    "</UnstructuredGrid>",
  ]);
}
