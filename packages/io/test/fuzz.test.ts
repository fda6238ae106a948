import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FileFormatError, readMatrixMarket, readMesh } from "../src/index.ts";
import { image, sevens, tetrahedra, text, written } from "./samples.ts";
import { missingData, sharedBytes } from "./shared-data.ts";

const numRuns = Number(process.env.FUZZ_RUNS ?? 150);
const legacy = "# vtk DataFile Version 5.1|title|ASCII|DATASET";
const real = [
  "square_bin_physnames.msh",
  "version_5.1_binary.vtk",
  "box.vtu",
  "quad_append_b64_compress.vtu",
];
const samples = {
  ...tetrahedra,
  ...written(true),
  ...written(false),
  ...Object.fromEntries(
    missingData ? [] : real.map((name) => [name, sharedBytes(`meshes/${name}`)]),
  ),
  "zlib.vti": image(40),
  "lz4.vti": image(40, sevens.LZ4, "LZ4"),
  "lzma.vti": image(40, sevens.LZMA, "LZMA"),
  "a.obj.gz": gzipSync(tetrahedra["a.obj"]),
  "a.pvtu": text(
    '<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>|' +
      '<Piece Source="a"/><Piece Source="b"/></PUnstructuredGrid></VTKFile>',
  ),
  "grid.vtk": text(
    `${legacy} STRUCTURED_POINTS|DIMENSIONS 2 2 1|SPACING 1 2 3|CELL_DATA 1|` +
      "SCALARS a int 2|LOOKUP_TABLE default|4 5|VECTORS b float|1 2 3",
  ),
  "poly.vtk": text(
    `${legacy} POLYDATA|POINTS 4 float|0 0 0 1 0 0 0 1 0 1 1 0|` +
      "LINES 1 4|3 0 1 2|TRIANGLE_STRIPS 1 5|4 0 1 2 3",
  ),
  "binary.ply": Buffer.concat([
    text(
      "ply|format binary_big_endian 1.0|element vertex 3|property char x|property char y|" +
        "element face 1|property list ushort uchar vertex_indices|end_header",
    ),
    Buffer.of(0, 0, 1, 0, 0, 1, 0, 3, 0, 1, 2),
  ]),
  "sparse.mtx": text(
    "%%MatrixMarket matrix coordinate real symmetric|% c|3 3 3|1 1 2|3 1 -1|2 2 5",
  ),
  "dense.mtx": text("%%MatrixMarket matrix array real general|2 2|1|2|3|4"),
};

const words = [
  "-1",
  "0",
  "1",
  "2",
  "3",
  "42",
  "255",
  "0.5",
  "1e308",
  "nan",
  "",
  "99999",
  "2147483647",
  "4294967296",
  "9e18",
];
const change = fc.tuple(fc.nat(5), fc.noBias(fc.nat(1e6)), fc.noBias(fc.nat(255)));

/** Sets a byte or four, cuts, drops or repeats a stretch, or replaces a number in the text. */
function mutate(content, [kind, place, value]) {
  const at = place % (content.length + 1);
  const splice = (length, inserted, from = at) =>
    content.slice(0, from) + inserted + content.slice(from + length);
  const numbers = [...content.matchAll(/-?\d[\d.]*/g)];
  const number = numbers[place % numbers.length];
  if (kind === 0) return splice(1, String.fromCharCode(value));
  if (kind === 1) return splice(4, value % 2 ? "\xff\xff\xff\xff" : "\xff\xff\xff\x7f");
  if (kind === 2) return value < 64 ? content.slice(0, at) : splice(value % 32, "");
  if (kind === 3 || !number) return splice(0, content.slice(at, at + value));
  return splice(number[0].length, words[value % words.length], number.index);
}

async function read(bytes, name) {
  const maxBytes = 2 ** 20;
  if (name.endsWith(".mtx")) {
    const { columnIndices, columns } = readMatrixMarket(bytes, { name, maxBytes });
    expect(columnIndices.every((column) => column >= 0 && column < columns)).toBe(true);
  } else {
    const loadPiece = () => samples["binary-own.vtu"];
    const { mesh } = await readMesh(bytes, { name, maxBytes, loadPiece });
    expect(mesh.cellGeometry.measures).toHaveLength(mesh.cellCount);
  }
}

test.each(Object.entries(samples))(
  "damage to %s gives a result or a placed error",
  async (name, bytes) => {
    await read(bytes, name);
    let refused = 0;
    const property = fc.asyncProperty(
      fc.array(change, { minLength: 1, maxLength: 3 }),
      (changes) => {
        const damaged = changes.reduce(mutate, Buffer.from(bytes).toString("latin1"));
        return read(Buffer.from(damaged, "latin1"), name).catch((error) => {
          if (!(error instanceof FileFormatError)) throw error;
          expect(error.message).toMatch(/^[^:]+(:\d+|: byte \d+): .{10,300}$/s);
          expect(error.line ?? error.byte).toBeLessThan(2 ** 21);
          refused++;
        });
      },
    );
    await fc.assert(property, { seed: 4, numRuns, endOnFailure: true });
    expect(refused).toBeGreaterThan(numRuns / 10);
  },
);
