import { cellType, findDefects, type Mesh } from "@tenel/unstructured-mesh";
import { brief } from "../gas-flow-error.ts";

/** An edge of the mesh, and the face between the Voronoi volumes of its ends. */
export interface Link {
  readonly ends: readonly number[];
  /** From the first end to the second, in m. */
  readonly span: readonly number[];
  readonly length: number;
  /** Of the Voronoi face, in m. */
  readonly width: number;
  /** The triangles beside the edge, and the shares of the Voronoi face in them. */
  readonly cells: readonly number[];
  readonly shares: readonly number[];
}

export const pointOf = ({ points }: Mesh, point: number): number[] => [
  points[3 * point],
  points[3 * point + 1],
];

export const endsOf = ({ faces }: Mesh, face: number): number[] => [
  ...faces.connectivity.subarray(faces.offsets[face], faces.offsets[face + 1]),
];

export const placeOf = ([x, y]: Iterable<number>): string => `(${brief(x)}, ${brief(y)}) m`;

/** Leaves out the edges whose Voronoi face is a point, such as the diagonals of rectangles. */
export function voronoiLinks(mesh: Mesh): Link[] {
  requireTriangles(mesh);
  const links: Link[] = [];
  for (let face = 0; face < mesh.faces.count; face++) {
    const ends = endsOf(mesh, face);
    const [a, b] = ends.map((point) => pointOf(mesh, point));
    const span = [b[0] - a[0], b[1] - a[1]];
    const length = Math.hypot(...span);
    const cells = [...mesh.faces.cells.subarray(2 * face, 2 * face + 2)].filter(
      (cell) => cell >= 0,
    );
    // A circumcentre lies (length / 2) cot θ from the edge, for the opposite angle θ.
    const parts = cells.map((cell) => {
      const corners = mesh.connectivity.subarray(3 * cell, 3 * cell + 3);
      const [x, y] = pointOf(mesh, corners.find((point) => !ends.includes(point)) as number);
      const dot = (a[0] - x) * (b[0] - x) + (a[1] - y) * (b[1] - y);
      return (0.25 * length * dot) / mesh.cellGeometry.measures[cell];
    });
    const width = parts[0] + (parts[1] ?? 0);
    if (width < -1e-8 * length) {
      const fault =
        cells.length === 2
          ? "the angles opposite it add up to more than 180°; flip it, or use a Delaunay mesh"
          : "it lies on the boundary opposite an obtuse angle; split it";
      const place = placeOf([a[0] + span[0] / 2, a[1] + span[1] / 2]);
      throw new RangeError(`the soil's edge at ${place} has no Voronoi face, since ${fault}`);
    }
    if (width <= 1e-8 * length) continue;
    const shares = parts.map((part) => Math.min(1, Math.max(0, part / width)));
    links.push({ ends, span, length, width, cells, shares });
  }
  return links;
}

function requireTriangles(mesh: Mesh): void {
  if (mesh.piece) throw new RangeError("the soil needs a whole mesh, not one rank's piece");
  if (mesh.cellCount === 0 || mesh.cellTypes.some((type) => type !== cellType.triangle)) {
    throw new RangeError(
      "the soil needs a mesh of triangles alone, such as that of boxMesh with { simplices: true }",
    );
  }
  if (mesh.points.some((value, k) => k % 3 === 2 && value !== mesh.points[2])) {
    throw new RangeError("the soil's mesh must lie in a plane of constant z, with y upwards");
  }
  const { degenerate, inverted, duplicate } = findDefects(mesh);
  for (const [fault, [cell]] of Object.entries({ degenerate, inverted, duplicate })) {
    if (cell === undefined) continue;
    const place = placeOf(pointOf(mesh, mesh.connectivity[3 * cell]));
    throw new RangeError(`the soil's triangle at ${place} is ${fault}; repair the mesh`);
  }
}
