import { boxMesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { readMesh, writeVtu } from "../src/index.ts";
import { text } from "./samples.ts";

function index(...sources) {
  const pieces = sources.map((source) => `|<Piece Source="${source}"/>`).join("");
  return text(
    `<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>${pieces}</PUnstructuredGrid></VTKFile>`,
  );
}

/** Squares from x = `first` on. Each knows its x, and whether another piece owns it. */
function piece(first, ...ghosts) {
  const xs = Array.from({ length: ghosts.length + 1 }, (_, i) => first + i);
  const cells = { x: Int32Array.from(xs.slice(0, -1)), vtkGhostType: Uint8Array.from(ghosts) };
  return writeVtu(boxMesh([xs, [0, 1]]), { cells });
}

const pieces = {
  "a.vtu": piece(0, 0, 0, 1),
  "b.vtu": piece(1, 1, 0, 0),
  "c.pvtu": index("c.pvtu"),
};
const loadPiece = (source) => pieces[source] ?? Promise.reject(new Error("absent"));
const read = (...sources) => readMesh(index(...sources), { name: "out/all.pvtu", loadPiece });

test("pieces become one connected mesh, without their ghost cells", async () => {
  const { mesh, elementCounts } = await read("a.vtu", "b.vtu");
  expect(elementCounts).toEqual({ quad: 4 });
  expect([mesh.pointCount, mesh.faces.count]).toEqual([10, 13]);
  expect([...mesh.cellData.keys()]).toEqual(["x"]);
  expect([...mesh.cellData.get("x").values]).toEqual([0, 1, 2, 3]);
  expect(mesh.locate([2.5, 0.5])).toBe(2);
});

test("older files mark ghosts by their level, and values that differ are reported", async () => {
  const older = (first, ...levels) =>
    writeVtu(boxMesh([[0, 1, 2].map((x) => first + x), [0, 1]]), {
      cells: { vtkGhostLevels: Uint8Array.from(levels) },
      points: { owner: new Int32Array(6).fill(first), same: new Int32Array(6).fill(7) },
    });
  const both = { a: older(0, 0, 0), b: older(1, 2, 0) };
  const { mesh, warnings } = await readMesh(index("a", "b"), { loadPiece: (name) => both[name] });
  expect([mesh.cellCount, mesh.cellData.size]).toEqual([3, 0]);
  expect(warnings.slice(1)).toEqual([expect.stringContaining('pieces differ in "owner"')]);
});

test.each([
  [["a.vtu", "d.vtu"], 'out/all.pvtu:3: cannot load the piece "d.vtu"'],
  [["a.vtu", "a.vtu"], 'out/all.pvtu:3: the piece "a.vtu" is listed twice'],
  [["c.pvtu"], "out/c.pvtu:1: a piece must be of type UnstructuredGrid"],
])("the pieces %j are refused", async (sources, message) => {
  await expect(read(...sources)).rejects.toThrow(message);
});
