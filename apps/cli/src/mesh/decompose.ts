import { join, parse } from "node:path";
import { writePvtu } from "@tenel/io";
import { readMeshFile } from "@tenel/io/node";
import { loadMetis } from "@tenel/mpi";
import { cutPiece, type GraphPartitioner, Mesh, partitionMesh } from "@tenel/unstructured-mesh";
import { UsageError } from "../failure.ts";
import { formatCount, formatNumber } from "../format.ts";
import { meshDigest } from "../run/case-source.ts";
import type { Terminal } from "../terminal.ts";
import { checkCells } from "./facts.ts";
import { lowerElementLosses } from "./lower-elements.ts";
import { requireFree, writeMeshFile } from "./write-file.ts";

export interface DecomposeFlags {
  readonly parts: number;
  /** By default METIS, where it is installed. */
  readonly method?: "metis" | "hilbert";
  readonly ghostLayers: number;
  readonly maxBytes?: number;
  readonly force?: boolean;
}

/** Writes a piece for each rank, and then their index. */
export async function decompose(
  terminal: Terminal,
  from: string,
  to: string,
  flags: DecomposeFlags,
): Promise<void> {
  const { parts, ghostLayers, force } = flags;
  const { dir, name, ext } = parse(to);
  if (ext.toLowerCase() !== ".pvtu")
    throw new UsageError(`${to} is no index; end its name in .pvtu`);
  requireFree(to, force);
  const metis = flags.method === "hilbert" ? undefined : await loadMetis();
  if (flags.method === "metis" && !metis) {
    throw new UsageError(
      "METIS 5 or koffi is not installed; install them, or use --method hilbert",
    );
  }
  const read = await readMeshFile(from, flags);
  const warnings = [
    ...read.warnings,
    ...checkCells(read.mesh).warnings,
    ...lowerElementLosses(read),
  ];
  const { mesh, partition, method } = cut(from, read.mesh, parts, metis);
  const sources = Array.from({ length: parts }, (_, rank) => `${name}-${rank}.vtu`);
  for (const source of sources) requireFree(join(dir, source), force);
  const digest = meshDigest(read);
  const pieces = [];
  for (const [rank, source] of sources.entries()) {
    const own = cutPiece(mesh, partition, rank, { ghostLayers });
    const { piece, index } = writePvtu(own, sources, { digest });
    const [file, cells] = [join(dir, source), own.ownedCellCount];
    await writeMeshFile(file, piece);
    if (rank === parts - 1) await writeMeshFile(to, index);
    pieces.push({ file, cells, ghostCells: own.cellCount - cells });
  }
  const { cells } = mesh.faces;
  const isCut = (cell: number, i: number): boolean =>
    i % 2 === 1 && cell >= 0 && partition[cell] !== partition[cells[i - 1]];
  const cutFaces = cells.filter(isCut).length;
  const largest = pieces.reduce((most, piece) => Math.max(most, piece.cells), 0);
  for (const warning of warnings) terminal.log(`${from}: warning: ${warning}`);
  terminal.result(
    {
      file: to,
      points: mesh.pointCount,
      cellCount: mesh.cellCount,
      method,
      cutFaces,
      pieces,
      warnings,
    },
    `Wrote ${to} and ${formatCount(parts, "piece")} of up to ${formatNumber(largest)} of the ` +
      `${formatCount(mesh.cellCount, "cell")}; ${method === "metis" ? "METIS" : "a Hilbert curve"} ` +
      `cut ${formatCount(cutFaces, "face")}`,
  );
}

/** The mesh gets the rank of each cell as data, for viewing. */
function cut(from: string, given: Mesh, parts: number, metis: GraphPartitioner | undefined) {
  try {
    // These refuse faces of more than two cells, and groups of faces and edges that no cell has.
    void [given.faces, given.faceGroups, given.edgeGroups];
    const found = parts <= given.cellCount ? metis?.(given.dualGraph(), parts) : undefined;
    const values = partitionMesh(given, parts, found && (() => found));
    const cellData = new Map([...given.cellData, ["rank", { components: 1, values }] as const]);
    const method = values === found ? "metis" : "hilbert";
    return { mesh: new Mesh({ ...given.data, cellData }), partition: values, method };
  } catch (error) {
    throw error instanceof RangeError ? new UsageError(`in ${from}, ${error.message}`) : error;
  }
}
