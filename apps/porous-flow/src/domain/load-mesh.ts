import { type KeyPath, meshFileAt, type PlanContext, refuse } from "@tenel/cases";
import { DeviceError } from "@tenel/device";
import { requireSupportedCells } from "@tenel/mhfem";
import { boxMesh, type Mesh, refineMesh } from "@tenel/unstructured-mesh";
import type { BoxInput, PorousInput } from "../schema.ts";
import { lostCellsHint, wholeBounds } from "./places.ts";

type Meshed = Pick<PorousInput, "mesh" | "model">;

/** For each cell and fluid squared, in 1D, 2D and 3D: from measured peaks of runs in f64. */
const bytesPerCell = [1500, 2500, 4000];
/** For each cell of a mesh that a rank holds whole while it cuts its piece. */
const bytesPerWholeCell = 400;
const simplicesPerBox = [1, 2, 6];

export function bytesFor({ model }: Meshed, dimension: number, cells: number): number {
  return cells * bytesPerCell[dimension - 1] * (model === "two-phase" ? 3 : 1);
}

/**
 * The box or the file of a case, once it is known to fit in memory and to suit the method. Of a
 * file that is decomposed for so many ranks, and is not to be refined, it is this rank's piece.
 */
export async function loadMesh(
  input: Meshed,
  context: PlanContext,
  path: KeyPath = ["mesh"],
): Promise<{ mesh: Mesh; notes: string[] }> {
  const given = input.mesh;
  const { communicator } = context.device;
  const requireRoom = (dimension: number, cells: number, ranks = communicator.size): void => {
    const bytes =
      bytesFor(input, dimension, cells) / ranks + (ranks > 1 ? bytesPerWholeCell * cells : 0);
    context.device.requireMemory(bytes, `a mesh of ${cells} cells`);
  };
  if ("cells" in given) {
    return refusing(path, "the mesh", () => {
      const { length } = given.cells;
      const boxes = given.cells.reduce((a, b) => a * b);
      requireRoom(length, boxes * (given.simplices ? simplicesPerBox[length - 1] : 1));
      return { mesh: evenBox(given), notes: [] };
    });
  }
  const { file, refine } = given;
  const piece = refine === 0 ? communicator : undefined;
  let { mesh, warnings } = await meshFileAt(context, file, [...path, "file"], { piece });
  return refusing(path, file, () => {
    requireSuitable(mesh);
    if (mesh.piece) requireRoom(mesh.dimension, mesh.cellCount, 1);
    else requireRoom(mesh.dimension, mesh.cellCount * 2 ** (mesh.dimension * refine));
    for (let level = 0; level < refine; level++) mesh = refineMesh(mesh);
    // Reading the groups tests that their members are faces of cells.
    mesh.faceGroups;
    return { mesh, notes: warnings.map((warning) => `${file}: ${warning}`) };
  });
}

function requireSuitable(mesh: Mesh): void {
  try {
    requireSupportedCells(mesh);
  } catch (error) {
    const [{ dimension }, bounds] = [mesh, wholeBounds(mesh)];
    const isBent = bounds.max.some((max, axis) => axis >= dimension && max > bounds.min[axis]);
    if (isBent && error instanceof RangeError) error.message += `. ${lostCellsHint(mesh)}`;
    throw error;
  }
}

function evenBox({ min, max, cells, simplices }: BoxInput): Mesh {
  const axes = cells.map((count, axis) =>
    Float64Array.from({ length: count + 1 }, (_, i) => {
      return i === count ? max[axis] : min[axis] + ((max[axis] - min[axis]) * i) / count;
    }),
  );
  return boxMesh(axes, { simplices });
}

function refusing<T>(path: KeyPath, subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError) refuse(path, `in ${subject}, ${error.message}`);
    if (error instanceof DeviceError) refuse(path, error.message);
    throw error;
  }
}
