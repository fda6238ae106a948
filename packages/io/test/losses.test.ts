import { boxMesh, Mesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { readMesh, writeMesh } from "../src/index.ts";
import { edited, tetrahedra, text } from "./samples.ts";

const time = '<FieldData><DataArray type="Int8" Name="time">1</DataArray></FieldData>';

test.each([
  ["text-own.vtu", "<Piece", `${time}<Piece`, 'the field data "time" is not read'],
  ["text-own.vtk", "POINTS", "FIELD f 1\ntime 1 1 int\n1\nPOINTS", 'the field data "time" is not'],
  ["text-own.vtu", '"rank"', '"centre"', 'several arrays are named "centre"'],
  ["text-own.vtk", "\nrank", "\ncentre", 'several arrays are named "centre"'],
  [
    "sparse-2.msh",
    "5 2 2 4",
    "5 2 2 0",
    '"entrée" has no elements, and is left out; with Mesh.Save',
  ],
  ["a.ply", /end_header(.*)/s, "element edge 1\nproperty int a\nend_header$1 0", '"edge" is not'],
])("reading %s with %s as %j says what it leaves out", async (name, from, to, warning) => {
  expect((await edited(name, from, to)).warnings.join()).toContain(warning);
});

function warningsOf(source, name, ascii = false) {
  const warnings = [];
  writeMesh(source, name, { ascii, warn: (warning) => warnings.push(warning) });
  return warnings;
}

function square(x, data = {}) {
  const axes = [x, 0].map((low) => [low, low + 0.1]);
  return new Mesh({ ...boxMesh(axes).data, faceGroups: new Map(), ...data });
}

test("binary STL says when single precision is too little", () => {
  expect(warningsOf(square(5e6), "a.stl")).toEqual([expect.stringContaining("--ascii")]);
  expect(warningsOf(square(5e6), "a.stl", true)).toEqual([]);
  expect(warningsOf(square(500), "a.stl")).toEqual([]);
});

test("a name that a format has to change is reported", () => {
  const cellGroups = new Map(['6" pipe', "default"].map((name) => [name, Int32Array.of(0)]));
  const mesh = square(0, { cellGroups });
  expect(warningsOf(mesh, "a.msh")).toEqual([`"6" pipe" is written as "6' pipe"`]);
  expect(warningsOf(mesh, "a.obj")).toEqual([
    '"6" pipe" is written as "6"_pipe"',
    '"default" is written as "default_"',
  ]);
});

test("an array that Gmsh would show as zeros is reported", () => {
  const cellData = new Map([["u", { components: 2, values: Float64Array.of(1, 2) }]]);
  expect(warningsOf(square(0, { cellData }), "a.msh").join()).toContain('"u" has 2 components');
});

test("a surface format says that it leaves out lines", async () => {
  const file = await readMesh(text(`${tetrahedra["a.obj"]}g default|l 1 2`), { name: "a.obj" });
  expect(warningsOf(file, "b.obj").join()).toContain("lines and vertices are not written");
});
