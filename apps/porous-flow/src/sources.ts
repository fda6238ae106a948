import type { KeyPath } from "@tenel/cases";
import { portable } from "@tenel/device";
import { isSteady, type Quantity, quantityAt } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import { describeBounds, type Position, positionOf } from "./domain/places.ts";
import { withoutTime } from "./head.ts";
import { refuse } from "./refuse.ts";
import type { SourceInput } from "./schema.ts";
import { withinStep } from "./within-step.ts";

type Test = (x: number, y: number, z: number) => boolean;

/** A source on the cells of a mesh. */
export interface PlacedSource {
  readonly cells: readonly number[];
  /** A portable test that holds at the centres of those cells alone. */
  readonly covers: Test;
  readonly rate: Quantity;
  /** Turns the rate into kg/(m³ s). */
  readonly scale: number;
}

const everywhere: Test = () => true;

export function placeSource(mesh: Mesh, source: SourceInput, path: KeyPath): PlacedSource {
  const { point, where, massRate, massRatePerVolume = 0 } = source;
  const { centroids, measures } = mesh.cellGeometry;
  const covers = point ? centresOf(mesh, cellsAround(mesh, point)) : (where ?? everywhere);
  const cells = [...measures.keys()].filter((cell) => covers(...positionOf(centroids, cell)));
  if (cells.length === 0) {
    refuse(
      [...path, "where"],
      `no cell has its centre where ${where?.text}; widen the condition, or give the source a ` +
        `point (${describeBounds(mesh)})`,
    );
  }
  const volume = cells.reduce((sum, cell) => sum + measures[cell], 0);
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

/** The cell that holds a point or, for a point on a node of the mesh, all that meet there. */
function cellsAround(mesh: Mesh, point: readonly number[]): number[] {
  const cell = mesh.locate(point);
  const corners = [...mesh.connectivity.subarray(mesh.offsets[cell], mesh.offsets[cell + 1])];
  const gaps = corners.map((corner) => distance(point, positionOf(mesh.points, corner)));
  const node = corners.find((_, k) => gaps[k] <= 1e-6 * Math.max(...gaps));
  if (node === undefined) return [cell];
  const { offsets, connectivity } = mesh.incidence(0, mesh.dimension);
  return [...connectivity.subarray(offsets[node], offsets[node + 1])];
}

/** Tests for a ball about each cell's centre, which is too small to hold a neighbour's. */
function centresOf(mesh: Mesh, cells: readonly number[]): Test {
  const { offsets, connectivity } = mesh.faces.ofCells;
  const { centroids, normals } = mesh.faceGeometry;
  const balls = cells.map((cell) => {
    const centre = positionOf(mesh.cellGeometry.centroids, cell);
    const depths = [...connectivity.subarray(offsets[cell], offsets[cell + 1])].map((face) => {
      const along = (axis: number): number =>
        (centroids[3 * face + axis] - centre[axis]) * normals[3 * face + axis];
      return Math.abs(along(0) + along(1) + along(2));
    });
    return { centre, radius: Math.min(...depths) };
  });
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
