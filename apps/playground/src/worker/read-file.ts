import { FileFormatError, type MeshFile, readMesh } from "@tenel/io";
import type { Files } from "../protocol.ts";

/** A browser gives no folders, so files go by their last names. */
export function baseName(path: string): string {
  return path.replace(/^.*[/\\]/, "");
}

async function bytesOf(files: Files, path: string): Promise<Uint8Array> {
  const file = files.get(baseName(path));
  if (!file) {
    throw new FileFormatError(
      path,
      "this file is missing; open it together with the one that names it",
    );
  }
  return new Uint8Array(await file.arrayBuffer());
}

/** Reads one of the files that the user has opened. */
export async function readOpened(files: Files, name: string): Promise<MeshFile> {
  return readMesh(await bytesOf(files, name), { name, loadPiece: (path) => bytesOf(files, path) });
}
