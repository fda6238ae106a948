import type { Grid } from "@tenel/ndarray";
import type { Mesh } from "@tenel/unstructured-mesh";

/** How ranks share a lattice and a mesh that lies in it. */
export interface BalancedSlabs {
  /** For the flow's option of that name. */
  readonly parts: readonly (number | readonly number[])[];
  /** The rank of each cell, for `cutPiece`. */
  readonly partition: Int32Array;
}

/**
 * Algorithm 10 of Klinkovský's dissertation: slabs of the lattice that hold equally many cells of
 * the mesh, one for each rank. The planes before and behind the mesh then go, in reversed order, to
 * the ranks that have too few. So both solvers are balanced, and a rank has the velocities for its
 * cells. The slabs lie across the axis along which the mesh is longest.
 */
export function balancedSlabs(grid: Grid, mesh: Mesh, ranks: number): BalancedSlabs {
  const { min, max } = mesh.bounds;
  const lengths = grid.shape.map((_, axis) => Math.round((max[axis] - min[axis]) / grid.spacing));
  const axis = lengths.lastIndexOf(Math.max(...lengths));
  const planes = grid.shape[axis];
  const { centroids } = mesh.cellGeometry;
  // An outflow needs the two planes before it on one rank, so the outer planes go with the next.
  const inner = (plane: number): number => Math.max(0, Math.min(Math.max(1, plane), planes - 2));
  const planeOf = Int32Array.from({ length: mesh.cellCount }, (_, cell) =>
    inner(Math.floor((centroids[3 * cell + axis] - grid.min[axis]) / grid.spacing)),
  );
  const most = new Set(planeOf).size;
  if (most < ranks) {
    throw new RangeError(`the transport mesh is too short for ${ranks} ranks; use at most ${most}`);
  }
  const before = new Float64Array(planes + 1);
  for (const plane of planeOf) before[plane + 1]++;
  for (let plane = 0; plane < planes; plane++) before[plane + 1] += before[plane];
  const given = giveAwayTheRest(cutEvenly(before, ranks), planes);
  const owners = given.map((_, plane) => given[inner(plane)]);
  const partition = planeOf.map((plane) => owners[plane]);
  return { parts: grid.shape.map((_, each) => (each === axis ? owners : 1)), partition };
}

/**
 * Steps 2 and 3, from the number of cells before each plane. That number only grows, so the best
 * cuts can be read off it, where the algorithm searches for them. No slab is left without a cell.
 */
function cutEvenly(before: Float64Array, ranks: number): number[] {
  const cells = before[before.length - 1];
  const filled = [...before.keys()].filter((plane) => before[plane + 1] > before[plane]);
  const cuts = [filled[0]];
  for (let [rank, at] = [1, 1]; rank < ranks; rank++, at++) {
    const miss = (next: number): number => Math.abs(before[filled[next]] - (rank * cells) / ranks);
    while (at < filled.length - (ranks - rank) && miss(at + 1) < miss(at)) at++;
    cuts.push(filled[at]);
  }
  return [...cuts, filled[filled.length - 1] + 1];
}

/** Step 4. Gives the rank of each plane. */
function giveAwayTheRest(cuts: readonly number[], planes: number): number[] {
  const widths = cuts.slice(1).map((end, rank) => end - cuts[rank]);
  const extra = widths.map(() => 0);
  const [first, end] = [cuts[0], cuts[cuts.length - 1]];
  for (let left = planes - (end - first); left > 0; left--) {
    const totals = widths.map((width, rank) => width + extra[rank]);
    extra[totals.indexOf(Math.min(...totals))]++;
  }
  const ranksOf = (counts: number[]): number[] =>
    counts.flatMap((count, rank) => new Array<number>(count).fill(rank));
  const rest = ranksOf(extra);
  return [...rest.slice(0, first).reverse(), ...ranksOf(widths), ...rest.slice(first).reverse()];
}
