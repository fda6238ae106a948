import type { Mesh } from "@tenel/unstructured-mesh";
import { gzip } from "pako";
import { type Fail, FileFormatError } from "./bytes/error.ts";
import type { Elements } from "./elements/elements.ts";
import { fromMesh } from "./elements/from-mesh.ts";
import { writeGmsh } from "./gmsh/write.ts";
import { elementsOfFiles, extensionOf, type MeshFile } from "./mesh-file.ts";
import { surfaceOf } from "./surfaces/surface-of.ts";
import { writeObj } from "./surfaces/write-obj.ts";
import { writeStl } from "./surfaces/write-stl.ts";
import { writeLegacyVtk } from "./vtk/write-legacy.ts";
import { writeElementsAsVtu } from "./vtk/write-vtu.ts";

export interface WriteMeshOptions {
  /** Writes numbers as text. OBJ always does. */
  readonly ascii?: boolean;
  /** Is told of each thing that the format cannot hold. */
  readonly warn?: (message: string) => void;
}

type Writer = (
  elements: Elements,
  isAscii: boolean,
  fail: Fail,
  warn: WriteMeshOptions["warn"],
) => Uint8Array;

const writers = new Map<string, Writer>([
  ["vtu", writeElementsAsVtu],
  ["vtk", writeLegacyVtk],
  ["msh", writeGmsh],
]);

/**
 * A mesh with its groups and data, in the format that the name's extension tells: `.vtu`, `.vtk`,
 * `.msh`, `.stl` or `.obj`, each with `.gz` or without. A file that was read keeps its elements of
 * lower dimension too, where a mesh has only those in groups.
 */
export function writeMesh(
  source: Mesh | MeshFile,
  name: string,
  { ascii = false, warn }: WriteMeshOptions = {},
): Uint8Array {
  const fail: Fail = (fault, remedy) => {
    throw new FileFormatError(name, `${fault}; ${remedy}`);
  };
  const extension = extensionOf(name);
  const mesh = "mesh" in source ? source.mesh : source;
  const write = writers.get(extension);
  const elements = "mesh" in source ? elementsOfFiles.get(source) : undefined;
  let bytes: Uint8Array;
  if (write) {
    bytes = write(elements ?? fromMesh(mesh), ascii, fail, warn);
  } else if (extension === "stl" || extension === "obj") {
    const surface = surfaceOf(mesh, fail);
    for (const loss of surfaceLosses(mesh, extension)) warn?.(loss);
    if (mesh.dimension === 2 && elements && elements.cellTypes.length > mesh.cellCount) {
      warn?.("the file's lines and vertices are not written, only its surface");
    }
    bytes = extension === "stl" ? writeStl(surface, ascii, warn) : writeObj(surface, warn);
  } else {
    return fail("this format cannot be written", "end the name in .vtu, .vtk, .msh, .stl or .obj");
  }
  return /\.gz$/i.test(name) ? gzip(bytes) : bytes;
}

function* surfaceLosses({ data, dimension }: Mesh, extension: string): Generator<string> {
  const format = extension.toUpperCase();
  if (dimension === 3) yield `${format} holds a surface, so only the boundary is written`;
  const kept =
    extension === "stl" ? undefined : dimension === 3 ? data.faceGroups : data.cellGroups;
  const groups = [data.cellGroups, data.faceGroups, data.edgeGroups, data.pointGroups];
  const lost = [...groups.filter((each) => each !== kept), data.pointData, data.cellData];
  const names = lost.flatMap((each) => [...each.keys()]);
  if (names.length > 0) yield `${format} cannot hold these groups and arrays: ${names.join(", ")}`;
}
