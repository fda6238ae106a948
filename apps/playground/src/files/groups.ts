import type { Incidence, Mesh } from "@tenel/unstructured-mesh";
import type { Colouring } from "../drawing/mesh-scene.ts";
import { groupPalette, groupShade, shades } from "../drawing/palette.ts";

/** A named group of a mesh. Cells and faces are coloured; what is thinner is drawn over them. */
export interface Group {
  readonly name: string;
  readonly noun: "cell" | "face" | "edge" | "point";
  readonly size: number;
  readonly members?: Int32Array;
  readonly marks?: Incidence;
}

export function groupsOf(mesh: Mesh): Group[] {
  const { dimension, cellGroups, pointGroups, data } = mesh;
  const filled = (noun: Group["noun"], groups: ReadonlyMap<string, Int32Array>): Group[] =>
    [...groups].map(([name, members]) => ({ name, noun, size: members.length, members }));
  const marked = (noun: Group["noun"], groups: Iterable<readonly [string, Incidence]>): Group[] =>
    [...groups].map(([name, marks]) => ({ name, noun, size: marks.offsets.length - 1, marks }));
  const singly = (connectivity: Int32Array): Incidence => ({
    connectivity,
    offsets: new Int32Array(connectivity.length + 1).map((_, i) => i),
  });
  return [
    ...filled("cell", cellGroups),
    ...(dimension === 3
      ? filled("face", mesh.faceGroups)
      : marked(dimension === 2 ? "edge" : "point", data.faceGroups)),
    ...marked("edge", data.edgeGroups),
    ...marked(
      "point",
      [...pointGroups].map(([name, points]) => [name, singly(points)] as const),
    ),
  ];
}

/** A hidden group of cells takes its cells away, and any other only its colour. */
export function colourGroups(
  mesh: Mesh,
  groups: readonly Group[],
  hidden: readonly number[],
): Colouring {
  const [none, gone] = [shades.plain, shades.edge];
  const ofCells = new Uint8Array(mesh.cellCount).fill(none);
  const ofFaces = new Uint8Array(mesh.dimension === 3 ? mesh.faces.count : 0).fill(none);
  const shown = [...groups.entries()].filter(([index]) => !hidden.includes(index));
  for (const { noun, members = [] } of groups) {
    if (noun === "cell") for (const cell of members) ofCells[cell] = gone;
  }
  // Where groups overlap, the smaller is seen.
  for (const [index, { noun, members = [] }] of shown.toSorted(([, a], [, b]) => b.size - a.size)) {
    for (const member of members) (noun === "cell" ? ofCells : ofFaces)[member] = groupShade(index);
  }
  const isFaceKept = (face: number): boolean => (ofFaces[face] ?? none) !== none;
  return {
    palette: groupPalette(),
    finish: { ambient: 0.5, gloss: 0.08 },
    shade: (cell, face) => (isFaceKept(face) ? ofFaces[face] : ofCells[cell]),
    hiding: { isCellHidden: (cell) => ofCells[cell] === gone, isFaceKept },
    marks: shown.flatMap(([index, { marks }]) =>
      marks ? { lists: marks, shade: groupShade(index) } : [],
    ),
  };
}
