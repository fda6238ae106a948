import type { ShapeName } from "../elements/shapes.ts";

/** The number of nodes of each Gmsh element type up to fifth order. The linear type is first. */
const nodeCounts: Readonly<Partial<Record<ShapeName, Readonly<Record<number, number>>>>> = {
  vertex: { 15: 1 },
  line: { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6 },
  triangle: { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 },
  quad: { 3: 4, 10: 9, 16: 8, 36: 16, 37: 25, 38: 36, 39: 12, 40: 16, 41: 20 },
  tetra: { 4: 4, 11: 10, 29: 20, 30: 35, 31: 56, 32: 22, 33: 28, 137: 16 },
  hexahedron: { 5: 8, 12: 27, 17: 20, 92: 64, 93: 125, 94: 216, 99: 32, 100: 44, 101: 56 },
  wedge: { 6: 6, 13: 18, 18: 15, 90: 40, 91: 75, 106: 126, 111: 24, 112: 33, 113: 42 },
  pyramid: { 7: 5, 14: 14, 19: 13, 118: 30, 119: 55, 120: 91, 125: 21, 126: 29, 127: 37 },
};

export const elementTypes: ReadonlyMap<number, { name: ShapeName; nodes: number }> = new Map(
  Object.entries(nodeCounts).flatMap(([name, types]) =>
    Object.entries(types).map(([type, nodes]) => [
      Number(type),
      { name: name as ShapeName, nodes },
    ]),
  ),
);

/** Gmsh's code for the linear element of a shape, if it has one. */
export function linearType(name: ShapeName): number | undefined {
  const types = nodeCounts[name];
  return types && Number(Object.keys(types)[0]);
}
