import { deflateSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readMesh, readVti } from "../src/index.ts";
import { edited, image, sevens, tetrahedra, text } from "./samples.ts";

test.each([
  ["sparse-2.msh", "900 7 31", "900 8 31", ":17: element 5 uses node 8, which is not defined"],
  ["sparse-4.msh", "1 900 7", "1 900 0", ":23: element 1 uses node 0, which is not defined"],
  ["left-handed.ng", "1 3 2 4", "1 3 2 5", ':7: expected a point from 1 to 4, but found "5"'],
  ["a.fpma", "4 0 1 2 3", "4 0 1 2 4", ':9: expected a face from 0 to 3, but found "4"'],
  ["a.obj", "3/1 4/1", "3/1 5/1", ":8: vertex 5 is used, but there are 4"],
  ["a.obj", "f -4", "f -5", ":10: expected a vertex from 1 to 4, or from -4 to -1"],
  ["a.ply", "3 0 3 2", "3 0 4 2", ":16: a face uses vertex 4, but vertices run from 0 to 3"],
  ["text-own.vtk", "4 5 10 6 11", "4 5 10 6 12", ":18: cell 2 uses point 12, but points run"],
  ["new-layout.vtu", ">0 1 3 ", ">0 1 4294967296 ", ":4: cell 0 uses point 4294967296"],
  ["new-layout.vtu", ">0 2 1 ", ">0 2 -1 ", ":4: cell 1 uses point -1"],
])("an index out of range in %s is an error", async (name, from, to, message) => {
  await expect(edited(name, from, to)).rejects.toThrow(name + message);
});

test.each([
  ["sparse-2.msh", "$Nodes\n4", "$Nodes\n2000000000", ":9: 2000000000 nodes cannot fit"],
  ["sparse-4.msh", "2 4 7", "2 5 7", ":8: this section declares 5 nodes, but holds 4"],
  ["left-handed.ng", /^4/, "2000000000", ":6: a point needs 3 coordinates"],
  ["a.fpma", /^4/, "2000000000", ":1: 2000000000 points cannot fit"],
  ["a.ply", "face 4", "face 2000000000", ':12: 2000000000 of "face" cannot fit'],
  ["binary-own.vtk", "POINTS 12", "POINTS 2000000000", ": byte 84: 2000000000 points cannot fit"],
  [
    "binary-own.stl",
    "\x14\0\0\0",
    "\xff\xff\xff\xff",
    ": byte 80: 4294967295 triangles cannot fit",
  ],
  ["binary-own.vtu", 'Points="12"', 'Points="2000000000"', "there are 288 bytes, but the counts"],
  ["text-own.vtu", 'Points="12"', 'Points="2000000000"', "there are 36 values, not 6000000000"],
  ["text-own.vtu", 'Points="12"', 'Points="11"', "there are 36 values, not 33"],
])("a false count in %s allocates nothing", async (name, from, to, message) => {
  await expect(edited(name, from, to)).rejects.toThrow(message);
});

test.each([
  ["sparse-2.msh", "31 0 0 2", "7 0 0 2", ":8: node 7 is defined twice"],
  ["sparse-2.msh", "2.2 0", "4 0", ":2: version 4 of Gmsh's format is not supported; save it as"],
  ["sparse-2.msh", /^.*/s, '(0 "Fluent")', ":1: this file is a Fluent mesh"],
  ["left-handed.ng", /^4/, "MFEM mesh v1.0", ":1: this file is an MFEM mesh"],
  ["a.obj", "1.5e+00", "1,5", ':4: expected a coordinate, but found "1,5"; use decimal points'],
  ["a.obj", "1.5e+00", "NaN", ':4: expected a coordinate, but found "NaN"'],
  ["a.obj", /^.*/s, "", ":1: this file is empty"],
  ["a.obj", /^.*/s, "v 0 0 0", ":1: the file has no cells"],
  ["text-own.stl", /endsolid\n$/, "", "the file ends where facet or endsolid should be"],
  ["text-own.vtu", "</Cells>", "</Cell>", "this is not well-formed XML"],
  [
    "new-layout.vtu",
    /^(.*)"2.3"/s,
    '<!DOCTYPE a [<!ENTITY b SYSTEM "c">]>$1"&b;"',
    "undefined entity",
  ],
])("%s with %s as %s is refused", async (name, from, to, message) => {
  await expect(edited(name, from, to)).rejects.toThrow(message);
});

test("gzip that is cut short or altered is refused", async () => {
  const bytes = gzipSync(tetrahedra["a.obj"], { level: 0 });
  await expect(readMesh(bytes.subarray(0, -9), { name: "a.obj" })).rejects.toThrow("it ends early");
  bytes[20]++;
  await expect(readMesh(bytes, { name: "a.obj" })).rejects.toThrow("incorrect data check");
});

test("a gzip bomb of 16 GiB is refused within its first 80 MiB", async () => {
  const bomb = Buffer.concat(Array(1024).fill(gzipSync(Buffer.alloc(2 ** 24))));
  const error = await readMesh(bomb).catch((thrown) => thrown);
  expect(error.message).toContain("the gzip data expands beyond the limit");
  expect(error.byte).toBeLessThan(80 * 2 ** 20);
});

test.each([
  ["ZLib", deflateSync(Buffer.alloc(40, 7)), "a block expands beyond its declared 30 bytes"],
  ["LZ4", sevens.LZ4, "an LZ4 block does not hold its 30 bytes"],
  ["LZMA", sevens.LZMA, "a block expands beyond its declared 30 bytes"],
])("a %s block may expand to its declared size and no other", async (name, block, message) => {
  await expect(readVti(image(30, block, name))).rejects.toThrow(message);
  await expect(readVti(image(50, block, name))).rejects.toThrow(/hold/);
  await expect(readVti(image(2e9, block, name))).rejects.toThrow("over the limit of 256 MiB");
  const { cellData } = await readVti(image(40, block, name));
  expect([...cellData.get("a").values]).toEqual(Array(40).fill(7));
});

test("the cells of a grid count against a limit that can be changed", async () => {
  const grid = (size) =>
    text(
      "# vtk DataFile Version 3.0||ASCII|DATASET STRUCTURED_POINTS|" +
        `DIMENSIONS ${size} ${size} ${size}`,
    );
  await expect(readMesh(grid(300))).rejects.toThrow(
    "mesh:4: with a mesh of 300 × 300 × 300 points",
  );
  await expect(readMesh(grid(10), { maxBytes: 1e4 })).rejects.toThrow("raise the limit");
  expect((await readMesh(grid(10), { maxBytes: 1e5 })).mesh.cellCount).toBe(729);
});
