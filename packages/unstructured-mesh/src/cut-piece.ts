import { type Incidence, indicesWhere, listOf, selectLists } from "./incidence.ts";
import { inheritFromCells, renumberPoints } from "./inherit.ts";
import { Mesh } from "./mesh.ts";
import { mapValues, type WholeMeshData } from "./mesh-data.ts";
import type { MeshPiece, PieceLink } from "./piece.ts";

export interface CutPieceOptions {
  /** How many layers of ghosts, each sharing faces with the one before. 1 by default. */
  readonly ghostLayers?: number;
}

/**
 * One rank's piece of a mesh (Klinkovský's dissertation, 2.2.6): the cells that `partition` gives
 * it, in their order, and then ghosts. Groups and data come along. Nothing is communicated.
 */
export function cutPiece(
  mesh: Mesh,
  partition: ArrayLike<number>,
  rank: number,
  { ghostLayers = 1 }: CutPieceOptions = {},
): Mesh {
  const size = checkCut(mesh, partition, rank, ghostLayers);
  const graph = mesh.dualGraph();
  const owned = indicesWhere(mesh.cellCount, (cell) => partition[cell] === rank);
  const ghosts = layersAround(graph, owned, ghostLayers);
  ghosts.sort((a, b) => partition[a] - partition[b] || a - b);
  const cells = new Int32Array(owned.length + ghosts.length);
  cells.set(owned);
  cells.set(ghosts, owned.length);
  const faces = facesOfPiece(mesh, cells);
  const [cellNumbers, faceNumbers] = [
    inverse(cells, mesh.cellCount),
    inverse(faces, mesh.faces.count),
  ];
  const faceOwner = (face: number): number => partition[mesh.faces.cells[2 * face]];

  // One layer further out lie the owners of the ghosts' outer faces.
  const near = layersAround(graph, owned, ghostLayers + 1);
  const others = [...new Set(near.map((cell) => partition[cell]))].sort((a, b) => a - b);
  const held = others.map((other) => {
    const seeds = near.filter((cell) => partition[cell] === other);
    return [...seeds, ...layersAround(graph, seeds, ghostLayers)];
  });
  const linksOf = (
    own: Int32Array,
    numbers: Int32Array,
    ownerOf: (entity: number) => number,
    ofCell: (cell: number) => number | number[],
  ): PieceLink[] =>
    others.flatMap((other, k) => {
      const local = (list: Int32Array, owner: number): Int32Array =>
        list
          .filter((entity) => ownerOf(entity) === owner)
          .sort()
          .map((entity) => numbers[entity]);
      const send = local(Int32Array.from(new Set(held[k].flatMap(ofCell))), rank);
      const receive = local(own, other);
      return send.length + receive.length > 0 ? [{ rank: other, send, receive }] : [];
    });
  const cellOwner = (cell: number): number => partition[cell];
  const facesOf = (cell: number): number[] => [...listOf(mesh.faces.ofCells, cell)];

  const outer = indicesWhere(mesh.faces.count, (face) => mesh.faces.cells[2 * face + 1] < 0);
  const { points, ownedPointCount } = pointsOfPiece(mesh, cells, partition, rank);
  const piece: MeshPiece = {
    ...{ rank, size, ghostLayers, bounds: mesh.bounds },
    points: { wholeCount: mesh.pointCount, wholeNumbers: points },
    cells: {
      ...{ wholeCount: mesh.cellCount, wholeNumbers: cells },
      links: linksOf(cells, cellNumbers, cellOwner, (cell) => cell),
    },
    faces: {
      ...{ wholeCount: mesh.faces.count, wholeNumbers: faces },
      links: linksOf(faces, faceNumbers, faceOwner, facesOf),
    },
    boundary: {
      wholeCount: outer.length,
      wholeNumbers: indicesWhere(outer.length, (b) => faceOwner(outer[b]) === rank),
    },
  };
  const pointNumbers = inverse(points, mesh.pointCount);
  const selected = selectParts(mesh, cells, faceNumbers, pointNumbers);
  return new Mesh({
    ...renumberPoints(selected, points, pointNumbers),
    ghostCellCount: ghosts.length,
    ghostPointCount: points.length - ownedPointCount,
    piece,
  });
}

/** Returns the number of pieces. Every rank finds the same fault. */
function checkCut(mesh: Mesh, partition: ArrayLike<number>, rank: number, layers: number): number {
  const { cellCount } = mesh;
  if (mesh.ownedCellCount < cellCount) {
    throw new RangeError("this mesh has ghost cells; cut pieces from the whole mesh");
  }
  if (!(Number.isInteger(layers) && layers >= 1)) {
    throw new RangeError(`ghostLayers must be a whole number from 1 up, not ${layers}`);
  }
  if (partition.length !== cellCount) {
    throw new RangeError(
      `the partition has ${partition.length} numbers; give a rank for each of the ${cellCount} cells`,
    );
  }
  const isUsed = new Uint8Array(cellCount);
  for (let cell = 0; cell < cellCount; cell++) {
    const owner = partition[cell];
    if (!(Number.isInteger(owner) && owner >= 0 && owner < cellCount)) {
      throw new RangeError(`the partition gives cell ${cell} to ${owner}; count ranks from 0`);
    }
    isUsed[owner] = 1;
  }
  const size = isUsed.lastIndexOf(1) + 1;
  const idle = isUsed[rank] === 1 ? isUsed.subarray(0, size).indexOf(0) : rank;
  if (idle === -1 && isUsed[rank] === 1) return size;
  throw new RangeError(`the partition gives rank ${idle} no cell; give each rank at least one`);
}

