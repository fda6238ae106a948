import { constants, existsSync } from "node:fs";
import { access, mkdir, readdir } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { writeFileAtomically } from "@tenel/io/node";
import { OutputError, systemReason, UsageError } from "../failure.ts";

export const reportFile = "report.html";
export const summaryFile = "summary.json";

/** Every name that a run may write in its folder. */
const resultNames = /^(summary\.json|report\.html|snapshots|histories|shape\.(obj|vtu)|.*\.pvd)$/is;

/** Where a run writes. Nothing in it is ever deleted, and it is made by the first write. */
export class OutputFolder {
  readonly #path: string;
  readonly #written = new Set<string>();

  private constructor(path: string) {
    this.#path = path;
  }

  /** Refuses a folder that cannot be written or, without `force`, that holds any of `names`. */
  static async claim(path: string, force = false, names = resultNames): Promise<OutputFolder> {
    if (path === "") throw new UsageError("--out is empty; name a folder");
    const taken = (await listWritable(path)).find((name) => names.test(name));
    if (taken === undefined || force) return new OutputFolder(resolve(path));
    throw new UsageError(
      `${path} already holds results (${taken}); choose another folder with --out, or overwrite ` +
        "them with --force",
    );
  }

  /** What has been written, relative to the folder. */
  get files(): string[] {
    return [...this.#written].sort();
  }

  pathOf(file: string): string {
    return resolve(this.#path, file);
  }

  async write(file: string, data: Uint8Array | string): Promise<void> {
    const path = this.pathOf(file);
    try {
      await mkdir(dirname(path), { recursive: true });
      await writeFileAtomically(path, data);
    } catch (error) {
      throw new OutputError(
        `cannot write ${path}: ${systemReason(error)}; correct that, or choose another folder ` +
          "with --out",
      );
    }
    this.#written.add(file);
  }
}

/** The names in a folder, which need not exist as long as it can be made. */
async function listWritable(path: string): Promise<string[]> {
  const full = resolve(path);
  let existing = full;
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
  try {
    await access(`${existing}/`, constants.W_OK);
    return existing === full ? await readdir(full) : [];
  } catch (error) {
    throw new UsageError(
      `cannot write in ${path}: ${systemReason(error)}; choose another folder with --out`,
    );
  }
}
