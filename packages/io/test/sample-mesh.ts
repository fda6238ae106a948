import { Mesh } from "@tenel/unstructured-mesh";

function lists(text) {
  const all = text.split(",").map((list) => list.trim().split(" ").filter(Boolean).map(Number));
  const offsets = [0];
  for (const list of all) offsets.push(offsets.at(-1) + list.length);
  return { offsets: Int32Array.from(offsets), connectivity: Int32Array.from(all.flat()) };
}

/** With a space, an accent, and what XML and VTK's legacy format must escape. */
export const awkwardName = "entrée <1> & 5%";

/**
 * A unit cube, with a pyramid on top, a wedge beside it and a tetrahedron on the wedge: 11/6 m³.
 * Its data are the position of each point and the mean of each cell's corners.
 */
export function sampleMesh({ hasPolyhedron = false } = {}) {
  const points = Float64Array.from(
    "0 0 0 1 0 0 1 1 0 0 1 0 0 0 1 1 0 1 1 1 1 0 1 1 0.5 0.5 1.5 2 0 0 2 0 1 1.25 0.25 2".split(
      " ",
    ),
  );
  const cells = lists(
    `${hasPolyhedron ? "7 6 5 4" : "4 5 6 7"} 8, 0 1 2 3 4 5 6 7, 5 10 6 11, 1 2 9 5 6 10`,
  );
  const centres = new Float64Array(12).map((_, i) => {
    const cell = Math.floor(i / 3);
    const corners = cells.connectivity.subarray(cells.offsets[cell], cells.offsets[cell + 1]);
    return corners.reduce((sum, point) => sum + points[3 * point + (i % 3)], 0) / corners.length;
  });
  const faces = lists("7 6 5 4, 4 5 8, 5 6 8, 6 7 8, 7 4 8");
  return new Mesh({
    points,
    ...cells,
    cellTypes: Uint8Array.of(hasPolyhedron ? 42 : 14, 12, 10, 13),
    polyhedra: hasPolyhedron ? { faces, ofCells: lists("0 1 2 3 4,,,") } : undefined,
    cellGroups: new Map([
      ["lower", Int32Array.of(1, 3)],
      ["right", Int32Array.of(2, 3)],
    ]),
    faceGroups: new Map([
      [awkwardName, lists("0 4 7 3")],
      ["floor", lists("0 3 2 1, 1 2 9")],
    ]),
    edgeGroups: new Map([["ridge", lists("4 8")]]),
    pointGroups: new Map([["peaks", Int32Array.of(8, 11)]]),
    groupTags: { cells: new Map([["right", 1000]]) },
    pointData: new Map([["position", { components: 3, values: points }]]),
    cellData: new Map([
      ["centre", { components: 3, values: centres }],
      ["rank", { components: 1, values: Int16Array.of(-1, 2, -3, 4) }],
    ]),
  });
}
