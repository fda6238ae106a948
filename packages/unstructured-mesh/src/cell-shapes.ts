/** The codes in `Mesh.cellTypes`. They, and the order of each cell's points, are those of VTK. */
export const cellType = {
  line: 3,
  triangle: 5,
  polygon: 7,
  quadrangle: 9,
  tetrahedron: 10,
  hexahedron: 12,
  wedge: 13,
  pyramid: 14,
  polyhedron: 42,
} as const;

/** What all cells of one type share. */
export interface ReferenceCell {
  readonly name: keyof typeof cellType;
  readonly dimension: number;
  /** 0 for polygons and polyhedra, where it differs from cell to cell. */
  readonly pointCount: number;
  /** The corners of each face, anticlockwise from outside. None for polygons and polyhedra. */
  readonly faces: readonly (readonly number[])[];
}

/** Each face is written as the digits of its corners. */
function shape(name: ReferenceCell["name"], dimension: number, digits?: string): ReferenceCell {
  const faces = digits?.split(" ").map((face) => [...face].map(Number)) ?? [];
  return { name, dimension, pointCount: Math.max(-1, ...faces.flat()) + 1, faces };
}

const shapes: (ReferenceCell | undefined)[] = [];
shapes[cellType.line] = shape("line", 1, "0 1");
shapes[cellType.triangle] = shape("triangle", 2, "12 20 01");
shapes[cellType.polygon] = shape("polygon", 2);
shapes[cellType.quadrangle] = shape("quadrangle", 2, "30 12 01 23");
shapes[cellType.tetrahedron] = shape("tetrahedron", 3, "123 032 013 021");
shapes[cellType.hexahedron] = shape("hexahedron", 3, "0473 1265 0154 3762 0321 4567");
shapes[cellType.wedge] = shape("wedge", 3, "012 354 0341 1452 2530");
shapes[cellType.pyramid] = shape("pyramid", 3, "0321 014 124 234 304");
shapes[cellType.polyhedron] = shape("polyhedron", 3);

/** The name, dimension and faces of the cells with this `cellType` code. */
export function referenceCell(type: number): ReferenceCell {
  const found = shapes[type];
  if (found) return found;
  const known = Object.entries(cellType).map(([name, code]) => `${name} (${code})`);
  throw new RangeError(`cell type ${type} is not supported; use ${known.join(", ")}`);
}
