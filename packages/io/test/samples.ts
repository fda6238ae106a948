import { deflateSync } from "node:zlib";
import { expect } from "vitest";
import { readMesh, writeMesh } from "../src/index.ts";
import { sampleMesh } from "./sample-mesh.ts";

/** Bytes of text in which `|` ends a line. */
export const text = (lines) => Buffer.from(`${lines.replaceAll("|", "\n")}\n`);

/** One tetrahedron, or its surface, in formats that we do not write. Most have a group. */
export const tetrahedra = {
  "sparse-2.msh": text(
    '$MeshFormat|2.2 0 8|$EndMeshFormat|$PhysicalNames|1|2 4 "entrée"|$EndPhysicalNames|' +
      "$Nodes|4|900 0 0 0|7 1.5e+00 0 0|2000000000 0 2 0|31 0 0 2|$EndNodes|" +
      "$Elements|2|5 2 2 4 1 900 7 31|80 4 2 0 1 900 7 2000000000 31|$EndElements|" +
      '$NodeData|1|"t"|1|0|3|0|1|2|31 4.5|7 2.5|$EndNodeData',
  ),
  "sparse-4.msh": text(
    "$MeshFormat|4.1 0 8|$EndMeshFormat|$Comments|any $Nodes|$EndComments|" +
      "$Nodes|2 4 7 90000000000|3 1 0 3|900|7|90000000000|0 0 0|1.5e+00 0 0|0 2 0|" +
      "1 1 1 1|31|0 0 2 0.5|$EndNodes|" +
      "$Elements|1 1 1 1|3 1 4 1|1 900 7 90000000000 31|$EndElements",
  ),
  "left-handed.ng": text("4|0 0 0|1.5e+00 0 0|0 2 0|0 0 2|1|1 1 3 2 4|1|4 1 2 4"),
  "a.fpma": text(
    "4|0 0 0 1.5e+00 0 0 0 2 0 0 0 2|4|3 0 1 2|3 0 1 3|3 1 2 3|3 0 2 3|1|4 0 1 2 3|" +
      "2|entrée|3|1|1|all cells|2|1|0",
  ),
  "new-layout.vtu": text(
    '<VTKFile type="UnstructuredGrid" version="2.3"><UnstructuredGrid>|' +
      '<Piece NumberOfPoints="4" NumberOfCells="2"><Points>|' +
      '<DataArray type="Float64" NumberOfComponents="3">' +
      "0 0 0 1.5e+00 0 0 <!-- a > b --> 0 2 0 0 0 2" +
      "</DataArray></Points><Cells>|" +
      Object.entries({
        connectivity: "0 1 3 0 1 2 3",
        offsets: "3 7",
        types: "5 42",
        face_connectivity: "0 2 1 0 1 3 1 2 3 0 3 2",
        face_offsets: "3 6 9 12",
        polyhedron_to_faces: "3 2 1 0",
        polyhedron_offsets: "0 4",
      })
        .map(([name, values]) => `<DataArray type="Int64" Name="${name}">${values}</DataArray>|`)
        .join("") +
      "</Cells></Piece></UnstructuredGrid></VTKFile>",
  ),
  "a.obj": text(
    "# A comment|mtllib a.mtl|v 0 0 0|v 1.5e+00 0 0 1|v 0 2 0 0.1 0.2 0.3|vn 0 0 1|" +
      "f 1//1 3//1 2//1|" +
      "f 2/1 3/1 4/1 # ahead|v 0 0 2|f -4 -1 \\|-2|g entrée|usemtl steel|f 1/1/1 2/1/1 4/1/1",
  ),
  "a.ply": text(
    "ply|format ascii 1.0|comment é|element face 4|property list uchar int vertex_index|" +
      "property uint8 red|element vertex 4|property float z|property float y|property double x|" +
      "property list uchar float other|end_header|3 0 2 1 9|3 0 1 3 9|3 1 2 3 9|3 0 3 2 9|" +
      "0 0 0 0|0 0 1.5e+00 1 5|0 2 0 0|2 0 0 2 5 5",
  ),
};

/** A VTK image of so many cells in a row, whose one array of bytes is a compressed block. */
export function image(cells, block = deflateSync(Buffer.alloc(cells, 7)), compressor = "ZLib") {
  return Buffer.concat([
    Buffer.from(
      `<VTKFile type="ImageData" compressor="vtk${compressor}DataCompressor">\n` +
        `<ImageData><Piece Extent="0 ${cells} 0 0 0 0">\n` +
        '<CellData><DataArray type="UInt8" Name="a" format="appended" offset="0"/></CellData>\n' +
        '</Piece></ImageData><AppendedData encoding="raw">_',
    ),
    Buffer.from(Uint32Array.of(1, cells, 0, block.length).buffer),
    block,
    Buffer.from("</AppendedData></VTKFile>"),
  ]);
}

/** Forty bytes of 7, by the block format of LZ4 and by Python's `lzma`. */
export const sevens = {
  LZ4: Buffer.from("1f0701000f500707070707", "hex"),
  LZMA: Buffer.from(
    "fd377a585a0000016922de36020021010c0000008f98419ce0002700065d" +
      "0003ee26000000000000e4140c9900011e280e2272c19042990d010000000001595a",
    "hex",
  ),
};

/** The sample mesh in each format that we write. */
export function written(ascii) {
  const names = ["own.msh", "own.vtk", "own.vtu", "own.stl"];
  const write = (name) =>
    writeMesh(sampleMesh({ hasPolyhedron: /vt/.test(name) }), name, { ascii });
  return Object.fromEntries(
    names.map((name) => [`${ascii ? "text" : "binary"}-${name}`, write(name)]),
  );
}

/** Reads one of the files above, with a part of it replaced. */
export function edited(name, from, to) {
  const file = tetrahedra[name] ?? written(name.startsWith("text"))[name];
  const content = Buffer.from(file).toString("latin1");
  expect(content).toMatch(from);
  return readMesh(Buffer.from(content.replace(from, to), "latin1"), { name });
}
