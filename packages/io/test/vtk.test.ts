import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { describeUnless, missingCommand } from "@tenel/tests/support";
import { cellType, Mesh } from "@tenel/unstructured-mesh";
import { expect, onTestFinished, test } from "vitest";
import { streamVti, writeCsv, writePvd, writeVti, writeVtu } from "../src/index.ts";

const python = "/usr/bin/python3";
const awkward = `<AppendedData> & "ü" 'φ'`;

function readWithVtk(name, bytes) {
  const folder = mkdtempSync(join(tmpdir(), "tenel-io-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), bytes);
  const script = join(import.meta.dirname, "read-vtk.py");
  return JSON.parse(execFileSync(python, [script, join(folder, name)], { encoding: "utf8" }));
}

function readWithPython(program, bytes) {
  const prelude = "import sys, json, csv, io, xml.etree.ElementTree as tree\n";
  return JSON.parse(execFileSync(python, ["-c", prelude + program], { input: bytes }).toString());
}

describeUnless(missingCommand(python, "-c", "import vtkmodules"), "other programs", () => {
  test("VTK finds each value of an image at its site", () => {
    const grid = new Grid({ min: [1, -1, 0.5], max: [2, -0.25, 1], spacing: 0.25 });
    const sites = Array.from({ length: grid.size }, (_, site) => grid.position(site));
    const position = [0, 1, 2].map((axis) => Float32Array.from(sites, (site) => site[axis]));
    const view = Float64Array.from({ length: 30 }, (_, i) => i / 3).subarray(6);
    const solid = new Uint8Array(grid.size).fill(255);
    const read = readWithVtk("a.vti", writeVti(grid, { solid, position, [awkward]: view }));
    expect(read.bounds).toEqual([1, 2, -1, -0.25, 0.5, 1]);
    expect(read.cells.position).toEqual({ type: "float", values: read.centers });
    expect(read.cells[awkward]).toEqual({ type: "double", values: [...view].map((v) => [v]) });
    expect(read.cells.solid.values.flat()).toEqual([...solid]);
  });

  test("VTK reads a 2D image, whose vectors get a third component", () => {
    const grid = new Grid({ min: [0, 0], max: [2, 1], spacing: 1 });
    const position = [Int32Array.of(1, 3), Float32Array.of(0.5, 0.25)];
    const read = readWithVtk("a.vti", writeVti(grid, { position }));
    expect(read.bounds).toEqual([0, 2, 0, 1, 0, 0]);
    expect(read.cells.position.values.flat()).toEqual([1, 0.5, 0, 3, 0.25, 0]);
  });

  test("VTK reads a mixed mesh with its volume and fields", () => {
    const cube = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1];
    const mesh = new Mesh({
      points: Float64Array.of(...cube, 0, 0, 4),
      cellTypes: Uint8Array.of(cellType.hexahedron, cellType.tetrahedron),
      offsets: Int32Array.of(0, 8, 12),
      connectivity: Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7, 4, 5, 7, 8),
    });
    const cells = { [awkward]: [Float64Array.of(0.1, 1e-300)] };
    const points = { number: Int32Array.from({ length: 9 }, (_, i) => -i - 1) };
    const read = readWithVtk("a.vtu", writeVtu(mesh, { cells, points }));
    expect(read.volume).toBeCloseTo(1.5, 12);
    expect(read.cells[awkward].values).toEqual([[0.1], [1e-300]]);
    expect(read.points.number.values.flat()).toEqual([...points.number]);
  });

  test("an XML parser gets the index's text back", () => {
    const index = writePvd([
      { time: 0, file: "a&b.vti", name: `${awkward}\n\0` },
      { time: 0, file: "b.vtu", name: "mesh" },
      { time: 1e-7, file: "c.vtu", name: "mesh" },
    ]);
    const program =
      "print(json.dumps([e.attrib for e in tree.parse(sys.stdin.buffer).iter('DataSet')]))";
    expect(readWithPython(program, index)).toEqual([
      { timestep: "0", part: "0", file: "a&b.vti", name: `${awkward}\n\uFFFD` },
      { timestep: "0", part: "1", file: "b.vtu", name: "mesh" },
      { timestep: "1e-7", part: "1", file: "c.vtu", name: "mesh" },
    ]);
  });

  test("a CSV parser gets text back, with formulas disarmed", () => {
    const table = writeCsv(["=1+1", 'a,"b"\nü', "-x"], [[-1 / 3, "@cmd", ""]]);
    const text = "io.StringIO(sys.stdin.buffer.read().decode())";
    expect(readWithPython(`print(json.dumps(list(csv.reader(${text}))))`, table)).toEqual([
      ["'=1+1", 'a,"b"\nü', "'-x"],
      ["-0.3333333333333333", "'@cmd", ""],
    ]);
  });
});

test("an image that is streamed from a device has the same bytes", async () => {
  const device = await createDevice({ backend: "js" });
  onTestFinished(() => device.dispose());
  const grid = new Grid({ min: [0, 0], max: [600, 500], spacing: 1 });
  const u = [3, 7].map((period) => Float32Array.from({ length: grid.size }, (_, i) => i % period));
  const solid = [new Uint8Array(grid.size).fill(1, 299_000)];
  const pieces = [];
  const fields = { u: u.map((values) => device.upload("f32", values)), solid };
  for await (const piece of streamVti(grid, fields)) pieces.push(piece);
  expect(Buffer.concat(pieces).equals(writeVti(grid, { u, solid }))).toBe(true);
});

test("a field or a row of the wrong length is refused", () => {
  const grid = new Grid({ min: [0], max: [3], spacing: 1 });
  expect(() => writeVti(grid, { u: new Float32Array(2) })).toThrow(/"u" .* give arrays of 3/);
  expect(() => writeCsv(["a", "b"], [[1]])).toThrow(/row 1 has 1 values/);
});
