import { readFileSync, writeFileSync } from "node:fs";
import { describeUnless } from "@tenel/tests/support";
import { beforeAll, expect, test } from "vitest";
import { readMesh, writeMesh } from "../src/index.ts";
import { missingGmsh, missingPython, programFolder } from "./programs.ts";
import { awkwardName, sampleMesh } from "./sample-mesh.ts";
import { text } from "./samples.ts";

const groups = { lower: 2, right: 2, [awkwardName]: 1, floor: 2, ridge: 1, peaks: 2 };
const kinds = {
  hexahedron: 1,
  pyramid: 1,
  tetra: 1,
  wedge: 1,
  quad: 2,
  triangle: 1,
  line: 1,
  vertex: 2,
};
const both = (...extensions) => extensions.flatMap((it) => [`text.${it}`, `binary.${it}`]);

function writeAll(folder, names) {
  for (const name of names) {
    const mesh = sampleMesh({ hasPolyhedron: name.startsWith("poly") });
    writeFileSync(folder.path(name), writeMesh(mesh, name, { ascii: name.includes("text") }));
  }
}

test.each(both("vtu", "vtk", "msh", "msh.gz"))("we read %s as it was written", async (name) => {
  const given = sampleMesh({ hasPolyhedron: !name.includes("msh") });
  const { mesh } = await readMesh(writeMesh(given, name, { ascii: name.includes("text") }));
  const plain = ({ groupTags, cellData, ...data }) => ({
    ...data,
    rank: [...cellData.get("rank").values],
    centre: cellData.get("centre"),
    right: groupTags.cells.get("right"),
  });
  expect(plain(mesh.data)).toEqual(plain(given.data));
});

test("what a format cannot hold is refused or named", () => {
  const mesh = sampleMesh({ hasPolyhedron: true });
  expect(() => writeMesh(mesh, "a.msh")).toThrow(
    "a.msh: Gmsh's format has no polygons or polyhedra",
  );
  expect(() => writeMesh(mesh, "a.ply")).toThrow("end the name in .vtu");
  const warnings = [];
  writeMesh(mesh, "a.obj", { warn: (warning) => warnings.push(warning) });
  expect(warnings[1]).toContain("lower, right, ridge, peaks, position, centre, rank");
});

describeUnless(missingPython(), "VTK and meshio", () => {
  const folder = programFolder();
  const forVtk = [...both("vtu", "vtk"), ...both("vtu", "vtk").map((name) => `poly-${name}`)];
  const forMeshio = both("vtu", "vtk", "msh");
  const surfaces = [...both("stl"), "text.obj"];
  let read = {};
  beforeAll(async () => {
    const polyhedron = await readMesh(
      text("4|0 0 0 1 0 0 0 1 0 0 0 1|4|3 0 1 2|3 0 1 3|3 1 2 3|3 0 2 3|1|4 0 1 2 3"),
      { name: "a.fpma" },
    );
    writeFileSync(folder.path("alone.vtu"), writeMesh(polyhedron, "alone.vtu"));
    writeAll(folder, [...forVtk, ...forMeshio, ...surfaces]);
    const jobs = (program, names) => [...names, ...surfaces].map((name) => `${program}:${name}`);
    read = folder.python(
      "read-back.py",
      ...jobs("vtk", forVtk),
      ...jobs("meshio", [...forMeshio, "alone.vtu"]),
    );
  });
  const facts = { points: 12, cells: 10, groups, pointError: 0, cellsInPlace: 4 };

  test.each(forVtk)("VTK reads %s", (name) => {
    const sizes = { volume: expect.closeTo(11 / 6, 10), area: 2.5 };
    expect(read[`vtk:${name}`]).toEqual({ ...facts, ...sizes });
  });

  test.each(forMeshio)("meshio reads %s", (name) => {
    expect(read[`meshio:${name}`]).toEqual({ ...facts, kinds });
  });

  test("meshio reads polyhedra, if they are the only cells", () => {
    expect(read["meshio:alone.vtu"]).toMatchObject({ points: 4, kinds: { polyhedron4: 1 } });
  });

  test.each(surfaces)("both read the boundary in %s", async (name) => {
    // The cube's four free faces, the pyramid, the wedge, and the tetrahedron's three.
    const tetrahedron = Math.hypot(1, 0.25) + Math.hypot(1, 1, 0.5) / 2;
    const area = 4 + Math.SQRT2 + (1.5 + Math.SQRT2) + tetrahedron;
    const isStl = name.endsWith("stl");
    const cells = isStl ? 20 : 14;
    expect(read[`vtk:${name}`]).toMatchObject({ points: 12, cells, area: expect.closeTo(area, 6) });
    expect(read[`meshio:${name}`]).toMatchObject({ points: 12, cells });
    const { mesh } = await readMesh(readFileSync(folder.path(name)), { name });
    const { measures, centroids } = mesh.cellGeometry;
    const flux = centroids.map((x, i) => x * mesh.cellNormals[i] * measures[Math.floor(i / 3)]);
    expect(flux.reduce((a, b) => a + b) / 3).toBeCloseTo(11 / 6, 10);
    if (isStl) expect(read[`vtk:${name}`].volume).toBeCloseTo(11 / 6, 6);
    else expect(mesh.cellGroups.get("floor")).toHaveLength(2);
  });
});

describeUnless(missingGmsh(), "Gmsh", () => {
  const folder = programFolder();

  const names = both("msh", "vtk", "stl");
  let printed = [];
  beforeAll(() => {
    writeAll(folder, names);
    const inspect = `Printf("views %g, rank %g to %g", PostProcessing.NbViews, View[2].Min, View[2].Max);
      Plugin(AnalyseMeshQuality).JacobianDeterminant = 1; Plugin(AnalyseMeshQuality).Recompute = 1;
      Plugin(AnalyseMeshQuality).Run; Delete View[2]; Delete View[1]; Delete View[0];`;
    const script = names.map(
      (name) => `Merge "${name}"; Mesh.MshFileVersion = 4.1; Save "saved-${name}.msh";
        ${name.endsWith("msh") ? inspect : ""} Printf("next file"); NewModel;\n`,
    );
    writeFileSync(folder.path("check.geo"), script.join(""));
    printed = folder.gmsh("check.geo", "-parse_and_exit").split("next file");
  });

  /** What Gmsh printed about a file, and the file as it saved it again. */
  async function throughGmsh(name) {
    const about = printed[names.indexOf(name)];
    expect(about).not.toMatch(/warning|error/i);
    return { about, ...(await readMesh(readFileSync(folder.path(`saved-${name}.msh`)))) };
  }

  test.each(both("msh"))("reads the groups, data and orientation of %s", async (name) => {
    const { about, elementCounts, physicalGroups } = await throughGmsh(name);
    expect(elementCounts).toEqual(kinds);
    expect(Object.fromEntries(physicalGroups.map((it) => [it.name, it.elements]))).toEqual(groups);
    expect(about).toContain("views 3, rank -3 to 4");
    expect(Number(/minJ\s+=\s*(\S+),/.exec(about)[1])).toBeGreaterThan(0);
  });

  test.each(both("vtk", "stl"))("reads the cells of %s", async (name) => {
    const { elementCounts } = await throughGmsh(name);
    expect(elementCounts).toEqual(name.endsWith("stl") ? { triangle: 20 } : kinds);
  });
});
