import type { Mesh } from "@tenel/unstructured-mesh";
import { conditionsOf, fixesPressure, isCompressible } from "../conditions.ts";
import { refuse } from "../refuse.ts";
import type { PorousInput } from "../schema.ts";
import { describePosition, positionOf } from "./places.ts";

/** Without storage, every connected part of a mesh needs a fixed pressure, or has no solution. */
export function requireAnchor(input: PorousInput, mesh: Mesh): void {
  if (isCompressible(input)) return;
  const anchors = conditionsOf(input)
    .filter(({ values }) => fixesPressure(values))
    .flatMap(({ boundary }) => [...(mesh.faceGroups.get(boundary) ?? [])]);
  if (anchors.length === 0) {
    const remedy =
      input.model === "darcy"
        ? "xMax: { pressure: 1e5 }, or add a time and fluid.compressibility"
        : "xMax: { wetting: { pressure: 1e5 } }";
    refuse(
      [Object.keys(input.boundaries).length > 0 ? "boundaries" : "model"],
      "no boundary fixes a pressure, so the pressure has no anchor and is undetermined; give one " +
        `boundary a pressure or a head, as in ${remedy}`,
    );
  }
  const { offsets, connectivity } = mesh.dualGraph();
  const isReached = new Uint8Array(mesh.cellCount);
  const pending = anchors.map((face) => mesh.faces.cells[2 * face]);
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    if (isReached[cell]) continue;
    isReached[cell] = 1;
    pending.push(...connectivity.subarray(offsets[cell], offsets[cell + 1]));
  }
  const first = isReached.indexOf(0);
  if (first < 0) return;
  const count = isReached.filter((reached) => !reached).length;
  const place = describePosition(mesh, positionOf(mesh.cellGeometry.centroids, first));
  refuse(
    ["mesh"],
    `${count} cells, such as the one at ${place}, are cut off from every fixed pressure; give ` +
      "that part a pressure too, or make it share its points with the rest (Coherence, in Gmsh)",
  );
}
