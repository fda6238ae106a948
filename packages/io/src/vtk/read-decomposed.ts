import type { Mesh } from "@tenel/unstructured-mesh";
import { quote } from "../bytes/error.ts";
import type { NumberArray } from "../bytes/numbers.ts";
import { Findings, type Parsed } from "../elements/elements.ts";
import { fromMesh } from "../elements/from-mesh.ts";
import { reassemble } from "../elements/reassemble.ts";
import { shape } from "../elements/shapes.ts";
import { toMesh } from "../elements/to-mesh.ts";
import { type LoadPiece, piecesOfIndex } from "./index-pieces.ts";
import { decomposeAgain, pieceArrayPrefix, pieceFormat, pieceFrom } from "./piece-arrays.ts";
import { readPiece } from "./read-piece.ts";
import type { XmlFile } from "./xml-file.ts";

export interface PieceOptions {
  /** Gives the bytes of a piece of a `.pvtu` file, by its path relative to that file. */
  readonly loadPiece?: LoadPiece;
  /**
   * A rank and the number of ranks, such as a `Communicator`. Of a file from `writePvtu` with just
   * so many pieces, only that rank's is read, and `mesh.piece` is set. Any other is read whole.
   */
  readonly piece?: { readonly rank: number; readonly size: number };
}

/** Reads what `writePvtu` wrote: one piece, or the mesh that all were cut from. */
export async function readDecomposed(
  index: XmlFile,
  { loadPiece, piece }: PieceOptions,
): Promise<Parsed> {
  const { attributes, fail } = index.root.child(index.type);
  const version = attributes[pieceFormat.attribute] ?? "";
  if (version !== pieceFormat.version) {
    fail(`the pieces have the format ${quote(version)}`, "read them with a newer Tenel");
  }
  const openers = piecesOfIndex(index, loadPiece, new Findings());
  if (openers.length === 0) fail("the data set has no <Piece>");
  const isAlone = piece?.size === openers.length && piece.size > 1 && piece.rank in openers;
  const pieces: Mesh[] = [];
  for (const [rank, open] of openers.entries()) {
    if (!isAlone || rank === piece.rank)
      pieces.push(await readOne(await open(), rank, openers.length));
  }
  const mesh = isAlone ? pieces[0] : reassemble(pieces, (fault) => fail(fault, decomposeAgain));
  const elements = fromMesh(mesh);
  for (const [name, type] of Object.entries(shape)) {
    index.findings.tally(name, elements.cellTypes.filter((each) => each === type).length);
  }
  return { format: `PVTU ${index.encoding}`, elements, fail, mesh, digest: attributes.MeshDigest };
}

async function readOne(file: XmlFile, rank: number, size: number): Promise<Mesh> {
  const grid = file.root.child(file.type);
  const { fail } = grid;
  const arrays = new Map<string, NumberArray>();
  for (const array of grid.all("FieldData").flatMap(({ children }) => children)) {
    const { Name = "" } = array.attributes;
    if (!Name.startsWith(pieceArrayPrefix)) continue;
    arrays.set(
      Name.slice(pieceArrayPrefix.length),
      await file.values(array, array.count("NumberOfTuples")),
    );
  }
  const cells = toMesh({ elements: await readPiece(file, grid.child("Piece"), false), fail });
  try {
    const mesh = pieceFrom(cells, arrays, fail);
    const { piece } = mesh;
    if (piece?.rank !== rank || piece.size !== size) {
      const fault = `this is piece ${piece?.rank} of ${piece?.size}, but is listed as ${rank} of ${size}`;
      return fail(fault, decomposeAgain);
    }
    const outer = mesh.faces.cells.subarray(0, 2 * mesh.ownedFaceCount).filter((cell) => cell < 0);
    const fits =
      piece.faces.wholeNumbers.length === mesh.faces.count &&
      piece.boundary.wholeNumbers.length === outer.length;
    return fits ? mesh : fail("the cells have other faces than the field data", decomposeAgain);
  } catch (error) {
    if (error instanceof RangeError) fail(error.message, decomposeAgain);
    throw error;
  }
}
