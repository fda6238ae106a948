import { createReadStream, existsSync } from "node:fs";
import { mkdir, rename } from "node:fs/promises";
import { join } from "node:path";
import type { CheckpointStore } from "@tenel/time-stepping";
import { writeThenRename } from "./atomic-file.ts";

/**
 * Keeps two checkpoints in a folder, as `latest.tenel` and `previous.tenel`. Neither changes until
 * the new one is whole and on the disk.
 */
export function checkpointFolder(folder: string): CheckpointStore {
  const [latest, previous] = ["latest.tenel", "previous.tenel"].map((name) => join(folder, name));
  let isLatestSound = true;
  return {
    async save(pieces) {
      await mkdir(folder, { recursive: true });
      await writeThenRename(latest, pieces, async () => {
        if (isLatestSound && existsSync(latest)) await rename(latest, previous);
      });
      isLatestSound = true;
    },
    list: async () => [latest, previous].filter((path) => existsSync(path)),
    read: (path) => createReadStream(path, { highWaterMark: 2 ** 22 }),
    distrust(path) {
      if (path === latest) isLatestSound = false;
    },
  };
}
