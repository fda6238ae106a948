import { FileFormatError, quote } from "../bytes/error.ts";
import { openBytes } from "../bytes/open.ts";
import type { Findings } from "../elements/elements.ts";
import { XmlFile } from "./xml-file.ts";

/** Gives the bytes of a file that another names, by the path as it stands there. */
export type LoadPiece = (source: string) => Uint8Array | Promise<Uint8Array>;

/** For each piece that an index lists, the function that opens its file. */
export function piecesOfIndex(
  index: XmlFile,
  load: LoadPiece | undefined,
  findings: Findings,
): (() => Promise<XmlFile>)[] {
  const { allowance, name } = index.scanner;
  const seen = new Set<string>();
  const listed = index.root.child(index.type).all("Piece");
  return listed.map(({ attributes, fail }) => async () => {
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
    const file = new XmlFile(scanner, findings);
    if (`P${file.type}` !== index.type) {
      file.root.fail(`a piece must be of type ${index.type.slice(1)}, not ${quote(file.type)}`);
    }
    return file;
  });
}
