import { expect } from "vitest";
import { boxMesh, cellType, Mesh, referenceCell } from "../src/index.ts";

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const near = (values) => values.map((value) => expect.closeTo(value, 7));
export const range = (count) => Array.from({ length: count }, (_, i) => i);
/** Each point is written as the digits of its coordinates. */
export const pointsOf = (text) => text.split(" ").map((point) => [...point].map(Number));
export const triple = (values, i) => [...values.subarray(3 * i, 3 * i + 3)];

export function lists(items) {
  const offsets = [0];
  for (const item of items) offsets.push(offsets.at(-1) + item.length);
  return { offsets: Int32Array.from(offsets), connectivity: Int32Array.from(items.flat()) };
}

export const unpack = ({ offsets, connectivity }) =>
  range(offsets.length - 1).map((i) => [...connectivity.subarray(offsets[i], offsets[i + 1])]);

/** Cells are written as a shape's name followed by its points, or for a polyhedron its faces. */
export function meshOf(points, cells, rest = {}) {
  const faces = [];
  const ofCells = cells.map(([name, ...loops]) =>
    name === "polyhedron" ? loops.map((loop) => faces.push(loop) - 1) : [],
  );
  return new Mesh({
    points: Float64Array.from(points.flatMap(([x, y = 0, z = 0]) => [x, y, z])),
    cellTypes: Uint8Array.from(cells, ([name]) => cellType[name] ?? name),
    ...lists(
      cells.map(([name, ...all]) => (name === "polyhedron" ? [...new Set(all.flat())] : all)),
    ),
    polyhedra: { faces: lists(faces), ofCells: lists(ofCells) },
    ...rest,
  });
}

export function random(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 8) / 2 ** 24;
  };
}

/** The prism of height 1 over a U of area 7, whose middle is outside it, faces either way round. */
export const letterU = pointsOf("00 30 33 23 21 11 13 03");
export const prismOfU = () =>
  meshOf(
    [0, 1].flatMap((z) => letterU.map((point) => [...point, z])),
    [
      [
        "polyhedron",
        range(8),
        range(8).map((i) => i + 8),
        ...range(8).map((i) => {
          const side = [i, (i + 1) % 8, ((i + 1) % 8) + 8, i + 8];
          return i % 3 ? side : side.reverse();
        }),
      ],
    ],
  );

/**
 * The cube [0, 3]^dimension in cells of every kind, with its inner points shaken so that faces
 * warp, and a group, a tag and data of each sort.
 */
export function mixedCube(dimension, seed) {
  const next = random(seed);
  const box = boxMesh(range(dimension).map(() => [0, 1, 2, 3]));
  const points = range(box.pointCount).map((point) =>
    triple(box.points, point).map((x) => (x % 3 === 0 ? x : x + 0.3 * (next() - 0.5))),
  );
  const cells = unpack(box).flatMap((corners, cell) => {
    const pick = (name, digits) => [name, ...[...digits].map((digit) => corners[digit])];
    const choice = Math.floor(3 * next());
    if (dimension === 1) return [["line", ...corners]];
    if (dimension === 2 && choice === 0) return [pick("triangle", "012"), pick("triangle", "023")];
    if (dimension === 2) return [[choice === 1 ? "quadrangle" : "polygon", ...corners]];
    // Wedges fill the first column, so that their triangles meet each other.
    if (cell % 9 === 0) return [pick("wedge", "021465"), pick("wedge", "032476")];
    if (choice === 0) return [["hexahedron", ...corners]];
    const faces = referenceCell(cellType.hexahedron).faces.map((face) =>
      face.map((k) => corners[k]),
    );
    if (choice === 1)
      return [["polyhedron", ...faces.map((f) => (next() < 0.5 ? f : f.reverse()))]];
    const middle = range(3).map((axis) => sum(corners.map((point) => points[point][axis])) / 8);
    const tip = points.push(middle) - 1;
    return faces.map((face) => ["pyramid", ...face.reverse(), tip]);
  });
  const linear = points.flatMap(([x, y, z]) => [x + 2 * y - z, 1]);
  return meshOf(points, cells, {
    faceGroups: new Map([["xMax", box.data.faceGroups.get("xMax")]]),
    edgeGroups: new Map(dimension === 3 ? [["rim", lists(pointsOf("01 12 23"))]] : []),
    pointGroups: new Map([["corner", Int32Array.of(3)]]),
    cellGroups: new Map([["odd", Int32Array.from(range(cells.length).filter((i) => i % 2))]]),
    groupTags: { faces: new Map([["xMax", 7]]) },
    pointData: new Map([["linear", { components: 2, values: Float64Array.from(linear) }]]),
    cellData: new Map([["number", { components: 1, values: Int32Array.from(cells.keys()) }]]),
  });
}

export const eulerCharacteristic = (mesh) =>
  sum(range(mesh.dimension + 1).map((d) => (-1) ** d * mesh.entityCount(d)));
