/**
 * What VTK has no place for in the piece of a mesh, as the field data of its file: its numbers in
 * the whole, its links and its groups. A list of lists has each one's length before its items.
 */
import { type Incidence, listOf, Mesh, type PieceLink } from "@tenel/unstructured-mesh";
import { type Fail, quote } from "../bytes/error.ts";
import { concatenate, type NumberArray } from "../bytes/numbers.ts";
import { ListsBuilder } from "../elements/builder.ts";

export const pieceArrayPrefix = "tenel:";
/** An index has this attribute if its pieces have these arrays. */
export const pieceFormat = { attribute: "TenelPieces", version: "1" } as const;
export const decomposeAgain = "decompose the mesh again";

const groupKinds = ["cells", "faces", "edges", "points"] as const;

const counted = (lists: readonly Int32Array[]): Int32Array =>
  concatenate([new Int32Array(), ...lists.flatMap((list) => [Int32Array.of(list.length), list])]);

/** By their names, without the prefix. Each of a group begins with its tag, or 0. */
export function pieceArrays(
  { data }: Mesh,
  piece: NonNullable<Mesh["piece"]>,
): Map<string, NumberArray> {
  const arrays = new Map<string, NumberArray>([
    ["piece", Int32Array.of(piece.rank, piece.size, piece.ghostLayers)],
    ["bounds", Float64Array.of(...piece.bounds.min, ...piece.bounds.max)],
  ]);
  const add = (name: string, first: number, rest: Int32Array): void =>
    void arrays.set(name, concatenate([Int32Array.of(first), rest]));
  for (const kind of ["points", "cells", "faces", "boundary"] as const) {
    add(kind, piece[kind].wholeCount, piece[kind].wholeNumbers);
  }
  for (const kind of ["cells", "faces"] as const) {
    const lists = piece[kind].links.flatMap((link) => [
      Int32Array.of(link.rank),
      link.send,
      link.receive,
    ]);
    add(`links:${kind}`, piece[kind].links.length, counted(lists));
  }
  const groups = [data.cellGroups, data.faceGroups, data.edgeGroups, data.pointGroups];
  for (const [k, kind] of groupKinds.entries()) {
    for (const [name, members] of groups[k]) {
      const items = "offsets" in members ? counted(listsOf(members)) : members;
      add(`group:${kind}:${name}`, data.groupTags[kind]?.get(name) ?? 0, items);
    }
  }
  return arrays;
}

function listsOf(lists: Incidence): Int32Array[] {
  return Array.from({ length: lists.offsets.length - 1 }, (_, i) => listOf(lists, i));
}

function incidenceOf(lists: Iterable<Int32Array>): Incidence {
  const builder = new ListsBuilder();
  for (const list of lists) builder.add(list);
  return builder.lists;
}

/** The piece that the cells of a file make with its arrays. Its data mark the ghosts. */
export function pieceFrom(cells: Mesh, arrays: ReadonlyMap<string, NumberArray>, fail: Fail): Mesh {
  const damaged = (name: string): never =>
    fail(`the field data ${quote(pieceArrayPrefix + name)} is absent or damaged`, decomposeAgain);
  const split = (name: string): [first: number, rest: Int32Array] => {
    const values = arrays.get(name);
    const isSound =
      values instanceof Int32Array && values.length > 0 && values.every((v) => v >= 0);
    return isSound ? [values[0], values.subarray(1)] : damaged(name);
  };
  const lists = (name: string): Int32Array[] => {
    const [, items] = split(name);
    const found: Int32Array[] = [];
    for (let at = 0; at < items.length; at += 1 + items[at]) {
      if (at + items[at] >= items.length) damaged(name);
      found.push(items.subarray(at + 1, at + 1 + items[at]));
    }
    return found;
  };
  const [rank, [size, ghostLayers]] = split("piece");
  const [points, ownCells, faces, boundary] = ["points", "cells", "faces", "boundary"].map(
    (name) => {
      const [wholeCount, wholeNumbers] = split(name);
      return wholeNumbers.every((n) => n < wholeCount)
        ? { wholeCount, wholeNumbers }
        : damaged(name);
    },
  );
  const linksOf = (name: string, count: number): PieceLink[] => {
    const all = lists(name);
    if (all.length !== 3 * split(name)[0]) damaged(name);
    return Array.from({ length: all.length / 3 }, (_, k) => {
      const [[other], send, receive] = all.slice(3 * k, 3 * k + 3);
      const isSound = other < size && [send, receive].every((list) => list.every((i) => i < count));
      return isSound ? { rank: other, send, receive } : damaged(name);
    });
  };
  const groupsOf = <T>(kind: string, read: (array: string) => T): Map<string, T> => {
    const prefix = `group:${kind}:`;
    const names = [...arrays.keys()].filter((name) => name.startsWith(prefix));
    return new Map(names.map((name) => [name.slice(prefix.length), read(name)]));
  };
  const tags = groupKinds.map((kind) => {
    const all = groupsOf(kind, (name) => split(name)[0]);
    return [kind, new Map([...all].filter(([, tag]) => tag > 0))];
  });
  const [pointData, cellData] = [new Map(cells.pointData), new Map(cells.cellData)];
  const [ghostPointCount, ghostCellCount] = [pointData, cellData].map((data) => {
    const marks = data.get("vtkGhostType")?.values ?? fail("no ghosts are marked", decomposeAgain);
    data.delete("vtkGhostType");
    return marks.filter(Boolean).length;
  });
  const corners = [...(arrays.get("bounds") ?? [])];
  if (corners.length !== 6 || !corners.every(Number.isFinite)) damaged("bounds");
  return new Mesh({
    ...{ ...cells.data, pointData, cellData, ghostPointCount, ghostCellCount },
    cellGroups: groupsOf("cells", (name) => split(name)[1]),
    faceGroups: groupsOf("faces", (name) => incidenceOf(lists(name))),
    edgeGroups: groupsOf("edges", (name) => incidenceOf(lists(name))),
    pointGroups: groupsOf("points", (name) => split(name)[1]),
    groupTags: Object.fromEntries(tags),
    piece: {
      ...{ rank, size, ghostLayers, points, boundary },
      bounds: { min: corners.slice(0, 3), max: corners.slice(3) },
      cells: { ...ownCells, links: linksOf("links:cells", cells.cellCount) },
      faces: { ...faces, links: linksOf("links:faces", faces.wholeNumbers.length) },
    },
  });
}
