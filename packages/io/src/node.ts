import { randomUUID } from "node:crypto";
import { rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";

/**
 * Writes a file under a temporary name beside it, then renames it. Whenever the program stops, the
 * path holds either its old content or all of the new.
 */
export async function writeFileAtomically(path: string, data: Uint8Array | string): Promise<void> {
  const temporary = join(dirname(path), `.tenel-${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, data, { flag: "wx", flush: true });
    await rename(temporary, path);
  } catch (error) {
    // The first failure is the one to report.
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}
