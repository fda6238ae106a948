import { cellType, type Mesh, referenceCell } from "@tenel/unstructured-mesh";

const simplices: readonly number[] = [cellType.triangle, cellType.tetrahedron];
const boxes: readonly number[] = [cellType.line, cellType.quadrangle, cellType.hexahedron];
const supported = "MHFEM takes intervals, triangles, rectangles, tetrahedra and cuboids";

/** Whether the cells are triangles or tetrahedra. An interval counts as a box. */
export function hasSimplices(mesh: Mesh): boolean {
  return simplices.includes(mesh.cellTypes[0]);
}

/** Throws a `RangeError` unless all cells have one shape for which there are local matrices. */
export function requireSupportedCells(mesh: Mesh): void {
  const { cellTypes, cellGeometry } = mesh;
  const nameOf = (cell: number): string => referenceCell(cellTypes[cell]).name;
  const numberOf = (cell: number): number => mesh.piece?.cells.wholeNumbers[cell] ?? cell;
  const stray = cellTypes.findIndex((type) => !boxes.includes(type) && !simplices.includes(type));
  if (stray >= 0)
    throw new RangeError(`cell ${numberOf(stray)} is a ${nameOf(stray)}; ${supported}`);
  const other = cellTypes.findIndex((type) => type !== cellTypes[0]);
  if (other >= 0) {
    throw new RangeError(
      `cell ${numberOf(0)} is a ${nameOf(0)} and cell ${numberOf(other)} a ${nameOf(other)}; ` +
        "MHFEM needs a mesh of one shape, so mesh it with triangles or tetrahedra alone",
    );
  }
  const flat = cellGeometry.measures.findIndex((measure) => !(measure > 0));
  if (flat >= 0)
    throw new RangeError(`cell ${numberOf(flat)} is a flat ${nameOf(0)}; mesh it again`);
  requireFirstAxes(mesh);
  for (let cell = 0; cell < mesh.cellCount && !hasSimplices(mesh); cell++) {
    if (isBox(mesh, cell)) continue;
    throw new RangeError(`cell ${numberOf(cell)} is a skewed ${nameOf(0)}; ${supported}`);
  }
}

/** Vectors and tensors have components along the first axes only, so the mesh must span those. */
function requireFirstAxes({ dimension, faceGeometry }: Mesh): void {
  const leans = (part: number, at: number) => at % 3 >= dimension && Math.abs(part) > 1e-6;
  if (!faceGeometry.normals.some(leans)) return;
  const place = dimension === 1 ? "along the x axis" : "in a plane of constant z";
  throw new RangeError(`this ${dimension}D mesh does not lie ${place}; turn it so that it does`);
}

/** Whether there are right angles between all faces that meet. */
function isBox(mesh: Mesh, cell: number): boolean {
  const { normals } = mesh.faceGeometry;
  const { connectivity } = mesh.faces.ofCells;
  const faceCount = 2 * mesh.dimension;
  for (let e = 0; e < faceCount; e++) {
    const a = 3 * connectivity[faceCount * cell + e];
    for (let f = (e | 1) + 1; f < faceCount; f++) {
      const b = 3 * connectivity[faceCount * cell + f];
      const cosine =
        normals[a] * normals[b] + normals[a + 1] * normals[b + 1] + normals[a + 2] * normals[b + 2];
      if (Math.abs(cosine) > 1e-6) return false;
    }
  }
  return true;
}
