import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { DeviceError } from "../errors.ts";
import { buildLibrary, type Toolchain } from "./toolchain.ts";

function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Whether the folder, made if need be, can be written by this user and by no other. */
function isPrivateFolder(folder: string): boolean {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    const stats = fs.lstatSync(folder);
    return stats.isDirectory() && stats.uid === process.getuid?.() && (stats.mode & 0o022) === 0;
  } catch {
    return false;
  }
}

/** The folders that can hold compiled code, best first. The last is for this process alone. */
export function* cacheFolders(): Generator<string> {
  const { TENEL_CACHE, XDG_CACHE_HOME } = process.env;
  const user = XDG_CACHE_HOME || path.join(os.homedir(), ".cache");
  const lasting = [
    TENEL_CACHE || path.join(user, "tenel"),
    path.join(os.tmpdir(), `tenel-${process.getuid?.()}`),
  ];
  for (const folder of lasting) if (isPrivateFolder(folder)) yield path.resolve(folder);
  const passing = path.join(os.tmpdir(), `tenel-${randomUUID()}`);
  if (!isPrivateFolder(passing)) {
    throw new DeviceError(
      "unavailable",
      `compiled code cannot be kept in ${lasting.join(" or ")}; set TENEL_CACHE to a folder ` +
        "that only you can write",
    );
  }
  process.once("exit", () => fs.rmSync(passing, { recursive: true, force: true }));
  yield passing;
}

/** Loading a damaged library can crash the process, so each has its checksum beside it. */
function isIntact(library: string): boolean {
  try {
    return fs.readFileSync(`${library}.sha256`, "utf8") === digest(fs.readFileSync(library));
  } catch {
    return false;
  }
}

/**
 * The path of the library for a C source, built unless the folder holds it whole. Files appear by
 * renaming, so processes can share a folder.
 */
export function cachedLibrary(folder: string, toolchain: Toolchain, source: string): string {
  const name = digest(`${toolchain.fingerprint}\n${source}`).slice(0, 32);
  const library = path.join(folder, `${name}.so`);
  if (isIntact(library)) return library;
  // The folder may have been cleared since the device was opened.
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const scratch = fs.mkdtempSync(path.join(folder, "build-"));
  try {
    const built = path.join(scratch, "library.so");
    buildLibrary(toolchain, source, built);
    fs.writeFileSync(`${built}.sha256`, digest(fs.readFileSync(built)));
    for (const ending of ["", ".sha256"]) fs.renameSync(built + ending, library + ending);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
  return library;
}
