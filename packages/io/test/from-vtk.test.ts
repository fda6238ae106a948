import { readFileSync } from "node:fs";
import { describeUnless } from "@tenel/tests/support";
import { findDefects } from "@tenel/unstructured-mesh";
import { beforeAll, expect, test } from "vitest";
import { readVti } from "../src/index.ts";
import { readMeshFile } from "../src/node.ts";
import { measureOf, missingPython, programFolder } from "./programs.ts";

function expectDataInPlace(mesh, name) {
  const distance = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
  const centres = new Float64Array(3 * mesh.cellCount).map((_, i) => {
    const cell = Math.floor(i / 3);
    const corners = mesh.connectivity.subarray(mesh.offsets[cell], mesh.offsets[cell + 1]);
    return corners.reduce((total, p) => total + mesh.points[3 * p + (i % 3)], 0) / corners.length;
  });
  expect(distance(mesh.points, mesh.pointData.get("position").values), name).toBeLessThan(1e-8);
  expect(distance(centres, mesh.cellData.get("centre").values), name).toBeLessThan(1e-8);
  expect([...findDefects(mesh).inverted], name).toEqual([]);
}

describeUnless(missingPython(), "files that VTK and meshio write", () => {
  const folder = programFolder();
  let names = [];
  beforeAll(() => {
    names = folder.python("write-samples.py");
  });
  async function forEach(prefix, count, check) {
    const chosen = names.filter((name) => name.startsWith(prefix));
    expect(chosen).toHaveLength(count);
    for (const name of chosen) check(await readMeshFile(folder.path(name)), name);
  }

  test("mixed cells, in every encoding, compression, byte order and header width", async () => {
    const formats = new Set();
    await forEach("mixed", 53, ({ mesh, elementCounts, warnings, format }, name) => {
      formats.add(format);
      expect(elementCounts, name).toEqual({
        tetra: 48,
        hexahedron: 8,
        wedge: 16,
        pyramid: 48,
        polyhedron: 8,
      });
      expect(measureOf(mesh), name).toBeCloseTo(40, 10);
      expectDataInPlace(mesh, name);
      for (const kind of "i1 u1 i2 u2 i4 u4 i8 u8 f4".split(" ")) {
        const { values } = mesh.cellData.get(`é ${kind}`);
        expect([...new Set(values)], `${name} ${kind}`).toEqual([kind[0] === "u" ? 100 : -100]);
      }
      expect(warnings.join(), name).toContain('"labels"');
    });
    expect(formats.size).toBe(53);
  });

  test("prisms, and cells of higher order as their corners", () =>
    forEach("type", 21, ({ mesh, warnings }, name) => {
      expect(measureOf(mesh), name).toBeCloseTo(2 ** mesh.dimension, 10);
      expect([...findDefects(mesh).inverted], name).toEqual([]);
      expect(warnings.join().includes("reduced"), name).toBe(!/1[56]/.test(name));
    }));

  test("three pieces, with and without ghosts, make one mesh", () =>
    forEach("pieces", 2, ({ mesh }, name) => {
      expect([mesh.pointCount, mesh.cellCount, mesh.faces.count], name).toEqual([64, 27, 108]);
      expectDataInPlace(mesh, name);
    }));

  test("images and structured grids", () =>
    forEach("image", 8, ({ mesh }, name) => {
      expect(measureOf(mesh), name).toBeCloseTo(24, 10);
      expectDataInPlace(mesh, name);
    }));

  test("an image without its mesh", async () => {
    const image = await readVti(readFileSync(folder.path("image-pieces.vti")));
    expect(image).toMatchObject({
      pointCounts: [5, 4, 3],
      origin: [2, 1, 3],
      spacing: [0.5, 1, 2],
    });
    expect([...image.cellData.get("centre").values.subarray(-3)]).toEqual([3.75, 3.5, 6]);
  });

  test("surfaces face outward", () =>
    forEach("box", 14, ({ mesh }, name) => {
      const { measures, centroids } = mesh.cellGeometry;
      const flux = centroids.map((x, i) => x * mesh.cellNormals[i] * measures[Math.floor(i / 3)]);
      expect(measureOf(mesh), name).toBeCloseTo(22, 10);
      expect(flux.reduce((a, b) => a + b) / 3, name).toBeCloseTo(6, 10);
    }));

  test("meshio's files, whose physical tags become groups", () =>
    forEach("meshio", 7, ({ mesh }, name) => {
      expect(measureOf(mesh), name).toBeCloseTo(2 / 3, 10);
      expectDataInPlace(mesh, name);
      expect(Object.fromEntries(mesh.cellGroups), name).toEqual({
        7: Int32Array.of(0),
        9: Int32Array.of(1),
      });
    }));
});
