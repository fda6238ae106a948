import { cuthillMcKeeOrder } from "./cuthill-mckee.ts";
import { hilbertOrder } from "./hilbert.ts";
import { type Incidence, selectLists, sequence } from "./incidence.ts";
import { inheritFromCells, renumberPoints } from "./inherit.ts";
import { Mesh } from "./mesh.ts";

export type MeshOrdering = "cuthill-mckee" | "hilbert";

export interface ReorderedMesh {
  readonly mesh: Mesh;
  /** For each new cell, its old number. */
  readonly cellOrder: Int32Array;
  /** For each new point, its old number. */
  readonly pointOrder: Int32Array;
}

/**
 * Numbers the cells so that neighbours lie close in memory, and the points as the cells meet them.
 * Groups and data come along. Ghosts keep their numbers.
 */
export function reorderMesh(mesh: Mesh, ordering: MeshOrdering): ReorderedMesh {
  const cellOrder = sequence(mesh.cellCount);
  cellOrder.set(orderCells(mesh, ordering).filter((cell) => cell < mesh.ownedCellCount));
  const cells = selectLists(mesh, cellOrder);

  const pointOrder = sequence(mesh.pointCount);
  const numbers = pointOrder.slice().fill(-1, 0, mesh.ownedPointCount);
  let count = 0;
  const meet = (point: number): void => {
    if (numbers[point] >= 0) return;
    pointOrder[count] = point;
    numbers[point] = count++;
  };
  cells.connectivity.forEach(meet);
  for (let point = 0; point < mesh.pointCount; point++) meet(point);

  const { polyhedra } = mesh;
  const data = {
    ...mesh.data,
    ...cells,
    ...inheritFromCells(mesh.data, cellOrder),
    cellTypes: mesh.cellTypes.map((_, cell) => mesh.cellTypes[cellOrder[cell]]),
    polyhedra: polyhedra && { ...polyhedra, ofCells: selectLists(polyhedra.ofCells, cellOrder) },
  };
  return { mesh: new Mesh(renumberPoints(data, pointOrder, numbers)), cellOrder, pointOrder };
}

function orderCells(mesh: Mesh, ordering: MeshOrdering): Int32Array {
  if (ordering === "cuthill-mckee") {
    // The method is a heuristic, and a structured mesh may have come in a better order.
    const graph = mesh.dualGraph();
    const [given, found] = [sequence(mesh.cellCount), cuthillMcKeeOrder(graph)];
    return bandwidth(graph, found) <= bandwidth(graph, given) ? found : given;
  }
  if (ordering === "hilbert") return hilbertOrder(mesh.cellGeometry.centroids, mesh.bounds);
  throw new RangeError(`there is no ordering "${ordering}"; use "cuthill-mckee" or "hilbert"`);
}

/** The largest difference between the numbers of two cells that share a face. */
export function cellBandwidth(mesh: Mesh): number {
  return bandwidth(mesh.dualGraph(), sequence(mesh.cellCount));
}

function bandwidth({ offsets, connectivity }: Incidence, order: Int32Array): number {
  const numbers = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) numbers[order[i]] = i;
  let width = 0;
  for (let cell = 0; cell < order.length; cell++) {
    for (let k = offsets[cell]; k < offsets[cell + 1]; k++) {
      width = Math.max(width, numbers[connectivity[k]] - numbers[cell]);
    }
  }
  return width;
}
