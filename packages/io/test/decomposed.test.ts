import { writeFileSync } from "node:fs";
import { describeUnless } from "@tenel/tests/support";
import { cutPiece } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { readMesh, writeMesh, writePvtu } from "../src/index.ts";
import { missingPython, programFolder } from "./programs.ts";
import { sampleMesh } from "./sample-mesh.ts";

const whole = sampleMesh({ hasPolyhedron: true });

function decomposed(partition, of = whole) {
  const sources = [...new Set(partition)].map((_, rank) => `a&${rank}.vtu`);
  const pieces = sources.map((_, rank) => cutPiece(of, partition, rank));
  const files = {};
  for (const [rank, mesh] of pieces.entries()) {
    const { piece, index } = writePvtu(mesh, sources, { digest: "<d>" });
    Object.assign(files, { [sources[rank]]: piece, "a.pvtu": index });
  }
  return { pieces, files };
}

const { pieces, files } = decomposed([2, 1, 0, 1]);
const read = (all, piece) =>
  readMesh(files["a.pvtu"], { name: "a.pvtu", piece, loadPiece: (source) => all[source] });
const plain = ({ groupTags, cellData, ...data }) => ({
  ...data,
  cellData: [...cellData].map(([name, { values }]) => [name, [...values]]),
  tag: groupTags.cells.get("right"),
});

test.each([0, 1, 2])("rank %i reads its piece as it was cut, from its own file", async (rank) => {
  const name = `a&${rank}.vtu`;
  const { mesh, digest, warnings } = await read({ [name]: files[name] }, { rank, size: 3 });
  expect(plain(mesh.data)).toEqual(plain(pieces[rank].data));
  expect([digest, warnings]).toEqual(["<d>", []]);
});

test("any other number of ranks reads the mesh that was cut, in its order", async () => {
  const file = await read(files, { rank: 1, size: 2 });
  const converted = await readMesh(writeMesh(file, "a.vtu"));
  const unordered = (mesh) => ({
    ...plain(mesh.data),
    faceGroups: [...mesh.faceGroups].map(([name, faces]) => [name, faces.toSorted()]),
  });
  for (const { mesh } of [file, converted]) expect(unordered(mesh)).toEqual(unordered(whole));
});

test("pieces that do not belong together are refused", async () => {
  const swapped = { ...files, "a&0.vtu": files["a&1.vtu"] };
  await expect(read(swapped, { rank: 0, size: 3 })).rejects.toThrow(
    /a&0.vtu.*piece 1 of 3, but is listed as 0 of 3; decompose the mesh again/,
  );
  const stale = { ...files, "a&0.vtu": decomposed([0, 1, 2, 1]).files["a&0.vtu"] };
  await expect(read(stale)).rejects.toThrow("the pieces are not those of one mesh");
  await expect(read({ "a&0.vtu": writeMesh(whole, "a.vtu") })).rejects.toThrow(
    '"tenel:piece" is absent',
  );
});

describeUnless(missingPython(), "VTK", () => {
  const folder = programFolder();
  test("reads all pieces, and takes their ghosts for such", () => {
    // VTK 9.1 reads polyhedra well, but spoils them as it drops ghosts.
    const { files } = decomposed([2, 1, 0, 1], sampleMesh());
    for (const [name, bytes] of Object.entries(files)) writeFileSync(folder.path(name), bytes);
    expect(folder.python("read-pvtu.py", "a.pvtu", "rank")).toEqual({
      cellsWithGhosts: 8,
      volume: expect.closeTo(11 / 6, 10),
      values: [-3, -1, 2, 4],
      messages: "",
    });
  });
});
