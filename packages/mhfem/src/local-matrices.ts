import type { DeviceArray, KernelArray } from "@tenel/device";
import { cellType, type Mesh, referenceCell } from "@tenel/unstructured-mesh";
import type { Memory } from "./memory.ts";
import type { Sides } from "./sides.ts";

type Row = readonly (readonly [number, number])[];

/** The matrices b_K of (4.19): v_E = Σ_F b_EF (Z_K - Z_F). Only they depend on the cell shape. */
export interface LocalMatrices<A = KernelArray> {
  /** Portable. Row e of the cell with these sides, as the pairs [f, b_ef] that are not zero. */
  readonly row: (own: readonly number[], e: number, diffusivity: number, data: KernelArray) => Row;
  readonly data: A;
  /** Whether the matrices are diagonal. Then `data` holds b_EE / D of each side. */
  readonly isDiagonal: boolean;
}

/** (E.5), (E.9) and (E.13). The data are 2 |E| / h. */
const lumpedBox: LocalMatrices["row"] = (own, e, diffusivity, data) => [
  [e, diffusivity * data[own[e]]],
];

/** (E.2), (E.7) and (E.11). Sides 0 and 1 lie opposite, as do 2 and 3, and 4 and 5. */
const exactBox: LocalMatrices["row"] = (own, e, diffusivity, data) => [
  [e, 2 * diffusivity * data[own[e]]],
  [e ^ 1, diffusivity * data[own[e]]],
];

export function localMatrices(
  memory: Memory,
  sides: Sides,
  lumping: boolean,
): LocalMatrices<DeviceArray> {
  const { cellCount, cellGeometry, faceGeometry } = sides.mesh;
  const data = new Float64Array(sides.length);
  for (let cell = 0; cell < cellCount; cell++) {
    for (let k = 0; k < sides.perCell; k++) {
      const area = faceGeometry.measures[sides.face(cell, k)];
      data[k * sides.stride + cell] = (2 * area * area) / cellGeometry.measures[cell];
    }
  }
  return { row: lumping ? lumpedBox : exactBox, data: memory.reals(data), isDiagonal: lumping };
}

const boxTypes: readonly number[] = [cellType.line, cellType.quadrangle, cellType.hexahedron];
const supported = "MHFEM takes intervals, rectangles and cuboids, such as those of boxMesh";

/** Throws a `RangeError` unless there are local matrices for every cell. */
export function requireSupportedCells(mesh: Mesh): void {
  const stray = mesh.cellTypes.findIndex((type) => !boxTypes.includes(type));
  if (stray >= 0) {
    throw new RangeError(
      `cell ${stray} is a ${referenceCell(mesh.cellTypes[stray]).name}; ${supported}`,
    );
  }
  const { name, faces } = referenceCell(mesh.cellTypes[0]);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    if (isBox(mesh, cell, faces.length)) continue;
    throw new RangeError(`cell ${cell} is a flat or skewed ${name}; ${supported}`);
  }
}

/** Whether the cell has a volume, and right angles between all faces that meet. */
function isBox(mesh: Mesh, cell: number, faceCount: number): boolean {
  const { normals } = mesh.faceGeometry;
  const { connectivity } = mesh.faces.ofCells;
  for (let e = 0; e < faceCount; e++) {
    const a = 3 * connectivity[faceCount * cell + e];
    for (let f = (e | 1) + 1; f < faceCount; f++) {
      const b = 3 * connectivity[faceCount * cell + f];
      const cosine =
        normals[a] * normals[b] + normals[a + 1] * normals[b + 1] + normals[a + 2] * normals[b + 2];
      if (Math.abs(cosine) > 1e-6) return false;
    }
  }
  return mesh.cellGeometry.measures[cell] > 0;
}
