import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { writeMesh } from "@tenel/io";
import { readMeshFile } from "@tenel/io/node";
import { boxMesh, cellBandwidth } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { scratch, tenel } from "../../apps/cli/test/program.ts";
import { sampleMesh } from "../../packages/io/test/sample-mesh.ts";
import { image, sevens } from "../../packages/io/test/samples.ts";
import { workspaceFor } from "./workspace.ts";

const mesh = (...args) => tenel(["mesh", ...args]);
const json = async (...args) => JSON.parse((await mesh(...args, "--json")).stdout);

function folderWith(name, content) {
  const folder = scratch();
  writeFileSync(
    folder.path(name),
    typeof content === "string" ? content : writeMesh(content, name),
  );
  return folder;
}

test("the program loads its LZMA decoder when it needs it", async (context) => {
  const workspace = workspaceFor(context, "");
  writeFileSync(workspace.path("a.vti"), image(40, sevens.LZMA, "LZMA"));
  expect((await workspace.tenel(["mesh", "convert", "a.vti", "out/b.vtu"])).code).toBe(0);
  expect((await json("info", workspace.path("out/b.vtu"))).cellData.a.sum).toBe(280);
});

test("a solid is converted to its surface, which is then described", async () => {
  const { path } = folderWith("a.msh", sampleMesh());
  const { stderr } = await mesh("convert", path("a.msh"), path("b.stl.gz"));
  expect(stderr).toContain("a.msh: warning: STL holds a surface");
  const { stdout } = await mesh("info", path("b.stl.gz"));
  expect(stdout).toMatch(/Cells +20 triangle\n.*Watertight +yes\nSigned volume +1\.8333\n/s);
});

test("refine and reorder say what elements of lower dimension lose", async () => {
  const { path } = folderWith(
    "a.vtk",
    `# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID
     POINTS 3 int 0 0 0 1 0 0 0 1 0 CELLS 3 10 3 0 1 2 2 0 1 2 1 2 CELL_TYPES 3 5 3 3
     CELL_DATA 3 FIELD f 2 MaterialID 1 3 int 1 7 8 group:wall 1 3 int 0 1 0`,
  );
  expect((await json("convert", path("a.vtk"), path("b.vtu"))).warnings).toEqual([]);
  for (const command of ["refine", "reorder"]) {
    expect((await json(command, path("a.vtk"), path(`${command}.vtu`))).warnings).toEqual([
      expect.stringMatching(/in no group: 1 element$/),
      expect.stringContaining("lose their values of MaterialID"),
    ]);
  }
});

test("refine multiplies cells and groups, and keeps the measure", async () => {
  const squares = boxMesh([
    [0, 1, 2, 3],
    [0, 2],
  ]);
  const { path } = folderWith("a.msh", squares);
  const result = await json("refine", path("a.msh"), path("b.vtu"), "--levels", "2");
  expect(result).toMatchObject({ points: 13 * 5, cellCount: 48, levels: 2 });
  const { measure, physicalGroups } = await json("info", path("b.vtu"));
  expect(measure).toBeCloseTo(6, 12);
  const sizes = Object.fromEntries(physicalGroups.map(({ name, elements }) => [name, elements]));
  expect(sizes).toEqual({ xMin: 4, xMax: 4, yMin: 12, yMax: 12 });
});

test.each([
  ["cuthill-mckee", "b.msh"],
  ["hilbert", "b.vtk"],
])("reorder by %s reaches %s", async (method, out) => {
  const strip = boxMesh([Array.from({ length: 65 }, (_, i) => i), [0, 1, 2]]);
  const { path } = folderWith("a.vtu", strip);
  const { bandwidth } = await json("reorder", path("a.vtu"), path(out), "--method", method);
  const { mesh: reordered } = await readMeshFile(path(out));
  expect(bandwidth).toEqual({ before: 64, after: cellBandwidth(reordered) });
  expect(bandwidth.after).toBeLessThan(method === "hilbert" ? 64 : 4);
  expect(reordered.faceGroups.get("yMax")).toHaveLength(64);
});

test("inverted, degenerate and duplicate cells are reported", async () => {
  const points = "6\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 1 0\n0 0 -1\n";
  const { path } = folderWith("a.ng", `${points}4\n1 1 2 3 4\n1 1 2 3 6\n1 1 2 3 5\n1 2 3 1 4\n`);
  const { defects } = await json("info", path("a.ng"));
  expect(defects).toEqual({ inverted: 1, degenerate: 1, duplicate: 1 });
  const { code, stderr } = await mesh("convert", path("a.ng"), path("b.vtu"));
  expect(code).toBe(0);
  expect(stderr).toMatch(/is inverted: 1 .*is degenerate: 2 .*is duplicate: 3 /s);
});

