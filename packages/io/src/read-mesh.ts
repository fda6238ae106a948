import { Allowance } from "./bytes/allowance.ts";
import { openBytes, type ReadBytesOptions } from "./bytes/open.ts";
import { decodeText, type Scanner } from "./bytes/scanner.ts";
import { Findings, type Parsed } from "./elements/elements.ts";
import { mirrorIfLeftHanded } from "./elements/handedness.ts";
import { shape } from "./elements/shapes.ts";
import { toMesh } from "./elements/to-mesh.ts";
import { readFpma } from "./fpma.ts";
import { readGmsh } from "./gmsh/read.ts";
import { elementsOfFiles, extensionOf, type MeshFile } from "./mesh-file.ts";
import { readNetgen } from "./netgen.ts";
import { readObj } from "./surfaces/read-obj.ts";
import { readPly } from "./surfaces/read-ply.ts";
import { hasBinaryStlSize, readStl } from "./surfaces/read-stl.ts";
import { withGroups } from "./vtk/group-arrays.ts";
import type { PieceOptions } from "./vtk/read-decomposed.ts";
import { readLegacyVtk } from "./vtk/read-legacy.ts";
import { readVtkXml } from "./vtk/read-xml.ts";

export interface ReadMeshOptions extends ReadBytesOptions, PieceOptions {}

type Reader = (
  scanner: Scanner,
  findings: Findings,
  options: PieceOptions,
) => Parsed | Promise<Parsed>;

/** Adds what is the same for VTK's two families of formats. */
function vtk(read: Reader): Reader {
  return async (scanner, findings, options) => {
    const parsed = await read(scanner, findings, options);
    if (parsed.mesh) return parsed;
    if (mirrorIfLeftHanded(parsed.elements, shape.wedge)) {
      findings.warn("wedges had their points in Gmsh's order, not VTK 9.1's, and were mirrored");
    }
    return { ...parsed, elements: withGroups(parsed.elements) };
  };
}

const formats: readonly { read: Reader; extensions: string[]; signature?: RegExp }[] = [
  {
    read: readGmsh,
    extensions: ["msh", "msh2", "msh4"],
    signature: /^\$(MeshFormat|Comments|NOD)/,
  },
  { read: vtk(readLegacyVtk), extensions: ["vtk"], signature: /^#\s*vtk\s+DataFile/i },
  {
    read: vtk(readVtkXml),
    extensions: ["vtu", "pvtu", "vti", "vtp", "pvtp"],
    signature: /^<[?!V]/,
  },
  { read: readNetgen, extensions: ["ng", "mesh", "neutral"], signature: /^NETGEN/ },
  { read: readFpma, extensions: ["fpma", "fpmaz"] },
  { read: readStl, extensions: ["stl"], signature: /^solid\s/i },
  { read: readObj, extensions: ["obj"] },
  { read: readPly, extensions: ["ply"], signature: /^ply\s/ },
];

/** Files that share an extension with ours, or are often given by mistake. */
const strangers: readonly (readonly [RegExp, string, string])[] = [
  [/^$/, "empty", "copy or export it again"],
  [/^%%MatrixMarket/i, "a matrix", "give a mesh or a surface"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "fetch the file with git lfs pull"],
  [/^\(\d+ /, "a Fluent mesh", "export it as .vtu or Gmsh .msh"],
  [/^MeshVersionFormatted/, "a Medit mesh", "convert it to .msh with Gmsh"],
  [/^MFEM /, "an MFEM mesh", "export it as .vtk or .vtu"],
  [/^mesh3d\s/, "a Netgen .vol mesh", "export it in the neutral or the Gmsh format"],
];

/**
 * Reads a mesh or a surface: Gmsh, VTK, Netgen neutral, FPMA, STL, OBJ or PLY, gzipped or not. The
 * format is told by the content or, where that has no signature, by the extension of the name.
 */
export async function readMesh(
  bytes: Uint8Array,
  options: ReadMeshOptions = {},
): Promise<MeshFile> {
  const { name = "mesh", maxBytes } = options;
  const scanner = openBytes(bytes, name, new Allowance(maxBytes));
  const findings = new Findings();
  const parsed = await readerFor(scanner)(scanner, findings, options);
  const file = {
    format: parsed.format,
    mesh: parsed.mesh ?? toMesh(parsed),
    elementCounts: Object.fromEntries(findings.counts),
    physicalGroups: parsed.elements.groups.map(({ members, ...label }) => ({
      ...label,
      elements: members.length,
    })),
    warnings: [...findings.warnings],
    ...(parsed.digest !== undefined && { digest: parsed.digest }),
  };
  elementsOfFiles.set(file, parsed.elements);
  return file;
}

function readerFor(scanner: Scanner): Reader {
  const extension = extensionOf(scanner.name);
  const named = formats.find(({ extensions }) => extensions.includes(extension));
  // The header of a binary STL file may hold any text.
  if ((named?.read ?? readStl) === readStl && hasBinaryStlSize(scanner)) return readStl;
  scanner.atEnd();
  const start = decodeText(scanner.bytes.subarray(scanner.position, scanner.position + 64));
  const stranger = strangers.find(([signature]) => signature.test(start));
  if (stranger) scanner.fail(`this file is ${stranger[1]}`, stranger[2]);
  const format = formats.find(({ signature }) => signature?.test(start)) ?? named;
  if (format) return format.read;
  const known = formats.map(({ extensions }) => `.${extensions[0]}`).join(", ");
  return scanner.fail("the format is not known", `give one of ${known}`);
}
