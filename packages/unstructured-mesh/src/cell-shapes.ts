/** The codes in `Mesh.cellTypes`. They, and the order of each cell's points, are those of VTK. */
export const cellType = {
  line: 3,
  triangle: 5,
  quadrangle: 9,
  tetrahedron: 10,
  hexahedron: 12,
} as const;

/** What all cells of one type share. */
export interface CellShape {
  readonly name: keyof typeof cellType;
  readonly dimension: number;
  readonly pointCount: number;
  /** The corners of each face, in order around it. */
  readonly faces: readonly (readonly number[])[];
}

/** Each face is written as the digits of its corners. */
function shape(name: CellShape["name"], dimension: number, digits: string): CellShape {
  const faces = digits.split(" ").map((face) => [...face].map(Number));
  return { name, dimension, pointCount: Math.max(...faces.flat()) + 1, faces };
}

const shapes: (CellShape | undefined)[] = [];
shapes[cellType.line] = shape("line", 1, "0 1");
shapes[cellType.triangle] = shape("triangle", 2, "12 20 01");
shapes[cellType.quadrangle] = shape("quadrangle", 2, "30 12 01 23");
shapes[cellType.tetrahedron] = shape("tetrahedron", 3, "123 032 013 021");
shapes[cellType.hexahedron] = shape("hexahedron", 3, "0473 1265 0154 3762 0321 4567");

/** The shape with this code. */
export function cellShape(type: number): CellShape {
  const found = shapes[type];
  if (found) return found;
  const known = Object.entries(cellType).map(([name, code]) => `${name} (${code})`);
  throw new RangeError(`cell type ${type} is not supported; use ${known.join(", ")}`);
}
