import { type KeyPath, refuse } from "@tenel/cases";
import { portable } from "@tenel/device";
import { isSteady, type Quantity, quantityAt } from "@tenel/time-stepping";
import type { Domain } from "./domain/domain.ts";
import { describeBounds, type Position, positionOf } from "./domain/places.ts";
import { locate, ownedCell } from "./domain/whole-cells.ts";
import { withoutTime } from "./head.ts";
import type { SourceInput } from "./schema.ts";
import { withinStep } from "./within-step.ts";

type Test = (x: number, y: number, z: number) => boolean;

/** A source on the cells of a mesh. */
export interface PlacedSource {
  /** Those that this rank owns. */
  readonly cells: readonly number[];
  /** A portable test that holds at the centres of those cells alone. */
  readonly covers: Test;
  readonly rate: Quantity;
  /** Turns the rate into kg/(m³ s). */
  readonly scale: number;
}

const everywhere: Test = () => true;

export async function placeSource(
  domain: Domain,
  source: SourceInput,
  path: KeyPath,
): Promise<PlacedSource> {
  const { ranks, mesh } = domain;
  const { point, where, massRate, massRatePerVolume = 0 } = source;
  const { centroids, measures } = mesh.cellGeometry;
  const covers = point
    ? await centresOf(domain, await cellsAround(domain, point))
    : (where ?? everywhere);
  const cells = [...measures.subarray(0, mesh.ownedCellCount).keys()].filter((cell) =>
    covers(...positionOf(centroids, cell)),
  );
  const [volume] = await ranks.sum([cells.reduce((sum, cell) => sum + measures[cell], 0)]);
  if (volume === 0) {
    refuse(
      [...path, "where"],
      `no cell has its centre where ${where?.text}; widen the condition, or give the source a ` +
        `point (${describeBounds(mesh)})`,
    );
  }
  const scale = massRate === undefined ? 1 : 1 / volume;
  return { cells, covers, rate: massRate ?? massRatePerVolume, scale };
}

/** The sum of some sources, in kg/(m³ s), for a model that reads it at the centres of cells. */
export function sumOfSources(sources: readonly PlacedSource[]): Quantity | undefined {
  if (sources.length === 0) return undefined;
  const parts = sources.map(({ covers, rate, scale }) => ({ covers, rate, scale }));
  const sum = portable({ parts, quantityAt }, ({ parts, quantityAt }) => {
    return (x: number, y: number, z: number, t: number) =>
      parts.reduce((total, { covers, rate, scale }) => {
        return total + (covers(x, y, z) ? scale * quantityAt(rate, x, y, z, t) : 0);
      }, 0);
  });
  return sources.every(({ rate }) => isSteady(rate)) ? withoutTime(sum) : withinStep(sum, "start");
}

/** Of the cell that holds a point or, for a point on a node, of all that meet there: the owned. */
async function cellsAround({ ranks, mesh }: Domain, point: readonly number[]): Promise<number[]> {
  const cell = ownedCell(mesh, await locate(ranks, mesh, point));
  const corners =
    cell < 0 ? [] : [...mesh.connectivity.subarray(mesh.offsets[cell], mesh.offsets[cell + 1])];
  const gaps = corners.map((corner) => distance(point, positionOf(mesh.points, corner)));
  const near = corners.filter((_, k) => gaps[k] <= 1e-6 * Math.max(...gaps));
  const numbers = mesh.piece?.points.wholeNumbers;
  const [whole] = await ranks.join(near.map((corner) => numbers?.[corner] ?? corner));
  if (whole === undefined) return cell < 0 ? [] : [cell];
  const node = numbers?.indexOf(whole) ?? whole;
  if (node < 0) return [];
  const { offsets, connectivity } = mesh.incidence(0, mesh.dimension);
  const around = [...connectivity.subarray(offsets[node], offsets[node + 1])];
  return around.filter((each) => each < mesh.ownedCellCount);
}

/** Tests for a ball about each cell's centre, which is too small to hold a neighbour's. */
async function centresOf({ ranks, mesh }: Domain, cells: readonly number[]): Promise<Test> {
  const { offsets, connectivity } = mesh.faces.ofCells;
  const { centroids, normals } = mesh.faceGeometry;
  const own = cells.map((cell) => {
    const centre = positionOf(mesh.cellGeometry.centroids, cell);
    const depths = [...connectivity.subarray(offsets[cell], offsets[cell + 1])].map((face) => {
      const along = (axis: number): number =>
        (centroids[3 * face + axis] - centre[axis]) * normals[3 * face + axis];
      return Math.abs(along(0) + along(1) + along(2));
    });
    return { centre, radius: Math.min(...depths) };
  });
  const balls = await ranks.join(own);
  return portable({ balls }, ({ balls }) => (x: number, y: number, z: number) => {
    for (const { centre, radius } of balls) {
      if (Math.hypot(x - centre[0], y - centre[1], z - centre[2]) < radius) return true;
    }
    return false;
  });
}

function distance(point: readonly number[], other: Position): number {
  return Math.hypot(...point.map((along, axis) => along - other[axis]));
}
