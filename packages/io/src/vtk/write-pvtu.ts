import type { Mesh } from "@tenel/unstructured-mesh";
import { faceStreamsOf } from "../elements/from-mesh.ts";
import { pieceArrayPrefix, pieceArrays, pieceFormat } from "./piece-arrays.ts";
import { type Markup, VtkFile } from "./vtk-file.ts";
import { grid, type VtuFields } from "./write-vtu.ts";
import { attributes } from "./xml.ts";

/** `cells` and `points` take the place of the mesh's own data. */
export interface WritePvtuOptions extends VtuFields {
  /** Any text that tells the whole mesh from others. Reading gives it back, even with one piece. */
  readonly digest?: string;
}

/** The bytes of two files. */
export interface PvtuFiles {
  /** This piece's `.vtu`. */
  readonly piece: Uint8Array;
  /** The `.pvtu`, which is the same from every piece. */
  readonly index: Uint8Array;
}

/**
 * A piece from `cutPiece`, with its groups, links and marked ghosts. `sources` are the paths of all
 * pieces' files by rank, relative to the index and with forward slashes.
 */
export function writePvtu(
  mesh: Mesh,
  sources: readonly string[],
  { cells, points, digest }: WritePvtuOptions = {},
): PvtuFiles {
  const { piece } = mesh;
  if (!piece) throw new RangeError("the mesh is no piece; use cutPiece first, or writeVtu");
  if (sources.length !== piece.size) {
    throw new RangeError(
      `there are ${sources.length} sources; give one for each of the ${piece.size} pieces`,
    );
  }
  const file = new VtkFile();
  const arraysOn = (on: "cell" | "point", fields: VtuFields["cells"]): Markup[] => {
    const count = mesh[`${on}Count`];
    const owned = on === "cell" ? mesh.ownedCellCount : mesh.ownedPointCount;
    const own = [...mesh[`${on}Data`]].filter(([name]) => name !== "vtkGhostType");
    const data = fields
      ? file.fields(on, fields, count)
      : own.map(([name, { values, components }]) => file.array(name, values, components));
    return [...data, file.array("vtkGhostType", new Uint8Array(count).fill(1, owned))];
  };
  const [pointArrays, cellArrays] = [arraysOn("point", points), arraysOn("cell", cells)];
  const fieldArrays = [...pieceArrays(mesh, piece)].map(([name, values]) =>
    file.array(pieceArrayPrefix + name, values, 1, values.length),
  );
  const declared = (name: string, arrays: readonly Markup[]): string[] => [
    `<P${name}>`,
    ...arrays.map((array) => `<P${(array as { tag: string }).tag.slice(1)}/>`),
    `</P${name}>`,
  ];
  const marks = { [pieceFormat.attribute]: pieceFormat.version, MeshDigest: digest };
  const elements = { ...mesh.data, faceStreams: faceStreamsOf(mesh) };
  return {
    piece: grid(file, elements, pointArrays, cellArrays, fieldArrays),
    index: new VtkFile(true).bytes("PUnstructuredGrid", [
      `<PUnstructuredGrid${attributes({ GhostLevel: piece.ghostLayers, ...marks })}>`,
      ...declared("PointData", pointArrays),
      ...declared("CellData", cellArrays),
      ...declared("Points", [file.array("Points", mesh.points, 3)]),
      ...sources.map((Source) => `<Piece${attributes({ Source })}/>`),
      "</PUnstructuredGrid>",
    ]),
  };
}
