import type { SurfaceView } from "@tenel/cases";
import type { Grid } from "@tenel/ndarray";
import type { Mesh } from "@tenel/unstructured-mesh";
import { mirrorPlanes } from "./model/mirrors.ts";

/** The interface with its mirror images. */
export function viewSurface(surface: Mesh, grid: Grid, mirrors: readonly string[]): SurfaceView {
  let [points, triangles] = [[...surface.points], [...surface.connectivity]];
  for (const [axis, plane] of mirrorPlanes(grid, mirrors).entries()) {
    if (plane === undefined) continue;
    // A contour ends at the outermost sites, half a spacing before the plane.
    const joined = points.map((at, k) =>
      k % 3 === axis && Math.abs(at - plane) < 0.501 * grid.spacing ? plane : at,
    );
    const images = joined.map((at, k) => (k % 3 === axis ? 2 * plane - at : at));
    triangles = triangles.concat(triangles.toReversed().map((point) => point + joined.length / 3));
    points = joined.concat(images);
  }
  return { type: "surface", title: "The whole interface at the end", points, triangles };
}
