import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { parse, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { type CaseKind, type PlanContext, suggest } from "@tenel/cases";
import type { Device } from "@tenel/device";
import { type MeshFile, type ReadMeshOptions, readMesh } from "@tenel/io";
import { readMeshFile } from "@tenel/io/node";
import { loadMetis } from "@tenel/mpi";
import { systemReason, UsageError } from "../failure.ts";

export interface CaseSource {
  /** The example's name, or the file's without its folder and extension. */
  readonly name: string;
  readonly content: string | Uint8Array;
  /** Reads a mesh by its path in the case. */
  readMesh(path: string, options?: Pick<ReadMeshOptions, "piece">): Promise<MeshFile>;
}

/** What a kind may ask of this program. `digests` gets that of each mesh that it reads, by path. */
export function planContext(
  source: Pick<CaseSource, "readMesh">,
  device: Device,
  digests: Record<string, string>,
): PlanContext {
  return {
    device,
    loadPartitioner: loadMetis,
    async readMesh(path, options) {
      const file = await source.readMesh(path, options);
      // Without a digest in the file, only the whole mesh can tell a checkpoint which it is.
      const isBare = file.mesh.piece && file.digest === undefined;
      digests[path] = meshDigest(isBare ? await source.readMesh(path) : file);
      return file;
    },
  };
}

/** Tells one mesh from another, whatever its file's format and however it is decomposed. */
export function meshDigest({ mesh, digest }: MeshFile): string {
  if (digest !== undefined) return digest;
  const hash = createHash("sha256").update(mesh.points).update(mesh.connectivity);
  for (const [name, cells] of mesh.cellGroups) hash.update(name).update(cells);
  for (const [name, faces] of mesh.data.faceGroups) hash.update(name).update(faces.connectivity);
  return hash.digest("hex");
}

/** More than the reader accepts, so that a huge file is refused without being read. */
const mostBytes = 2 ** 21;

/** The file of that name or, if there is none, the example. */
export async function findCase(given: string, kinds: readonly CaseKind[]): Promise<CaseSource> {
  try {
    const content = await buffer(createReadStream(given, { end: mostBytes }));
    const { name, dir } = parse(given);
    return {
      name: name.replace(/^\.*$/, "case"),
      content,
      readMesh: (path, options) => readMeshFile(resolve(dir, path), options),
    };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const examples = kinds.flatMap((kind) => kind.examples);
    const example = examples.find(({ name }) => name === given);
    if (example && (code === "ENOENT" || code === "EISDIR")) {
      const { text, files = {} } = example;
      const read = async (path: string): Promise<MeshFile> =>
        Object.hasOwn(files, path)
          ? readMesh(new TextEncoder().encode(files[path]), { name: path })
          : readMeshFile(resolve(path));
      return { name: given, content: text, readMesh: read };
    }
    if (code === "EISDIR") throw new UsageError(`${given} is a folder; name a case file`);
    if (code !== "ENOENT" || /[./\\]/.test(given)) {
      throw new UsageError(`cannot read ${given}: ${systemReason(error)}; check the path`);
    }
    const names = examples.map(({ name }) => name);
    throw new UsageError(`there is no file or example "${given}"; ${suggest(given, names)}`);
  }
}