test("a heap of cells at one face is described without work on its pairs", async () => {
  const { path } = folderWith("a.obj", `v 0 0 0\nv 1 0 0\nv 0 1 0\n${"f 1 2 3\n".repeat(1000)}`);
  const { defects, quality } = await json("info", path("a.obj"));
  expect([defects.duplicate, quality]).toEqual([999, undefined]);
  expect((await mesh("reorder", path("a.obj"), path("b.obj"))).code).toBe(2);
});

test("pieces are found beside their index", async () => {
  const piece = '<Piece Source="parts\\0.vtu"/>';
  const { path } = folderWith(
    "all.pvtu",
    `<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>${piece}</PUnstructuredGrid></VTKFile>`,
  );
  expect((await mesh("info", path("all.pvtu"))).stderr).toContain("no such file or directory");
  mkdirSync(path("parts"));
  writeFileSync(path("parts/0.vtu"), writeMesh(sampleMesh(), "0.vtu"));
  expect((await json("info", path("all.pvtu"))).measure).toBeCloseTo(11 / 6, 12);
});

test("a file is overwritten only with --force", async () => {
  const { path, read } = folderWith("a.vtu", sampleMesh());
  writeFileSync(path("b.msh"), "mine");
  expect((await mesh("convert", path("a.vtu"), path("b.msh"))).code).toBe(2);
  expect(read("b.msh")).toBe("mine");
  await mesh("convert", path("a.vtu"), path("b.msh"), "--force", "--ascii");
  expect(read("b.msh")).toMatch(/^\$MeshFormat\n4.1 0 8\n/);
});

test("a failure leaves the input as it was, even where it is the output", async () => {
  const { path, read } = folderWith("a.vtu", sampleMesh());
  const before = read("a.vtu");
  const { code } = await mesh("refine", path("a.vtu"), path("a.vtu"), "--force", "--levels", "99");
  const { stderr } = await mesh("convert", path("a.vtu"), path("a.vtu/b.vtu"));
  expect(stderr).toContain("a.vtu is a file, not a folder");
  expect([code, read("a.vtu")]).toEqual([2, before]);
});

test.each([
  ["info absent.msh", "absent.msh: no such file or directory"],
  ["info .", "it is no file"],
  ["convert bad.obj b.vtu", "bad.obj:2: vertex 3 is used, but there are 1"],
  ["convert a.vtu b.xyz", "end the name in .vtu"],
  ["convert a.vtu b.vtu --max-bytes 100", "over the limit of 100 bytes"],
  ["refine a.vtu b.vtu --levels 12", "use fewer levels"],
  ["refine a.vtu b.vtu --levels 1.5", "Give a whole number above 0"],
  ["reorder a.vtu b.vtu --method best", "cuthill-mckee, hilbert"],
])("mesh %s is refused, and writes nothing", async (line, message) => {
  const { path } = folderWith("a.vtu", sampleMesh());
  writeFileSync(path("bad.obj"), "v 0 0 0\nf 1 2 3\n");
  const args = line.split(" ").map((word) => (/\.([a-z]+|$)$/.test(word) ? path(word) : word));
  const { code, stdout } = await mesh(...args, "--json");
  expect(code).toBe(2);
  expect(JSON.parse(stdout)).toEqual({
    status: "refused",
    error: expect.stringContaining(message),
  });
  expect(existsSync(path("b.vtu")) || existsSync(path("b.xyz"))).toBe(false);
});

test("a mesh is decomposed into pieces, which make it up again", async () => {
  const nodes = [0, 1, 2, 3, 4];
  const square = boxMesh([nodes, nodes]);
  const { path } = folderWith("a.msh", square);
  const decompose = (out, ...flags) => ["decompose", path("a.msh"), path(out), "--parts", ...flags];
  const { cutFaces, pieces } = await json(...decompose("out/a.pvtu", "4", "--method", "hilbert"));
  expect([cutFaces, pieces[3]]).toEqual([
    8,
    { file: path("out/a-3.vtu"), cells: 4, ghostCells: 4 },
  ]);
  const { mesh: whole } = await readMeshFile(path("out/a.pvtu"));
  expect([whole.connectivity, [...whole.faceGroups.keys()]]).toEqual([
    square.connectivity,
    [...square.faceGroups.keys()],
  ]);
  const { mesh: own } = await readMeshFile(path("out/a.pvtu"), { piece: { rank: 1, size: 4 } });
  expect([own.ownedCellCount, own.cellCount]).toEqual([4, 8]);
  for (const [words, message] of [
    [decompose("out/a.pvtu", "2"), "a.pvtu exists"],
    [decompose("b.vtu", "2"), "end its name in .pvtu"],
    [decompose("b.pvtu", "17"), "16 cells cannot be cut into 17 pieces"],
  ]) {
    expect(await mesh(...words)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  }
});
