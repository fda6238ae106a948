import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeUnless } from "@tenel/tests/support";
import { findDefects } from "@tenel/unstructured-mesh";
import { beforeAll, expect, test } from "vitest";
import { readMeshFile } from "../src/node.ts";
import { measureOf, missingGmsh, programFolder, sum } from "./programs.ts";

const encodings = [2.2, 4.1].flatMap((version) => [0, 1].map((binary) => [version, binary]));
const variants = {
  plain: 'Mesh 3; Save "text.vtk"; Mesh.Binary = 1; Save "binary.vtk";',
  parametric: "Mesh 3; Mesh.SaveParametric = 1;",
  sparse: "Mesh.Renumber = 0; Mesh 3;",
  partitioned: "Mesh 3; Mesh.PartitionCreateGhostCells = 1; PartitionMesh 3;",
  ...Object.fromEntries(
    [2, 3, 4, 5].flatMap((order) =>
      [0, 1].map((incomplete) => [
        `order-${order}-${incomplete}`,
        `Mesh 3; Mesh.SecondOrderLinear = 1; Mesh.SecondOrderIncomplete = ${incomplete};
         SetOrder ${order};`,
      ]),
    ),
  ),
};

describeUnless(missingGmsh(), "meshes that Gmsh generates", () => {
  const folder = programFolder();
  beforeAll(() => {
    const solids = readFileSync(join(import.meta.dirname, "solids.geo"), "utf8");
    const scripts = Object.entries(variants).flatMap(([name, commands]) => {
      const saves = encodings.map(
        ([version, binary]) =>
          `Mesh.MshFileVersion = ${version}; Mesh.Binary = ${binary};
           Save "${name}-${version}-${binary}.msh";`,
      );
      return [solids, commands, ...saves, "NewModel; Delete Options;\n"];
    });
    writeFileSync(folder.path("case.geo"), scripts.join("\n"));
    folder.gmsh("case.geo", "-parse_and_exit");
  });

  test.each(Object.keys(variants))("%s, in 2.2 and 4.1, text and binary", async (variant) => {
    const counts = [];
    for (const [version, binary] of encodings) {
      const name = `${variant}-${version}-${binary}.msh`;
      const { mesh, format, physicalGroups, elementCounts } = await readMeshFile(folder.path(name));
      const total = (members, { measures }) => sum(Array.from(members, (i) => measures[i]));
      expect(format).toBe(`Gmsh ${version} ${binary ? "binary" : "ASCII"}`);
      expect(new Set(mesh.cellTypes), name).toEqual(new Set([10, 12, 13, 14]));
      expect(measureOf(mesh), name).toBeCloseTo(4, 10);
      expect(
        Object.values(findDefects(mesh)).map((cells) => cells.length),
        name,
      ).toEqual([0, 0, 0]);
      expect(total(mesh.cellGroups.get("lower half"), mesh.cellGeometry)).toBeCloseTo(2, 10);
      expect(total(mesh.cellGroups.get("všechno"), mesh.cellGeometry)).toBeCloseTo(4, 10);
      expect(total(mesh.faceGroups.get("floor"), mesh.faceGeometry)).toBeCloseTo(2, 10);
      expect(mesh.edgeGroups.get("3")).toHaveLength(2);
      const [corner] = mesh.pointGroups.get("corner");
      expect([...mesh.points.subarray(3 * corner, 3 * corner + 3)]).toEqual([0, 1, 0]);
      expect(physicalGroups.map(({ dim, tag }) => `${dim}:${tag}`).join(), name).toBe(
        "0:8,1:3,2:5,3:5,3:70000",
      );
      const order = /order-(\d)/.exec(variant)?.[1] ?? "1";
      expect(Object.keys(elementCounts), name).toContain(order > 1 ? `line${+order + 1}` : "line");
      counts.push(elementCounts);
    }
    for (const each of counts) expect(each).toEqual(counts[0]);
  });

  test.each(["text.vtk", "binary.vtk"])("its %s has no inverted wedges", async (name) => {
    const { mesh } = await readMeshFile(folder.path(name));
    expect(measureOf(mesh)).toBeCloseTo(4, 10);
    expect([...findDefects(mesh).inverted]).toEqual([]);
  });
});
