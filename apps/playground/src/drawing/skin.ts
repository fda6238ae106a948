import type { Incidence, Mesh } from "@tenel/unstructured-mesh";
import type { Appearance } from "../protocol.ts";

/** The polygons of a mesh that can be seen: its cells or, in 3D, some of its faces. */
export interface Skin {
  readonly lists: Incidence;
  /** For each polygon its list, and the cell that it shows. */
  readonly polygons: readonly number[];
  readonly cells: readonly number[];
}

/** What is left out of a mesh besides the cut. */
export interface Hiding {
  isCellHidden(cell: number): boolean;
  /** Whether a face stays although its cells are hidden. */
  isFaceKept(face: number): boolean;
}

export function skinOf(mesh: Mesh, cut: Appearance["cut"], hiding?: Hiding): Skin {
  const isCut = cutter(mesh, cut);
  const shown = mesh.cellTypes.map((_, cell) =>
    isCut(cell) || hiding?.isCellHidden(cell) ? 0 : 1,
  );
  const [polygons, cells]: number[][] = [[], []];
  if (mesh.dimension < 3) {
    for (let cell = 0; cell < mesh.cellCount; cell++) if (shown[cell]) cells.push(cell);
    return { lists: mesh, polygons: cells, cells };
  }
  const { faces } = mesh;
  for (let face = 0; face < faces.count; face++) {
    const first = faces.cells[2 * face];
    const second = faces.cells[2 * face + 1];
    const sides = shown[first] + (second < 0 ? 0 : shown[second]);
    if (sides === 2 || (sides === 0 && (isCut(first) || !hiding?.isFaceKept(face)))) continue;
    polygons.push(face);
    cells.push(sides === 0 || shown[first] ? first : second);
  }
  return { lists: faces, polygons, cells };
}

/** A cell goes by the mean of its points. */
function cutter(mesh: Mesh, cut: Appearance["cut"]): (cell: number) => boolean {
  if (!cut || cut.share === 1) return () => false;
  const { axis, share } = cut;
  const { bounds, points, offsets, connectivity } = mesh;
  const keepsAbove = axis === 1;
  const extent = bounds.max[axis] - bounds.min[axis];
  const plane = bounds.min[axis] + (keepsAbove ? 1 - share : share) * extent;
  return (cell) => {
    let beyond = 0;
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
      beyond += points[3 * connectivity[at] + axis] - plane;
    }
    return keepsAbove ? beyond < 0 : beyond > 0;
  };
}
