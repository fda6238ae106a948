import { randomUUID } from "node:crypto";
import { open, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";

export type FileContent = Uint8Array | string | AsyncIterable<Uint8Array>;

/**
 * Writes a file under a temporary name beside it, `.tenel-….tmp`, then renames it. Whenever the
 * program stops, the path holds either its old content or all of the new.
 */
export function writeFileAtomically(path: string, data: FileContent): Promise<void> {
  return writeThenRename(path, data);
}

/** `makeWay` runs once the content is on the disk. */
export async function writeThenRename(
  path: string,
  data: FileContent,
  makeWay?: () => Promise<void>,
): Promise<void> {
  const temporary = join(dirname(path), `.tenel-${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, data, { flag: "wx", flush: true });
    await makeWay?.();
    await rename(temporary, path);
  } catch (error) {
    // The first failure is the one to report.
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
  // Windows, and some file systems, cannot flush a folder. The file is in place all the same.
  await flushFolder(dirname(path)).catch(() => undefined);
}

/** Until this, a power cut may undo a rename: a checkpoint could then outlive a snapshot it names. */
async function flushFolder(folder: string): Promise<void> {
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}
