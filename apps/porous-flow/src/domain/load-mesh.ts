import { meshFileAt, type PlanContext } from "@tenel/cases";
import { DeviceError } from "@tenel/device";
import { requireSupportedCells } from "@tenel/mhfem";
import { boxMesh, type Mesh, refineMesh } from "@tenel/unstructured-mesh";
import { refuse } from "../refuse.ts";
import type { BoxInput, PorousInput } from "../schema.ts";
import { lostCellsHint } from "./places.ts";

/** For each cell and fluid squared, in 1D, 2D and 3D: from measured peaks of runs in f64. */
const bytesPerCell = [1500, 2500, 4000];
const simplicesPerBox = [1, 2, 6];

export function bytesFor({ model }: PorousInput, dimension: number, cells: number): number {
  return cells * bytesPerCell[dimension - 1] * (model === "two-phase" ? 3 : 1);
}

/** The box or the file of a case, once it is known to fit in memory and to suit the method. */
export async function loadMesh(
  input: PorousInput,
  context: PlanContext,
): Promise<{ mesh: Mesh; notes: string[] }> {
  const given = input.mesh;
  const requireRoom = (dimension: number, cells: number): void =>
    context.device.requireMemory(bytesFor(input, dimension, cells), `a mesh of ${cells} cells`);
  if ("cells" in given) {
    return refusing("the mesh", () => {
      const { length } = given.cells;
      const boxes = given.cells.reduce((a, b) => a * b);
      requireRoom(length, boxes * (given.simplices ? simplicesPerBox[length - 1] : 1));
      return { mesh: evenBox(given), notes: [] };
    });
  }
  const { file, refine } = given;
  let { mesh, warnings } = await meshFileAt(context, file, ["mesh", "file"]);
  return refusing(file, () => {
    requireSuitable(mesh);
    requireRoom(mesh.dimension, mesh.cellCount * 2 ** (mesh.dimension * refine));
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
    const { dimension, bounds } = mesh;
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

function refusing<T>(subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError) refuse(["mesh"], `in ${subject}, ${error.message}`);
    if (error instanceof DeviceError) refuse(["mesh"], error.message);
    throw error;
  }
}