/** The cells that are at most so many steps from the seeds, without the seeds. */
function layersAround(graph: Incidence, seeds: ArrayLike<number>, layers: number): number[] {
  const { offsets, connectivity } = graph;
  const isSeen = new Uint8Array(offsets.length - 1);
  for (let i = 0; i < seeds.length; i++) isSeen[seeds[i]] = 1;
  const found: number[] = [];
  for (let layer = 0, front = seeds; layer < layers && front.length > 0; layer++) {
    const begin = found.length;
    for (let i = 0; i < front.length; i++) {
      for (let k = offsets[front[i]]; k < offsets[front[i] + 1]; k++) {
        if (!isSeen[connectivity[k]]) found.push(connectivity[k]);
        isSeen[connectivity[k]] = 1;
      }
    }
    front = found.slice(begin);
  }
  return found;
}

/** For each number below `count`, its place in the list, or -1. */
function inverse(list: Int32Array, count: number): Int32Array {
  const places = new Int32Array(count).fill(-1);
  for (let i = 0; i < list.length; i++) places[list[i]] = i;
  return places;
}

/** The faces of the whole mesh in the order that `arrangeFaces` gives them in the piece. */
function facesOfPiece({ faces, cellCount }: Mesh, cells: Int32Array): Int32Array {
  const numbers = inverse(cells, cellCount);
  const found: number[] = [];
  for (const cell of cells) {
    for (const face of listOf(faces.ofCells, cell)) {
      const first = faces.cells[2 * face];
      if (first === cell || numbers[first] < 0) found.push(face);
    }
  }
  return Int32Array.from(found);
}

/** A point is owned with the first cell that has it. Rank 0 keeps those of no cell. */
function pointsOfPiece(
  { offsets, connectivity, cellCount, pointCount }: Mesh,
  cells: Int32Array,
  partition: ArrayLike<number>,
  rank: number,
): { points: Int32Array; ownedPointCount: number } {
  const owners = new Int32Array(pointCount);
  for (let cell = cellCount - 1; cell >= 0; cell--) {
    for (let k = offsets[cell]; k < offsets[cell + 1]; k++) {
      owners[connectivity[k]] = partition[cell];
    }
  }
  const isHeld = new Uint8Array(pointCount);
  for (const cell of cells) {
    for (let k = offsets[cell]; k < offsets[cell + 1]; k++) isHeld[connectivity[k]] = 1;
  }
  const owned = indicesWhere(pointCount, (point) => owners[point] === rank);
  const ghosts = indicesWhere(pointCount, (point) => isHeld[point] === 1 && owners[point] !== rank);
  const points = new Int32Array(owned.length + ghosts.length);
  points.set(owned);
  points.set(ghosts, owned.length);
  return { points, ownedPointCount: owned.length };
}

/** Some cells and what they have of each group, still on the points of the whole mesh. */
function selectParts(
  mesh: Mesh,
  cells: Int32Array,
  faceNumbers: Int32Array,
  pointNumbers: Int32Array,
): WholeMeshData {
  const { data, polyhedra } = mesh;
  const keep = (
    lists: ReadonlyMap<string, Incidence>,
    members: ReadonlyMap<string, Int32Array>,
    isHeld: (member: number) => boolean,
  ): Map<string, Incidence> =>
    mapValues(lists, (group, name) => {
      const numbers = members.get(name) ?? [];
      return selectLists(
        group,
        indicesWhere(numbers.length, (i) => isHeld(numbers[i])),
      );
    });
  const edges = new Set(
    data.edgeGroups.size > 0 ? selectLists(mesh.incidence(3, 1), cells).connectivity : [],
  );
  return {
    ...data,
    ...selectLists(mesh, cells),
    ...inheritFromCells(data, cells),
    cellTypes: Uint8Array.from(cells, (cell) => mesh.cellTypes[cell]),
    polyhedra: polyhedra && { ...polyhedra, ofCells: selectLists(polyhedra.ofCells, cells) },
    faceGroups: keep(data.faceGroups, mesh.faceGroups, (face) => faceNumbers[face] >= 0),
    edgeGroups: keep(data.edgeGroups, mesh.edgeGroups, (edge) => edges.has(edge)),
    pointGroups: mapValues(data.pointGroups, (all) => all.filter((p) => pointNumbers[p] >= 0)),
  };
}
