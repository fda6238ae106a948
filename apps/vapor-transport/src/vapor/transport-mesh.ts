import type { Bounds } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import { boxMesh, gradedAxis, type Mesh } from "@tenel/unstructured-mesh";
import { type Body, contains } from "../flow/bodies.ts";
import { axes, nearestSitePosition, overlap } from "../space.ts";
import { carve } from "./carve.ts";

export interface MeshLayout extends Bounds {
  /** The widest cell, in m. */
  readonly spacing: number;
  /** The widest cell beside a body, in m. */
  readonly bodySpacing: number;
}

/** The nodes of each axis, graded towards the bodies and with a node on each of their sides. */
export function meshNodes(layout: MeshLayout, bodies: readonly Body[]): Float64Array[] {
  const { min, max, spacing, bodySpacing } = layout;
  const boxes = bodies.flatMap(({ bounds }) => (bounds && overlap(bounds, layout)) ?? []);
  return axes.map((axis) => {
    // A sliver between a body and a side of the mesh would shorten every transport step.
    const sliver = Math.min(bodySpacing, max[axis] - min[axis]) / 3;
    const settle = (at: number): number =>
      at < min[axis] + sliver ? min[axis] : at > max[axis] - sliver ? max[axis] : at;
    const intervals = boxes.map((box) => ({
      min: settle(box.min[axis]),
      max: settle(box.max[axis]),
      spacing: bodySpacing,
    }));
    return gradedAxis({ min: min[axis], max: max[axis], spacing, intervals });
  });
}

/**
 * Cuboids between the nodes, with a hole for each body. A cell belongs to a body if the site at its
 * centre does, so that the walls of the mesh are those that the flow feels.
 */
export function buildMesh(
  nodes: readonly Float64Array[],
  grid: Grid,
  bodies: readonly Body[],
): Mesh | undefined {
  const [xs, ys, zs] = axes.map((axis) =>
    nodes[axis].subarray(1).map((node, i) => {
      const middle = (node + nodes[axis][i]) / 2;
      return nearestSitePosition(grid, [middle, middle, middle])[axis];
    }),
  );
  const holeOf = new Int32Array(xs.length * ys.length * zs.length);
  let cell = 0;
  for (const z of zs) {
    for (const y of ys) {
      for (const x of xs) holeOf[cell++] = bodies.findIndex((body) => contains(body, [x, y, z]));
    }
  }
  if (!holeOf.includes(-1)) return undefined;
  const names = bodies.map(({ name }) => name);
  return carve(boxMesh(nodes), holeOf, names);
}
