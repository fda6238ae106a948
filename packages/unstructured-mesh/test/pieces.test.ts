import { describe, expect, test } from "vitest";
import { boxMesh, cutPiece, Mesh, partitionMesh, reorderMesh } from "../src/index.ts";
import { mixedCube, random, range, triple } from "./meshes.ts";

const axis = (cells) => range(cells + 1).map((i) => (i / cells) ** 1.5);
const tagged = (mesh) =>
  new Mesh({
    ...mesh.data,
    cellGroups: new Map([["first", Int32Array.of(0)]]),
    pointGroups: new Map([["origin", Int32Array.of(0)]]),
    cellData: new Map([
      ["number", { components: 1, values: Int32Array.from(range(mesh.cellCount)) }],
    ]),
  });
const meshes = {
  intervals: boxMesh([axis(9)]),
  triangles: boxMesh([axis(5), axis(4)], { simplices: true }),
  cuboids: boxMesh([axis(4), axis(3), axis(3)]),
  "cells of every kind": mixedCube(3, 1),
};

describe.each(Object.keys(meshes))("the pieces of %s", (name) => {
  const whole = tagged(meshes[name]);
  const next = random(7);
  const scattered = range(whole.cellCount).map((cell) =>
    cell < 4 ? cell : Math.floor(4 * next()),
  );
  const cuts = [
    [partitionMesh(whole, 4), 1],
    [partitionMesh(whole, 4), 2],
    [scattered, 1],
  ].map(([partition, ghostLayers]) =>
    range(4).map((rank) => cutPiece(whole, partition, rank, { ghostLayers })),
  );

  test("own each cell, face and point once, and hold copies of what their owners send", () => {
    const counts = { cells: "ownedCellCount", faces: "ownedFaceCount", points: "ownedPointCount" };
    for (const pieces of cuts) {
      for (const [kind, count] of Object.entries(counts)) {
        const owned = pieces.flatMap((m) => [...m.piece[kind].wholeNumbers.subarray(0, m[count])]);
        expect(owned.sort((a, b) => a - b)).toEqual(range(pieces[0].piece[kind].wholeCount));
        if (kind === "points") continue;
        for (const [rank, mesh] of pieces.entries()) {
          const { wholeNumbers, links } = mesh.piece[kind];
          const values = wholeNumbers.slice().fill(-1, mesh[count]);
          for (const { rank: other, receive } of links) {
            const far = pieces[other].piece[kind];
            const { send } = far.links.find((link) => link.rank === rank);
            expect(send.length).toBe(receive.length);
            for (const [k, at] of receive.entries()) values[at] = far.wholeNumbers[send[k]];
          }
          expect(values).toEqual(wholeNumbers);
        }
      }
    }
  });

  test("give owned cells the faces, neighbours and normals of the whole", () => {
    for (const mesh of cuts.flat()) {
      const { cells, faces, boundary } = mesh.piece;
      const { offsets, connectivity } = mesh.faces.ofCells;
      const own = [...connectivity.subarray(0, offsets[mesh.ownedCellCount])];
      const facts = (of, face, number) => [
        [0, 1].map((k) => number(of.faces.cells[2 * face + k])),
        triple(of.faceGeometry.normals, face),
        triple(of.faceGeometry.centroids, face),
      ];
      expect(
        own.map((face) => facts(mesh, face, (cell) => cells.wholeNumbers[cell] ?? -1)),
      ).toEqual(own.map((face) => facts(whole, faces.wholeNumbers[face], (cell) => cell)));
      const outer = (of, count) => range(count).filter((f) => of.faces.cells[2 * f + 1] < 0);
      const all = outer(whole, whole.faces.count);
      expect(outer(mesh, mesh.ownedFaceCount).map((face) => faces.wholeNumbers[face])).toEqual(
        [...boundary.wholeNumbers].map((place) => all[place]),
      );
    }
  });

  test("keep the data, and every group even where it is empty", () => {
    for (const mesh of cuts.flat()) {
      const { cells, faces } = mesh.piece;
      expect(mesh.cellData.get("number").values).toEqual(cells.wholeNumbers);
      expect(mesh.cellGroups.get("first").length).toBe(Number(cells.wholeNumbers.includes(0)));
      for (const [group, members] of whole.faceGroups) {
        expect(mesh.faceGroups.get(group).map((face) => faces.wholeNumbers[face])).toEqual(
          members.filter((face) => faces.wholeNumbers.includes(face)),
        );
      }
    }
  });
});

test("the curve cuts a square into its quarters, each with so many layers of ghosts", () => {
  const square = boxMesh([range(9), range(9)]);
  const partition = partitionMesh(square, 4);
  const counts = [1, 2].map((ghostLayers) => cutPiece(square, partition, 2, { ghostLayers }));
  expect(counts.map((mesh) => [mesh.ownedCellCount, mesh.cellCount])).toEqual([
    [16, 24],
    [16, 33],
  ]);
  expect(partitionMesh(square, 4, () => new Int32Array(64))).toEqual(partition);
  expect(reorderMesh(counts[0], "hilbert").mesh.piece).toBeUndefined();
});

test("a cut that cannot be is refused", () => {
  const line = boxMesh([range(4)]);
  expect(() => partitionMesh(line, 4)).toThrow("3 cells cannot be cut into 4 pieces");
  expect(() => cutPiece(line, [0, 2, 2], 0)).toThrow("gives rank 1 no cell");
  expect(() => cutPiece(line, [0, 1, 1], 2)).toThrow("gives rank 2 no cell");
  expect(() => cutPiece(line, [0, 1], 0)).toThrow("a rank for each of the 3 cells");
  expect(() => cutPiece(line, [0, -1, 1], 0)).toThrow("gives cell 1 to -1");
  expect(() => cutPiece(cutPiece(line, [0, 1, 1], 0), [0, 0], 0)).toThrow("from the whole mesh");
});
