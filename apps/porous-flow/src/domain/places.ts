import { briefPoint, quote, suggest } from "@tenel/cases";
import type { Bounds, Mesh } from "@tenel/unstructured-mesh";

export type Position = readonly [number, number, number];

const mostListed = 20;

/** One of a list of x, y and z. */
export function positionOf(points: Float64Array, index: number): Position {
  return [points[3 * index], points[3 * index + 1], points[3 * index + 2]];
}

/** For a message, with as many coordinates as the mesh has axes. */
export function describePosition({ dimension }: Mesh, position: readonly number[]): string {
  return `${briefPoint(position.slice(0, dimension))} m`;
}

/** Of the whole mesh, where this is a piece. */
export const wholeBounds = (mesh: Mesh): Bounds => mesh.piece?.bounds ?? mesh.bounds;

export function describeBounds(mesh: Mesh): string {
  const bounds = wholeBounds(mesh);
  const [min, max] = [bounds.min, bounds.max].map((at) => describePosition(mesh, at));
  return `the mesh reaches from ${min} to ${max}`;
}

/** For a 1D or 2D mesh that may be only the boundary of what its author meant. */
export function lostCellsHint({ dimension }: Mesh): string {
  return (
    `If the mesh should be ${dimension + 1}D, give Gmsh a Physical ` +
    `${dimension === 1 ? "Surface" : "Volume"}, or it saves only the boundary`
  );
}

function listNames(names: readonly string[]): string {
  const rest = names.length > mostListed ? ` and ${names.length - mostListed} more` : "";
  return names.slice(0, mostListed).map(quote).join(", ") + rest;
}

/** The remedy for an unknown group: the nearest one, if any is near, and those that there are. */
export function offerGroups(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'it has none at all, so choose by "where"';
  const hint = suggest(name, known);
  return `${hint.endsWith("?") ? `${hint} It has` : "choose from"} ${listNames(known)}`;
}
