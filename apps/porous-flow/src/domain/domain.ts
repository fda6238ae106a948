import { formatPath, type KeyPath, type PlanContext, type Problem, refuseAny } from "@tenel/cases";
import type { Mesh } from "@tenel/unstructured-mesh";
import type { PorousInput } from "../schema.ts";
import { requireAnchor } from "./anchor.ts";
import { withBoundaries } from "./boundary-groups.ts";
import { loadMesh } from "./load-mesh.ts";
import { assignMaterials, unusedMaterials } from "./materials.ts";
import { ownPiece } from "./own-piece.ts";
import { describeBounds, describePosition } from "./places.ts";
import { Ranks } from "./ranks.ts";
import { locate } from "./whole-cells.ts";

/** Where a case takes place. */
export interface Domain {
  readonly ranks: Ranks;
  /** This rank's piece, if there are several. It has a face group for each boundary of the case. */
  readonly mesh: Mesh;
  /** For each cell, its index in the case's materials. */
  readonly cellMaterials: Int32Array;
  /** For each material, its number of cells in the whole mesh. */
  readonly materialCounts: Float64Array;
  readonly notes: readonly string[];
}

/** Throws a `CaseError` for a case that does not fit its mesh. */
export async function buildDomain(input: PorousInput, context: PlanContext): Promise<Domain> {
  const ranks = new Ranks(context.device.communicator);
  const loaded = await ranks.together(() => loadMesh(input, context));
  const cut = await ownPiece(ranks, loaded.mesh, context);
  const notes = [...loaded.notes, ...cut.notes];
  const mesh = await withBoundaries(ranks, cut.mesh, input.boundaries);
  const cellMaterials = await assignMaterials(ranks, mesh, input.materials);
  const points: (readonly [Vector, KeyPath])[] = [
    [input.output.slicesThrough, ["output", "slicesThrough"]],
    ...input.sources.map(({ point }, i) => [point, ["sources", i, "point"]] as const),
    ...input.probes.flatMap(({ points }, i) =>
      points.map((point, k) => [point, ["probes", i, "points", k]] as const),
    ),
  ];
  const problems = checkLength(mesh, input.gravity, ["gravity"]);
  for (const [point, path] of points)
    problems.push(...(await checkPoint(ranks, mesh, point, path)));
  refuseAny(problems);
  await requireAnchor(input, ranks, mesh);
  const counts = new Float64Array(input.materials.length);
  for (const index of cellMaterials.subarray(0, mesh.ownedCellCount)) counts[index]++;
  const materialCounts = await ranks.sum(counts);
  notes.push(...unusedMaterials(Array.from(materialCounts, (count) => count > 0)));
  return { ranks, mesh, cellMaterials, materialCounts, notes };
}

type Vector = readonly number[] | undefined;

function checkLength({ dimension }: Mesh, vector: Vector, path: KeyPath): Problem[] {
  if (!vector || vector.length === dimension) return [];
  const message =
    `${formatPath(path)} has ${vector.length} numbers, but the mesh is ${dimension}D; give ` +
    "one for each axis";
  return [{ path, message }];
}

async function checkPoint(
  ranks: Ranks,
  mesh: Mesh,
  point: Vector,
  path: KeyPath,
): Promise<Problem[]> {
  if (point?.length !== mesh.dimension) return checkLength(mesh, point, path);
  if ((await locate(ranks, mesh, point)) >= 0) return [];
  const message =
    `${formatPath(path)}, ${describePosition(mesh, point)}, is in no cell; move it inside ` +
    `(${describeBounds(mesh)})`;
  return [{ path, message }];
}
