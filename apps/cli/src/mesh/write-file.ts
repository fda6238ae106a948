import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { writeFileAtomically } from "@tenel/io/node";
import { OutputError, systemReason, UsageError } from "../failure.ts";

export function requireFree(path: string, force: boolean | undefined): void {
  if (force || !existsSync(path)) return;
  throw new UsageError(`${path} exists; name another file, or overwrite it with --force`);
}

/** Makes the folder too. */
export async function writeMeshFile(path: string, bytes: Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFileAtomically(path, bytes);
  } catch (error) {
    const isBlocked = (error as NodeJS.ErrnoException).code === "EEXIST";
    const reason = isBlocked ? `${dirname(path)} is a file, not a folder` : systemReason(error);
    throw new OutputError(`cannot write ${path}: ${reason}; name another file`);
  }
}
