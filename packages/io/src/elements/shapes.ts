/** VTK's codes for the shapes that elements are reduced to: those of a mesh, and the vertex. */
export const shape = {
  vertex: 1,
  line: 3,
  triangle: 5,
  polygon: 7,
  quad: 9,
  tetra: 10,
  hexahedron: 12,
  wedge: 13,
  pyramid: 14,
  polyhedron: 42,
} as const;

export type ShapeName = keyof typeof shape;

function byCode<T>(values: Record<ShapeName, T>): readonly T[] {
  const table: T[] = [];
  for (const [name, code] of Object.entries(shape)) table[code] = values[name as ShapeName];
  return table;
}

const solids = { tetra: 3, hexahedron: 3, wedge: 3, pyramid: 3, polyhedron: 3 };
export const dimensions = byCode({
  vertex: 0,
  line: 1,
  triangle: 2,
  polygon: 2,
  quad: 2,
  ...solids,
});

/** Zero where the number is free. */
export const cornerCounts = byCode({
  ...{ vertex: 1, line: 2, triangle: 3, polygon: 0, quad: 4 },
  ...{ tetra: 4, hexahedron: 8, wedge: 6, pyramid: 5, polyhedron: 0 },
});

/** The order of corners that gives a solid's mirror image. */
export const mirrorOrders: Readonly<Record<number, readonly number[]>> = {
  [shape.tetra]: [0, 2, 1, 3],
  [shape.hexahedron]: [0, 3, 2, 1, 4, 7, 6, 5],
  [shape.wedge]: [0, 2, 1, 3, 5, 4],
  [shape.pyramid]: [0, 3, 2, 1, 4],
};

/** The shape of a flat element with so many corners. */
export function flatShape(corners: number): ShapeName {
  return corners === 3 ? "triangle" : corners === 4 ? "quad" : "polygon";
}
