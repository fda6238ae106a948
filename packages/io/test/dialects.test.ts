import { findDefects } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { readMesh } from "../src/index.ts";
import { measureOf } from "./programs.ts";
import { edited, text } from "./samples.ts";

const read = (name, lines) => readMesh(text(lines), { name });

test("a polyhedron may take a face the other way round, by a negative number", async () => {
  const { mesh } = await edited("new-layout.vtu", ">3 2 1 0<", ">-4 2 -2 0<");
  expect(measureOf(mesh)).toBeCloseTo(1, 12);
  await expect(edited("new-layout.vtu", ">3 2 1 0<", ">-5 2 1 0<")).rejects.toThrow("face_offsets");
});

test("FPMA has comments within a selection, and selections of points", async () => {
  const { mesh, warnings } = await edited("a.fpma", "cells\n2\n1\n0", "tips\n# type\n1\n2\n3 1");
  expect([...mesh.pointGroups.get("all tips")]).toEqual([3, 1]);
  expect(mesh.faceGroups.get("entrée")).toHaveLength(1);
  expect(warnings).toEqual([]);
});

test.each([
  ["MFEM's first line", "NETGEN_Neutral_Format|4|0 0 0|3 0 0|0 2 0|0 0 1|1|1 1 2 3 4|0", 3, 1],
  ["only a surface", "3|0 0 0|3 0 0|0 0 2|0|1|   1        1        2        3", 2, 3],
  ["triangles as cells in space", "3|0 0 0|3 0 0|0 2 0|1|1 1 2 3|1|4 1 2", 2, 3],
  ["lines as cells in a plane", "2|0 0|3 4|1|1 1 2", 1, 5],
  [
    "a prism of 12 nodes",
    "6|0 0 0|1 0 0|0 2 0|0 0 4|1 0 4|0 2 4|1|1 1 3 2 4 6 5 1 1 1 1 1 1|0",
    3,
    4,
  ],
])("Netgen's format with %s", async (_, lines, dimension, measure) => {
  const { mesh } = await read("a.mesh", lines);
  expect([mesh.dimension, measureOf(mesh)]).toEqual([dimension, expect.closeTo(measure, 12)]);
  expect([...findDefects(mesh).inverted]).toEqual([]);
});

test("STL may end its loops and facets in two words", async () => {
  const loop = "outer loop|vertex 0 0 0|vertex 3 0 0|vertex 0 2 0";
  const { mesh } = await read(
    "a.stl",
    `solid|facet normal 0 0 1|${loop}|end loop|end facet|end solid`,
  );
  expect(measureOf(mesh)).toBeCloseTo(3, 12);
});

test("PLY's strips become triangles that all turn one way", async () => {
  const { mesh } = await read(
    "a.ply",
    "ply|format ascii 1.0|element vertex 6|property float x|property float y|" +
      "element tristrips 1|property list int int vertex_indices|end_header|" +
      "0 0|1 0|0 1|1 1|0 2|1 2|11 0 1 2 3 3 -1 2 3 4 5 -1",
  );
  expect([mesh.cellCount, measureOf(mesh)]).toEqual([4, expect.closeTo(2, 12)]);
  expect([...mesh.cellNormals.filter((_, i) => i % 3 === 2)]).toEqual([1, 1, 1, 1]);
});

test("numbers may touch in fixed columns, and have Microsoft's forms", async () => {
  const { mesh } = await read(
    "a.vtk",
    "# vtk DataFile Version 2.0|t|ASCII|DATASET POLYDATA|POINTS 3 double|" +
      "0.1000E+01-0.2500D+01-.5000E-01|-1.5-100.25 0|1.0-100 0 0|POLYGONS 1 4|3 0 1 2|" +
      "POINT_DATA 3|SCALARS a double|-1.#IND00 -1.#INF 1.#QNAN0e+000",
  );
  expect([...mesh.points]).toEqual([1, -2.5, -0.05, -1.5, -100.25, 0, 1e-100, 0, 0]);
  expect([...mesh.pointData.get("a").values]).toEqual([NaN, -Infinity, NaN]);
});
