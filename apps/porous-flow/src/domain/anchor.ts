import { refuse } from "@tenel/cases";
import { reachedCells } from "@tenel/mhfem";
import type { Mesh } from "@tenel/unstructured-mesh";
import { conditionsOf, fixesPressure, isCompressible } from "../conditions.ts";
import type { PorousInput } from "../schema.ts";
import { describePosition } from "./places.ts";
import type { Ranks } from "./ranks.ts";
import { sampleCells } from "./whole-cells.ts";

/** Without storage, every connected part of a mesh needs a fixed pressure, or has no solution. */
export async function requireAnchor(input: PorousInput, ranks: Ranks, mesh: Mesh): Promise<void> {
  if (isCompressible(input)) return;
  const anchors = conditionsOf(input)
    .filter(({ values }) => fixesPressure(values))
    .flatMap(({ boundary }) => [...(mesh.faceGroups.get(boundary) ?? [])]);
  const [anchorCount] = await ranks.sum([anchors.length]);
  if (anchorCount === 0) {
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
  const seeds = anchors.map((face) => mesh.faces.cells[2 * face]);
  const isReached = await reachedCells(ranks.communicator, mesh, seeds);
  const loose = await sampleCells(ranks, mesh, (cell) => !isReached[cell]);
  if (!loose) return;
  const [{ count }, place] = [loose, describePosition(mesh, loose.centre)];
  refuse(
    ["mesh"],
    `${count} cells, such as the one at ${place}, are cut off from every fixed pressure; give ` +
      "that part a pressure too, or make it share its points with the rest (Coherence, in Gmsh)",
  );
}
