import { quote } from "../bytes/error.ts";
import type { Scanner } from "../bytes/scanner.ts";
import type { Elements, Findings, Parsed } from "../elements/elements.ts";
import { joinPieces } from "../elements/join-pieces.ts";
import { piecesOfIndex } from "./index-pieces.ts";
import { type Lattice, latticeElements } from "./lattice.ts";
import { pieceFormat } from "./piece-arrays.ts";
import { type PieceOptions, readDecomposed } from "./read-decomposed.ts";
import { readImage } from "./read-image.ts";
import { readPiece } from "./read-piece.ts";
import { XmlFile } from "./xml-file.ts";

const formats = new Map([
  ["UnstructuredGrid", "VTU"],
  ["PUnstructuredGrid", "PVTU"],
  ["PolyData", "VTP"],
  ["PPolyData", "PVTP"],
  ["ImageData", "VTI"],
]);

/** Reads VTK's XML formats, as the VTK User's Guide defines them. */
export async function readVtkXml(
  scanner: Scanner,
  findings: Findings,
  options: PieceOptions,
): Promise<Parsed> {
  const file = new XmlFile(scanner, findings);
  const format = formats.get(file.type);
  if (!format) {
    const remedy = "save one data set as .vtu, .pvtu, .vtp, .vti or legacy .vtk";
    file.root.fail(`a VTK file of type ${quote(file.type)} is not read as a mesh`, remedy);
  }
  const { attributes, fail } = file.root.child(file.type);
  if (format === "PVTU" && pieceFormat.attribute in attributes)
    return readDecomposed(file, options);
  let elements: Elements;
  if (format === "VTI") {
    const image = await readImage(file);
    const { origin, spacing, direction } = image;
    const [dx, dy, dz] = spacing;
    const coordinate: Lattice["coordinate"] = (axis, i, j, k) =>
      origin[axis] +
      direction[3 * axis] * dx * i +
      direction[3 * axis + 1] * dy * j +
      direction[3 * axis + 2] * dz * k;
    const context = { allowance: scanner.allowance, findings, fail };
    elements = latticeElements({ sizes: image.pointCounts, coordinate }, image, context);
  } else {
    const isIndex = format === "PVTU" || format === "PVTP";
    const pieces = isIndex ? await readIndex(file, options) : await readPieces(file, false);
    if (pieces.length === 0) fail("the data set has no <Piece>");
    elements = joinPieces(pieces, findings);
  }
  return { format: `${format} ${file.encoding}`, elements, fail };
}

async function readPieces(file: XmlFile, hasSiblings: boolean): Promise<Elements[]> {
  const elements = file.root.child(file.type).all("Piece");
  const pieces: Elements[] = [];
  for (const piece of elements) {
    pieces.push(await readPiece(file, piece, hasSiblings || elements.length > 1));
  }
  return pieces;
}

async function readIndex(index: XmlFile, { loadPiece }: PieceOptions): Promise<Elements[]> {
  const pieces: Elements[][] = [];
  for (const open of piecesOfIndex(index, loadPiece, index.findings)) {
    pieces.push(await readPieces(await open(), true));
  }
  return pieces.flat();
}
