import { constants, existsSync } from "node:fs";
import { access, mkdir, readdir, readFile, rm } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { type Communicator, together } from "@tenel/device";
import { checkpointFolder, type FileContent, writeFileAtomically } from "@tenel/io/node";
import type { CheckpointStore } from "@tenel/time-stepping";
import { OutputError, systemReason, UnsavedCheckpoint, UsageError } from "../failure.ts";
import { lockFolder } from "./folder-lock.ts";

export const reportFile = "report.html";
export const summaryFile = "summary.json";

const subfolders = ["snapshots", "histories", "checkpoints"];
/** Every name that a run may write in its folder. */
const resultNames =
  /^(summary\.json|report\.html|snapshots|histories|checkpoints|shape\.(obj|vtu)|.*\.pvd)$/is;
/** What `writeFileAtomically` leaves if it is killed. */
const temporaryNames = /^\.tenel-[\da-f-]{36}\.tmp$/;

/**
 * Where a run writes. It is made by the first write, or by `lock`. Ranks call its methods together;
 * the first does the work, and all get its failure.
 */
export class OutputFolder {
  /** As the user gave it. */
  readonly name: string;
  readonly checkpoints: CheckpointStore;
  readonly #path: string;
  readonly #written = new Set<string>();
  readonly #forbidden: RegExp | undefined;
  readonly #communicator: Communicator | undefined;
  #release: (() => void) | undefined;

  private constructor(path: string, forbidden: RegExp | undefined, communicator?: Communicator) {
    this.#communicator = communicator;
    this.name = path;
    this.#path = resolve(path);
    this.#forbidden = forbidden;
    const store = checkpointFolder(join(path, "checkpoints"));
    const save: CheckpointStore["save"] = (pieces) =>
      reported(this.pathOf("checkpoints"), () => store.save(pieces), UnsavedCheckpoint);
    this.checkpoints = { ...store, save };
  }

  /** Refuses a folder that cannot be written or, without `force`, that holds any of `names`. */
  static async claim(
    path: string,
    force = false,
    names = resultNames,
    communicator?: Communicator,
  ): Promise<OutputFolder> {
    if (path === "") throw new UsageError("--out is empty; name a folder");
    const folder = new OutputFolder(path, force ? undefined : names, communicator);
    await folder.#onFirstRank(async () => {
      await requireWritable(path);
      if (names === resultNames && existsSync(path)) await folder.#lock();
      else await folder.#refuse(folder.#forbidden);
    });
    return folder;
  }

  /** What has been written, relative to the folder. */
  get files(): string[] {
    return [...this.#written].sort();
  }

  pathOf(file: string): string {
    return resolve(this.#path, file);
  }

  /** Keeps other runs out until `release`. */
  lock(): Promise<void> {
    return this.#onFirstRank(() => this.#lock());
  }

  async #lock(): Promise<void> {
    if (this.#release) return;
    await reported(this.#path, async () => {
      await mkdir(this.#path, { recursive: true });
      this.#release = await lockFolder(this.name);
    });
    try {
      await this.#refuse(this.#forbidden);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  release(): void {
    this.#release?.();
    this.#release = undefined;
  }

  refuseResults(): Promise<void> {
    return this.#onFirstRank(() => this.#refuse(resultNames));
  }

  async #refuse(pattern: RegExp | undefined): Promise<void> {
    const taken = pattern && (await namesIn(this.#path)).find((name) => pattern.test(name));
    if (!taken) return;
    const resume = (await this.checkpoints.list()).length > 0 ? "go on with --resume, " : "";
    throw new UsageError(
      `${this.name} already holds results (${taken}); ${resume}choose another folder with --out, ` +
        "or overwrite them with --force",
    );
  }

  /** The summary.json of an earlier run, if there is one that can be read. */
  async earlierSummary(): Promise<Record<string, unknown> | undefined> {
    try {
      return JSON.parse(await readFile(this.pathOf(summaryFile), "utf8")) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** Removes what a killed run was writing, and checkpoints that this run does not go on from. */
  tidy({ keepCheckpoints }: { keepCheckpoints: boolean }): Promise<void> {
    return this.#onFirstRank(async () => {
      const paths = keepCheckpoints ? [] : (await this.checkpoints.list()).toReversed();
      for (const folder of [".", ...subfolders].map((name) => this.pathOf(name))) {
        const names = (await namesIn(folder)).filter((name) => temporaryNames.test(name));
        paths.push(...names.map((name) => join(folder, name)));
      }
      for (const path of paths) await reported(path, () => rm(path, { force: true }));
    });
  }

  /** A function for the data is called only where they are written. */
  async write(file: string, data: FileContent | (() => FileContent)): Promise<void> {
    await this.#onFirstRank(() => this.#store(file, typeof data === "function" ? data() : data));
    this.#written.add(file);
  }

  /** Each rank writes files of its own, which `files` does not list. */
  writePieces(pieces: Iterable<readonly [file: string, data: FileContent]>): Promise<void> {
    return this.#onEachRank(async () => {
      for (const [file, data] of pieces) await this.#store(file, data);
    });
  }

  /** Counts a file of the run that this one goes on from as written. */
  adopt(file: string): void {
    this.#written.add(file);
  }

  #store(file: string, data: FileContent): Promise<void> {
    const path = this.pathOf(file);
    return reported(path, async () => {
      await mkdir(dirname(path), { recursive: true });
      await writeFileAtomically(path, data);
    });
  }

  #onEachRank(work: () => Promise<void>): Promise<void> {
    return this.#communicator ? together(this.#communicator, work) : work();
  }

  #onFirstRank(work: () => Promise<void>): Promise<void> {
    return this.#onEachRank(async () => (this.#communicator?.rank ? undefined : work()));
  }
}

/** Turns a failure of the file system, and no other, into an `OutputError`. */
async function reported(
  path: string,
  work: () => Promise<void>,
  Failure: new (message: string) => Error = OutputError,
): Promise<void> {
  try {
    await work();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
    throw new Failure(
      `cannot write ${path}: ${systemReason(error)}; correct that, or choose another folder ` +
        "with --out",
    );
  }
}

function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => []);
}

/** A folder need not exist, as long as it can be made. */
async function requireWritable(path: string): Promise<void> {
  let existing = resolve(path);
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
  try {
    await access(`${existing}/`, constants.W_OK);
  } catch (error) {
    throw new UsageError(
      `cannot write in ${path}: ${systemReason(error)}; choose another folder with --out`,
    );
  }
}
