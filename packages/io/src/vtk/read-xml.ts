import { FileFormatError, quote } from "../bytes/error.ts";
import { openBytes } from "../bytes/open.ts";
import type { Scanner } from "../bytes/scanner.ts";
import type { Elements, Findings, Parsed } from "../elements/elements.ts";
import { joinPieces } from "../elements/join-pieces.ts";
import { type Lattice, latticeElements } from "./lattice.ts";
import { readImage } from "./read-image.ts";
import { readPiece } from "./read-piece.ts";
import { XmlFile } from "./xml-file.ts";

/** Gives the bytes of a file that another names, by the path as it stands there. */
export type LoadPiece = (source: string) => Uint8Array | Promise<Uint8Array>;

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
  loadPiece: LoadPiece | undefined,
): Promise<Parsed> {
  const file = new XmlFile(scanner, findings);
  const format = formats.get(file.type);
  if (!format) {
    const remedy = "save one data set as .vtu, .pvtu, .vtp, .vti or legacy .vtk";
    file.root.fail(`a VTK file of type ${quote(file.type)} is not read as a mesh`, remedy);
  }
  const { fail } = file.root.child(file.type);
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
    const pieces = isIndex ? await readIndex(file, loadPiece) : await readPieces(file, false);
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

async function readIndex(index: XmlFile, load: LoadPiece | undefined): Promise<Elements[]> {
  const { allowance, name } = index.scanner;
  const pieces: Elements[][] = [];
  const seen = new Set<string>();
  for (const { attributes, fail } of index.root.child(index.type).all("Piece")) {
    const source = attributes.Source || fail("<Piece> has no Source");
    if (seen.has(source)) fail(`the piece ${quote(source)} is listed twice`);
    seen.add(source);
    if (!load) return fail("the pieces are in other files", "give the option loadPiece");
    let bytes: Uint8Array;
    try {
      bytes = await load(source);
    } catch (error) {
      const reason = error instanceof FileFormatError ? error.fault : String(error);
      return fail(`cannot load the piece ${quote(source)}`, reason);
    }
    const scanner = openBytes(
      bytes,
      name.replace(/[^/\\]*$/, () => source),
      allowance,
    );
    allowance.spend(scanner.bytes.length, `the piece ${quote(source)}`, fail);
    const file = new XmlFile(scanner, index.findings);
    if (`P${file.type}` !== index.type) {
      file.root.fail(`a piece must be of type ${index.type.slice(1)}, not ${quote(file.type)}`);
    }
    pieces.push(await readPieces(file, true));
  }
  return pieces.flat();
}
