import type { Mesh } from "@tenel/unstructured-mesh";
import { placeOf, requireKnownKeys } from "./input-checks.ts";
import type { FlowBoundary } from "./porous-options.ts";

/** A named boundary, with the faces that no earlier one took. */
export interface ClaimedBoundary<B> {
  readonly name: string;
  readonly given: B;
  readonly faces: Int32Array;
}

export function claimBoundaries<B>(
  mesh: Mesh,
  boundaries: Readonly<Record<string, B>> = {},
): ClaimedBoundary<B>[] {
  const { count, cells } = mesh.faces;
  const isTaken = new Uint8Array(count);
  return Object.entries(boundaries).map(([name, given]) => {
    const group = mesh.faceGroups.get(name);
    if (!group) {
      const known = [...mesh.faceGroups.keys()].join(", ") || "none";
      throw new RangeError(
        `the boundary "${name}" is no face group of the mesh, which has ${known}`,
      );
    }
    const faces = group.filter((face) => cells[2 * face + 1] < 0 && !isTaken[face]);
    for (const face of faces) isTaken[face] = 1;
    return { name, given, faces };
  });
}

export function requireOneCondition(what: string, boundary: FlowBoundary): void {
  requireKnownKeys(what, boundary, ["pressure", "massFlux", "volumeFlux"]);
  const given = Object.entries(boundary).filter(([, value]) => value !== undefined);
  if (given.length <= 1) return;
  throw new RangeError(`${what} has ${given.map(([key]) => key).join(" and ")}; keep one of them`);
}

/** Incompressible flow fixes the pressure only where each part of the mesh has a given one. */
export function requirePressureAnchor(mesh: Mesh, anchors: readonly { faces: Int32Array }[]): void {
  const { cells, ofCells } = mesh.faces;
  const isReached = new Uint8Array(mesh.cellCount);
  const pending = anchors.flatMap(({ faces }) => [...faces].map((face) => cells[2 * face]));
  const hasAnchor = pending.length > 0;
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    if (cell < 0 || isReached[cell]) continue;
    isReached[cell] = 1;
    for (let k = ofCells.offsets[cell]; k < ofCells.offsets[cell + 1]; k++) {
      const face = ofCells.connectivity[k];
      pending.push(cells[2 * face] + cells[2 * face + 1] - cell);
    }
  }
  const loose = isReached.indexOf(0);
  if (loose < 0) return;
  const part = `the separate part of the mesh at ${placeOf(mesh.cellGeometry.centroids, loose)}`;
  throw new RangeError(
    `nothing anchors the pressure${hasAnchor ? ` in ${part}` : ""}: incompressible flow fixes it ` +
      "only up to a constant; give a pressure on at least one boundary",
  );
}
