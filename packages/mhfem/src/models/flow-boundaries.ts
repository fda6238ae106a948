import { type Communicator, requireKnownKeys, together } from "@tenel/device";
import type { Mesh } from "@tenel/unstructured-mesh";
import { flood, reachedCells } from "../reach.ts";
import { placeOf } from "./input-checks.ts";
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
  const { ownedFaceCount } = mesh;
  const isOuter = (face: number): boolean => face < ownedFaceCount && cells[2 * face + 1] < 0;
  const isTaken = new Uint8Array(count);
  return Object.entries(boundaries).map(([name, given]) => {
    const group = mesh.faceGroups.get(name);
    if (!group) {
      const known = [...mesh.faceGroups.keys()].join(", ") || "none";
      throw new RangeError(
        `the boundary "${name}" is no face group of the mesh, which has ${known}`,
      );
    }
    const faces = group.filter((face) => isOuter(face) && !isTaken[face]);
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

/** The boundaries that give a pressure. */
export type Anchors = readonly { readonly faces: Int32Array }[];

const cellsBehind = ({ faces: { cells } }: Mesh, anchors: Anchors): number[] =>
  anchors.flatMap(({ faces }) => [...faces].map((face) => cells[2 * face]));

/**
 * Incompressible flow fixes the pressure only where each part of the mesh has a given one. A piece
 * cannot tell that alone, unless no boundary gives one at all.
 */
export function requirePressureAnchor(mesh: Mesh, anchors: Anchors): void {
  if (mesh.ownedCellCount < (mesh.piece?.cells.wholeCount ?? 0) && anchors.length > 0) return;
  const isReached = new Float64Array(mesh.cellCount);
  flood(mesh, isReached, cellsBehind(mesh, anchors));
  requireAllReached(mesh, isReached, isReached.includes(1));
}

/** The same for a mesh in pieces. All ranks ask together, and all throw. */
export async function requirePressureAnchorTogether(
  communicator: Communicator,
  mesh: Mesh,
  anchors: Anchors,
): Promise<void> {
  const isReached = await reachedCells(communicator, mesh, cellsBehind(mesh, anchors));
  await together(communicator, () => requireAllReached(mesh, isReached, true));
}

function requireAllReached(mesh: Mesh, isReached: Float64Array, hasAnchor: boolean): void {
  const loose = isReached.indexOf(0);
  if (loose < 0) return;
  const part = `the separate part of the mesh at ${placeOf(mesh.cellGeometry.centroids, loose)}`;
  throw new RangeError(
    `nothing anchors the pressure${hasAnchor ? ` in ${part}` : ""}: incompressible flow fixes it ` +
      "only up to a constant; give a pressure on at least one boundary",
  );
}
