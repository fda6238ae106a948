import { type SurfaceFacts, surfaceFacts } from "@tenel/geometry";
import type { MeshFile, PhysicalGroup } from "@tenel/io";
import {
  cellBandwidth,
  cellQuality,
  type DataArray,
  findDefects,
  type Mesh,
} from "@tenel/unstructured-mesh";

/** Of the values that are not NaN. */
export interface Summary {
  readonly min: number;
  readonly max: number;
  readonly sum: number;
}

type ArrayFacts = Record<string, Summary & { readonly components: number }>;

/** What `tenel mesh info` prints. */
export interface MeshFacts extends Partial<SurfaceFacts> {
  readonly format: string;
  readonly points: number;
  readonly cells: MeshFile["elementCounts"];
  readonly dimension: number;
  readonly measure: number;
  readonly bounds: readonly (readonly number[])[];
  readonly faces: number;
  readonly boundaryFaces: number;
  readonly physicalGroups: readonly PhysicalGroup[];
  readonly pointData: ArrayFacts;
  readonly cellData: ArrayFacts;
  /** These two are absent if the mesh `isCrowded`. */
  readonly bandwidth?: number;
  readonly quality?: { compactness: number; edgeRatio: number; nonOrthogonality: number };
  readonly defects: Record<string, number>;
  readonly facesBySize?: Record<string, number>;
  readonly warnings: readonly string[];
}

export function meshFacts(file: MeshFile): MeshFacts {
  const { mesh, format } = file;
  const { dimension, bounds } = mesh;
  const { defects, warnings } = checkCells(mesh);
  const isFlat = bounds.min[2] === bounds.max[2];
  const isSurface = dimension === 2 && (!isFlat || /^(STL|OBJ|PLY)/.test(format));
  const surface = isSurface ? { ...surfaceFacts(mesh), facesBySize: countSizes(mesh) } : undefined;
  return {
    format,
    points: mesh.pointCount,
    cells: file.elementCounts,
    dimension,
    measure: summarise(mesh.cellGeometry.measures.map(Math.abs)).sum,
    bounds: [bounds.min, bounds.max],
    faces: mesh.entityCount(dimension - 1),
    boundaryFaces: summarise(mesh.boundaryTags(dimension - 1)).sum,
    physicalGroups: file.physicalGroups,
    pointData: arrayFacts(mesh.pointData),
    cellData: arrayFacts(mesh.cellData),
    ...surface,
    ...(isCrowded(mesh) ? {} : neighbourFacts(mesh)),
    defects,
    warnings: [...file.warnings, ...warnings, ...topologyFaults(mesh)],
  };
}

/** Whether over 100 cells meet at a face. Work on neighbours grows as the square of that. */
export function isCrowded(mesh: Mesh): boolean {
  const { offsets } = mesh.incidence(mesh.dimension - 1, mesh.dimension);
  return offsets.some((end, face) => face > 0 && end - offsets[face - 1] > 100);
}

function neighbourFacts(mesh: Mesh): Pick<MeshFacts, "bandwidth" | "quality"> {
  const { compactness, edgeRatio, nonOrthogonality } = cellQuality(mesh);
  return {
    bandwidth: cellBandwidth(mesh),
    quality: {
      compactness: summarise(compactness).min,
      edgeRatio: summarise(edgeRatio).max,
      nonOrthogonality: summarise(nonOrthogonality).max,
    },
  };
}

/** How many cells are inverted, degenerate and duplicate, and a warning for each kind. */
export function checkCells(mesh: Mesh): { defects: Record<string, number>; warnings: string[] } {
  const found = Object.entries<Int32Array>({ ...findDefects(mesh) });
  const warnings = found
    .filter(([, cells]) => cells.length > 0)
    .map(([defect, cells]) => {
      const count = cells.length === 1 ? "1 cell is" : `${cells.length} cells are`;
      const shown = `${cells.subarray(0, 10).join(", ")}${cells.length > 10 ? ", …" : ""}`;
      return `${count} ${defect}: ${shown} (of the ${mesh.dimension}D cells, counted from 0)`;
    });
  const counts = found.map(([defect, cells]) => [defect, cells.length]);
  return { defects: Object.fromEntries(counts), warnings };
}

/** What a solver would refuse: more than two cells at a face, or a group of stray elements. */
function topologyFaults(mesh: Mesh): string[] {
  return (["faces", "faceGroups", "edgeGroups"] as const).flatMap((part) => {
    try {
      void mesh[part];
      return [];
    } catch (error) {
      if (error instanceof RangeError) return [error.message];
      throw error;
    }
  });
}

function summarise(values: ArrayLike<number>): Summary {
  let [min, max, sum] = [Infinity, -Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    min = Math.min(min, values[i]);
    max = Math.max(max, values[i]);
    sum += values[i];
  }
  return { min, max, sum };
}

function arrayFacts(data: ReadonlyMap<string, DataArray>): ArrayFacts {
  return Object.fromEntries(
    [...data].map(([name, { components, values }]) => [name, { components, ...summarise(values) }]),
  );
}

function countSizes({ offsets, cellCount }: Mesh): Record<string, number> {
  const counts: Record<string, number> = {};
  for (let cell = 0; cell < cellCount; cell++) {
    const size = offsets[cell + 1] - offsets[cell];
    counts[size] = (counts[size] ?? 0) + 1;
  }
  return counts;
}
