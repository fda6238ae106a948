import { type Mesh, triangulate } from "@tenel/unstructured-mesh";
import type { Shape } from "./shape.ts";
import { type SurfaceFacts, surfaceFacts } from "./surface-facts.ts";
import { TriangleTree } from "./triangle-tree.ts";

export interface SurfaceShapeOptions {
  /** Is told if the surface leaks. `console.warn` by default. */
  readonly warn?: (message: string) => void;
}

/**
 * The solid within a surface of triangles or polygons, whichever way its normals point. Its
 * functions search a tree, so they run on the host and not in kernels.
 */
export function surfaceShape(surface: Mesh, options: SurfaceShapeOptions = {}): Shape {
  const facts = surfaceFacts(surface);
  if (!facts.watertight) (options.warn ?? console.warn)(describeLeak(facts));
  const tree = new TriangleTree(triangulate(surface));
  const point = new Float64Array(3);
  const counts = new Int32Array(2);
  // Signed crossings make overlapping parts one solid, but need faces that agree.
  const mask = facts.consistentlyOriented ? -1 : 1;
  const rays = facts.watertight ? 2 : 6;

  const isEnclosed = (x: number, y: number, z: number): boolean => {
    point[0] = x;
    point[1] = y;
    point[2] = z;
    let votes = 0;
    for (let axis = 0; 2 * axis < rays; axis++) {
      tree.countCrossings(point, axis, counts);
      votes += (counts[0] & mask ? 1 : 0) + (counts[1] & mask ? 1 : 0);
    }
    return 2 * votes > rays;
  };
  return {
    distance: (x, y, z) =>
      (isEnclosed(x, y, z) ? -1 : 1) * Math.sqrt(tree.nearest(point, Infinity)),
    contains: (x, y, z) => isEnclosed(x, y, z) && tree.nearest(point, Number.MIN_VALUE) > 0,
    bounds: surface.bounds,
  };
}

function describeLeak({ edges, boundaryEdges, nonManifoldEdges }: SurfaceFacts): string {
  const faults = [
    ...(boundaryEdges > 0 ? [`${boundaryEdges} with only one face`] : []),
    ...(nonManifoldEdges > 0 ? [`${nonManifoldEdges} with more than two faces`] : []),
  ];
  return (
    `the surface is not watertight: among its ${edges} edges are ${faults.join(" and ")}. ` +
    "Inside and outside may be mistaken near them; repair the surface, or check the body"
  );
}
