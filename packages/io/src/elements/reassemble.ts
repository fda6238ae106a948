import { type DataArray, type Incidence, listOf, Mesh } from "@tenel/unstructured-mesh";
import { arrayLike } from "../bytes/numbers.ts";
import { ListsBuilder } from "./builder.ts";

type Kind = "cells" | "points";
type Refuse = (fault: string) => never;

/** For each cell or point of the whole, the piece that owns it and its number there. */
interface Homes {
  readonly ranks: Int32Array;
  readonly numbers: Int32Array;
}

const misfit = "the pieces are not those of one mesh";

const wholeNumbers = ({ piece }: Mesh, kind: Kind): Int32Array =>
  piece?.[kind].wholeNumbers ?? new Int32Array();

/** The mesh that pieces were cut from, with its cells and points in their old order. */
export function reassemble(pieces: readonly Mesh[], refuse: Refuse): Mesh {
  const [cells, points] = [homesOf(pieces, "cells", refuse), homesOf(pieces, "points", refuse)];
  const onWhole = (mesh: Mesh, list: Int32Array): Int32Array => {
    const numbers = wholeNumbers(mesh, "points");
    return list.map((point) => numbers[point]);
  };
  const [corners, faces, ofCells] = [new ListsBuilder(), new ListsBuilder(), new ListsBuilder()];
  const hasPolyhedra = pieces.some((mesh) => mesh.polyhedra);
  for (const [cell, number] of cells.numbers.entries()) {
    const mesh = pieces[cells.ranks[cell]];
    corners.add(onWhole(mesh, listOf(mesh, number)));
    const { polyhedra } = mesh;
    const own =
      polyhedra &&
      listOf(polyhedra.ofCells, number).map((face) => {
        faces.add(onWhole(mesh, listOf(polyhedra.faces, face)));
        return faces.count - 1;
      });
    if (hasPolyhedra) ofCells.add(own ?? []);
  }

  /** Every piece has each name. */
  const byName = <From, To>(
    pick: (mesh: Mesh) => ReadonlyMap<string, From>,
    join: (parts: From[]) => To,
  ): Map<string, To> => {
    const partsOf = (name: string): From[] =>
      pieces.map((mesh) => pick(mesh).get(name) ?? refuse(misfit));
    return new Map([...pick(pieces[0]).keys()].map((name) => [name, join(partsOf(name))]));
  };
  const members =
    (kind: Kind) =>
    (parts: Int32Array[]): Int32Array => {
      const all = parts.flatMap((part, rank) =>
        Array.from(part, (i) => wholeNumbers(pieces[rank], kind)[i]),
      );
      return Int32Array.from(new Set(all)).sort();
    };
  const distinct = (parts: Incidence[]): Incidence => {
    const [builder, seen] = [new ListsBuilder(), new Set<string>()];
    for (const [rank, part] of parts.entries()) {
      for (let i = 0; i + 1 < part.offsets.length; i++) {
        const list = onWhole(pieces[rank], listOf(part, i));
        if (seen.size < seen.add(list.join()).size) builder.add(list);
      }
    }
    return builder.lists;
  };
  const values = (homes: Homes) => (parts: DataArray[]) => valuesOf(homes, parts);
  const coordinates = pieces.map((mesh) => ({ components: 3, values: mesh.points }));
  return new Mesh({
    ...corners.lists,
    points: valuesOf(points, coordinates).values as Float64Array,
    cellTypes: Uint8Array.from(cells.numbers, (i, cell) => pieces[cells.ranks[cell]].cellTypes[i]),
    polyhedra: hasPolyhedra ? { faces: faces.lists, ofCells: ofCells.lists } : undefined,
    cellGroups: byName((mesh) => mesh.cellGroups, members("cells")),
    faceGroups: byName((mesh) => mesh.data.faceGroups, distinct),
    edgeGroups: byName((mesh) => mesh.data.edgeGroups, distinct),
    pointGroups: byName((mesh) => mesh.pointGroups, members("points")),
    groupTags: pieces[0].data.groupTags,
    pointData: byName((mesh) => mesh.pointData, values(points)),
    cellData: byName((mesh) => mesh.cellData, values(cells)),
  });
}

function homesOf(pieces: readonly Mesh[], kind: Kind, refuse: Refuse): Homes {
  const owned = pieces.map((mesh) =>
    kind === "cells" ? mesh.ownedCellCount : mesh.ownedPointCount,
  );
  const count = owned.reduce((a, b) => a + b);
  const homes = { ranks: new Int32Array(count).fill(-1), numbers: new Int32Array(count) };
  for (const [rank, mesh] of pieces.entries()) {
    const isAlike =
      mesh.piece?.[kind].wholeCount === count && mesh.dimension === pieces[0].dimension;
    if (!isAlike) refuse(misfit);
    for (const [number, whole] of wholeNumbers(mesh, kind).subarray(0, owned[rank]).entries()) {
      if (homes.ranks[whole] >= 0) refuse(misfit);
      homes.ranks[whole] = rank;
      homes.numbers[whole] = number;
    }
  }
  return homes;
}

function valuesOf({ ranks, numbers }: Homes, parts: readonly DataArray[]): DataArray {
  const [{ components, values: like }] = parts;
  const values = arrayLike(like, components * ranks.length);
  for (let i = 0; i < ranks.length; i++) {
    for (let k = 0; k < components; k++) {
      values[components * i + k] = parts[ranks[i]].values[components * numbers[i] + k];
    }
  }
  return { components, values };
}
