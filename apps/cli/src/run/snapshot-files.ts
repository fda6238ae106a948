import type { FieldValues, Snapshot } from "@tenel/cases";
import { streamVti, writePvti, writePvtu, writeVtu } from "@tenel/io";
import type { FileContent } from "@tenel/io/node";
import { Grid } from "@tenel/ndarray";
import type { OutputFolder } from "./output-folder.ts";

interface Files {
  readonly extension: string;
  /** The snapshot, or the index of its pieces. */
  readonly index: FileContent;
  /** This rank's, by their names. */
  readonly pieces?: Iterable<readonly [string, FileContent]>;
}

/** Returns the file for a series to name. It is written last, so that it lacks no piece. */
export async function writeSnapshot(
  folder: OutputFolder,
  stem: string,
  snapshot: Snapshot,
): Promise<string> {
  const { extension, index, pieces } = await filesOf(snapshot, stem);
  if (pieces)
    await folder.writePieces([...pieces].map(([name, data]) => [`snapshots/${name}`, data]));
  const file = `snapshots/${stem}.${extension}`;
  await folder.write(file, index);
  return file;
}

async function filesOf({ domain, part, fields }: Snapshot, stem: string): Promise<Files> {
  if (domain instanceof Grid) {
    if (!part?.share) return { extension: "vti", index: streamVti(domain, fields) };
    return { extension: "pvti", ...(await writePvti(domain, part, fields, stem)) };
  }
  const cells = await onHost(fields);
  if (!domain.piece) return { extension: "vtu", index: writeVtu(domain, { cells }) };
  const names = Array.from({ length: domain.piece.size }, (_, rank) => `${stem}-${rank}.vtu`);
  const { index, piece } = writePvtu(domain, names, { cells, points: {} });
  return { extension: "pvtu", index, pieces: [[names[domain.piece.rank], piece]] };
}

async function onHost(fields: Snapshot["fields"]): Promise<Record<string, FieldValues[]>> {
  const entries = Object.entries(fields).map(async ([name, components]) => [
    name,
    await Promise.all(components.map((values) => ("read" in values ? values.read() : values))),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}
