import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { cellShape, cellType, type Mesh } from "@tenel/unstructured-mesh";
import type { Memory } from "./memory.ts";
import type { Sides } from "./sides.ts";

/** The matrices b_K of (4.19): v_E = Σ_F b_EF (Z_K - Z_F). Only they depend on the cell shape. */
export interface LocalMatrices<A = KernelArray> {
  /** Portable. The matrix of the cell with these sides, as a list of rows. */
  readonly of: (sides: readonly number[], diffusivity: number, data: KernelArray) => number[][];
  readonly data: A;
  /** Whether the matrices are diagonal. Then `data` holds b_EE / D of each side. */
  readonly isDiagonal: boolean;
}

/** Opposite sides of a box are neighbours in the list: 0 and 1, 2 and 3, 4 and 5. */
function boxMatrix(own: number, opposite: number): LocalMatrices["of"] {
  return portable({ own, opposite }, (scope) => {
    return (sides: readonly number[], diffusivity: number, data: KernelArray): number[][] =>
      sides.map((side, e) => {
        const b = diffusivity * data[side];
        return sides.map((_, f) =>
          f === e ? scope.own * b : f === (e ^ 1) ? scope.opposite * b : 0,
        );
      });
  });
}

/** (E.5), (E.9) and (E.13), in units of 2 |E| / h. */
const lumpedBox = boxMatrix(1, 0);
/** (E.2), (E.7) and (E.11). */
const exactBox = boxMatrix(2, 1);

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
  return { of: lumping ? lumpedBox : exactBox, data: memory.reals(data), isDiagonal: lumping };
}

const boxTypes: readonly number[] = [cellType.line, cellType.quadrangle, cellType.hexahedron];
const supported = "MHFEM takes intervals, rectangles and cuboids, such as those of boxMesh";

/** Throws a `RangeError` unless there are local matrices for every cell. */
export function requireSupportedCells(mesh: Mesh): void {
  const stray = mesh.cellTypes.findIndex((type) => !boxTypes.includes(type));
  if (stray >= 0) {
    throw new RangeError(
      `cell ${stray} is a ${cellShape(mesh.cellTypes[stray]).name}; ${supported}`,
    );
  }
  const { name, faces } = cellShape(mesh.cellTypes[0]);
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
