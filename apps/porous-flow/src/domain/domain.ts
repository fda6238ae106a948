import { formatPath, type KeyPath, type PlanContext, type Problem } from "@tenel/cases";
import type { Mesh } from "@tenel/unstructured-mesh";
import { refuseAny } from "../refuse.ts";
import type { PorousInput } from "../schema.ts";
import { requireAnchor } from "./anchor.ts";
import { withBoundaries } from "./boundary-groups.ts";
import { loadMesh } from "./load-mesh.ts";
import { assignMaterials } from "./materials.ts";
import { describeBounds, describePosition } from "./places.ts";

/** Where a case takes place. */
export interface Domain {
  /** It has a face group for each of the case's boundaries. */
  readonly mesh: Mesh;
  /** For each cell, its index in the case's materials. */
  readonly cellMaterials: Int32Array;
  readonly notes: readonly string[];
}

/** Throws a `CaseError` for a case that does not fit its mesh. */
export async function buildDomain(input: PorousInput, context: PlanContext): Promise<Domain> {
  const { mesh: plain, notes } = await loadMesh(input, context);
  const mesh = withBoundaries(plain, input.boundaries);
  const cellMaterials = assignMaterials(mesh, input.materials);
  refuseAny([
    ...checkLength(mesh, input.gravity, ["gravity"]),
    ...checkPoint(mesh, input.output.slicesThrough, ["output", "slicesThrough"]),
    ...input.sources.flatMap(({ point }, i) => checkPoint(mesh, point, ["sources", i, "point"])),
    ...input.probes.flatMap(({ points }, i) =>
      points.flatMap((point, k) => checkPoint(mesh, point, ["probes", i, "points", k])),
    ),
  ]);
  requireAnchor(input, mesh);
  for (const index of input.materials.keys()) {
    if (cellMaterials.includes(index)) continue;
    notes.push(`materials[${index}] has no cell; each cell takes the first material that matches`);
  }
  return { mesh, cellMaterials, notes };
}

type Vector = readonly number[] | undefined;

function checkLength({ dimension }: Mesh, vector: Vector, path: KeyPath): Problem[] {
  if (!vector || vector.length === dimension) return [];
  const message =
    `${formatPath(path)} has ${vector.length} numbers, but the mesh is ${dimension}D; give ` +
    "one for each axis";
  return [{ path, message }];
}

function checkPoint(mesh: Mesh, point: Vector, path: KeyPath): Problem[] {
  if (point?.length !== mesh.dimension) return checkLength(mesh, point, path);
  if (mesh.locate(point) >= 0) return [];
  const message =
    `${formatPath(path)}, ${describePosition(mesh, point)}, is in no cell; move it inside ` +
    `(${describeBounds(mesh)})`;
  return [{ path, message }];
}
