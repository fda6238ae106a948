import type { Allowance } from "../bytes/allowance.ts";
import type { Fail } from "../bytes/error.ts";
import type { Elements, Findings } from "../elements/elements.ts";
import { shape } from "../elements/shapes.ts";

/** The points of a structured data set: how many along each axis, and where each is. */
export interface Lattice {
  readonly sizes: readonly number[];
  coordinate(axis: number, i: number, j: number, k: number): number;
}

export function latticePointCount(sizes: readonly number[]): number {
  return sizes.reduce((product, size) => product * size, 1);
}

export function latticeCellCount(sizes: readonly number[]): number {
  return latticePointCount(sizes.map((size) => Math.max(1, size - 1)));
}

/** Lines, quadrangles or hexahedra, by how many axes have more than one point. x runs fastest. */
export function latticeElements(
  { sizes, coordinate }: Lattice,
  data: Pick<Elements, "pointData" | "cellData">,
  context: { allowance: Allowance; findings: Findings; fail: Fail },
): Elements {
  const [nx, ny, nz] = sizes;
  const strides = [1, nx, nx * ny].filter((_, axis) => sizes[axis] > 1);
  const [a, b, c] = strides;
  const corners = [0, a, a + b, b, c, c + a, c + a + b, c + b].slice(0, 2 ** strides.length);
  const name = (["vertex", "line", "quad", "hexahedron"] as const)[strides.length];
  const count = latticeCellCount(sizes);
  const bytes = 24 * latticePointCount(sizes) + (4 * corners.length + 5) * count;
  context.allowance.spend(bytes, `a mesh of ${sizes.join(" × ")} points`, context.fail);
  context.findings.tally(name, count);

  const points = new Float64Array(3 * latticePointCount(sizes));
  const connectivity = new Int32Array(corners.length * count);
  const beginsCell = (index: number, size: number): boolean => index + 1 < size || size === 1;
  for (let k = 0, point = 0, at = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++, point++) {
        for (let axis = 0; axis < 3; axis++) points[3 * point + axis] = coordinate(axis, i, j, k);
        if (!beginsCell(i, nx) || !beginsCell(j, ny) || !beginsCell(k, nz)) continue;
        for (const corner of corners) connectivity[at++] = point + corner;
      }
    }
  }
  const offsets = new Int32Array(count + 1).map((_, cell) => corners.length * cell);
  const cellTypes = new Uint8Array(count).fill(shape[name]);
  const { pointData, cellData } = data;
  return { points, cellTypes, offsets, connectivity, groups: [], pointData, cellData };
}
