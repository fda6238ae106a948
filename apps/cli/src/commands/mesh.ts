import { writeMesh } from "@tenel/io";
import { readMeshFile } from "@tenel/io/node";
import {
  cellBandwidth,
  type Mesh,
  type MeshOrdering,
  refineMesh,
  reorderMesh,
} from "@tenel/unstructured-mesh";
import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "../failure.ts";
import { formatCount, formatNumber } from "../format.ts";
import { type DecomposeFlags, decompose } from "../mesh/decompose.ts";
import { describeMesh } from "../mesh/describe.ts";
import { checkCells, isCrowded, meshFacts } from "../mesh/facts.ts";
import { lowerElementLosses } from "../mesh/lower-elements.ts";
import { requireFree, writeMeshFile } from "../mesh/write-file.ts";
import type { Terminal } from "../terminal.ts";
import type { Context } from "./context.ts";

const mostRefinedCells = 20e6;

interface Flags {
  readonly maxBytes?: number;
  readonly ascii?: boolean;
  readonly force?: boolean;
  readonly levels: number;
  readonly method: MeshOrdering;
}

/** A new mesh, with facts for the JSON and a remark for people. */
interface Change {
  readonly mesh: Mesh;
  readonly facts?: object;
  readonly remark?: string;
}

export function addMesh(program: Command, { terminal }: Context): void {
  const mesh = program.command("mesh").description("inspect and convert meshes and surfaces");
  const reading = (name: string, description: string): Command =>
    mesh
      .command(name)
      .description(description)
      .argument("<file>", "Gmsh, VTK, Netgen neutral, FPMA, STL, OBJ or PLY; may be gzipped")
      .option("--max-bytes <n>", "how far compressed data may expand", positiveInteger);
  const writing = (
    name: string,
    description: string,
    change?: (mesh: Mesh, flags: Flags) => Change,
  ): Command =>
    reading(name, description)
      .argument("<out>", "a .vtu, .vtk, .msh, .stl or .obj file; add .gz to compress it")
      .option("--ascii", "write numbers as text")
      .option("--force", "overwrite the file if it exists")
      .action((from: string, to: string, flags: Flags) =>
        rewrite(terminal, from, to, flags, change),
      );

  reading("info", "print sizes, groups, data, quality and defects").action(
    async (file: string, flags: Flags) => {
      const facts = meshFacts(await readMeshFile(file, flags));
      for (const warning of facts.warnings) terminal.log(`${file}: warning: ${warning}`);
      terminal.result({ file, ...facts }, describeMesh(facts));
    },
  );
  writing("convert", "write a mesh in another format");
  writing("refine", "halve every edge", refine).option(
    "--levels <n>",
    "how many times",
    positiveInteger,
    1,
  );
  writing("reorder", "number neighbouring cells close together", reorder).addOption(
    new Option("--method <name>", "the ordering")
      .choices(["cuthill-mckee", "hilbert"])
      .default("cuthill-mckee"),
  );
  reading("decompose", "cut a mesh into a piece for each MPI rank")
    .argument("<out>", "a .pvtu file; the pieces go beside it")
    .requiredOption("--parts <n>", "the number of ranks", positiveInteger)
    .addOption(
      new Option("--method <name>", "METIS where it is installed, or else the curve").choices([
        "metis",
        "hilbert",
      ]),
    )
    .option("--ghost-layers <n>", "layers of cells copied from other pieces", positiveInteger, 1)
    .option("--force", "overwrite the files if they exist")
    .action((from: string, to: string, flags: DecomposeFlags) =>
      decompose(terminal, from, to, flags),
    );
}

function positiveInteger(text: string): number {
  const value = Number(text);
  if (Number.isInteger(value) && value > 0) return value;
  throw new InvalidArgumentError("Give a whole number above 0.");
}

function refine(coarse: Mesh, { levels }: Flags): Change {
  let mesh = coarse;
  for (let left = levels; left > 0; left--) {
    if (mesh.cellCount * 2 ** (mesh.dimension * left) > mostRefinedCells) {
      const most = formatNumber(mostRefinedCells);
      throw new UsageError(`--levels ${levels} would give over ${most} cells; use fewer levels`);
    }
    try {
      mesh = refineMesh(mesh);
    } catch (error) {
      throw error instanceof RangeError ? new UsageError(error.message) : error;
    }
  }
  return { mesh, facts: { levels } };
}

function reorder(given: Mesh, { method }: Flags): Change {
  if (isCrowded(given)) {
    throw new UsageError("over 100 cells meet at one face; remove duplicate and degenerate cells");
  }
  const { mesh } = reorderMesh(given, method);
  const [before, after] = [given, mesh].map(cellBandwidth);
  const remark = `; bandwidth ${formatNumber(after)}, from ${formatNumber(before)}`;
  return { mesh, facts: { method, bandwidth: { before, after } }, remark };
}

async function rewrite(
  terminal: Terminal,
  from: string,
  to: string,
  flags: Flags,
  change: ((mesh: Mesh, flags: Flags) => Change) | undefined,
): Promise<void> {
  requireFree(to, flags.force);
  const read = await readMeshFile(from, flags);
  const warnings = [...read.warnings, ...checkCells(read.mesh).warnings];
  const changed = change?.(read.mesh, flags);
  if (changed) warnings.push(...lowerElementLosses(read));
  const { pointCount: points, cellCount } = changed?.mesh ?? read.mesh;
  const warn = (warning: string): void => void warnings.push(warning);
  const bytes = writeMesh(changed?.mesh ?? read, to, { ascii: flags.ascii, warn });
  await writeMeshFile(to, bytes);
  for (const warning of warnings) terminal.log(`${from}: warning: ${warning}`);
  const sizes = `${formatCount(points, "point")} and ${formatCount(cellCount, "cell")}`;
  terminal.result(
    { file: to, points, cellCount, ...changed?.facts, warnings },
    `Wrote ${to} from a mesh of ${sizes}${changed?.remark ?? ""}`,
  );
}
