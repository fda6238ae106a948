import type { MeshFile, ReadMeshOptions } from "@tenel/io";
import type { PlanContext } from "./case-kind.ts";
import { CaseError, type KeyPath, quote } from "./problems.ts";

/** The mesh file that a case names at a key. A file that cannot be read is a problem at that key. */
export async function meshFileAt(
  context: PlanContext,
  file: string,
  path: KeyPath,
  options?: Pick<ReadMeshOptions, "piece">,
): Promise<MeshFile> {
  if (!context.readMesh) {
    const message = `${quote(file)} cannot be read, as this host has no files; give it a readMesh`;
    throw new CaseError([{ path, message }]);
  }
  try {
    return await context.readMesh(file, options);
  } catch (error) {
    if (!(error instanceof Error && error.name === "FileFormatError")) throw error;
    throw new CaseError([{ path, message: error.message }]);
  }
}
