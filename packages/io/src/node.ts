import { readFile, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { largestFile } from "./bytes/allowance.ts";
import { FileFormatError } from "./bytes/error.ts";
import type { MeshFile } from "./mesh-file.ts";
import { type ReadMeshOptions, readMesh } from "./read-mesh.ts";

export type { FileContent } from "./atomic-file.ts";
export { writeFileAtomically } from "./atomic-file.ts";
export { checkpointFolder } from "./checkpoint-folder.ts";

/** Reads a mesh or a surface, as `readMesh` does, with the pieces that a `.pvtu` file names. */
export async function readMeshFile(
  path: string,
  { maxBytes, piece }: Omit<ReadMeshOptions, "name" | "loadPiece"> = {},
): Promise<MeshFile> {
  const loadPiece = (source: string): Promise<Uint8Array> =>
    readFileBytes(resolve(dirname(path), source.replaceAll("\\", "/")));
  return readMesh(await readFileBytes(path), { name: path, maxBytes, piece, loadPiece });
}

/** The bytes of a regular file, or a `FileFormatError` that says why there are none. */
export async function readFileBytes(path: string): Promise<Uint8Array> {
  let fault: string;
  try {
    // A device or a pipe might never end.
    const status = await stat(path);
    if (status.isFile() && status.size <= largestFile) return await readFile(path);
    fault = status.isFile() ? "it is larger than 2 GiB; split it" : "it is no file; check the path";
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    fault = `${getSystemErrorMap().get(errno)?.[1] ?? message}; check the path`;
  }
  throw new FileFormatError(path, fault);
}
