import { type Mesh, triangulate } from "@tenel/unstructured-mesh";
import { TriangleTree } from "./triangle-tree.ts";

/** Two parts face each other if the cosine between their normals is below this. */
const facing = -0.7;
/** Relative. It keeps rounding from hiding a crossing at an edge, or making one within a plane. */
const slack = 1e-9;

/**
 * A point at which a surface touches itself, if there is one. With a `gap` of 0 that is where it
 * passes through itself. Otherwise it is where a part that faces the other way lies within `gap`
 * along the normal, on either side; the faces must then be oriented alike.
 */
export function selfContact(surface: Mesh, gap = 0): number[] | undefined {
  const mesh = triangulate(surface);
  const tree = new TriangleTree(mesh);
  return gap > 0 ? findNarrows(mesh, tree, gap) : findCrossing(mesh, tree);
}

function findNarrows(mesh: Mesh, tree: TriangleTree, gap: number): number[] | undefined {
  const { centroids } = mesh.cellGeometry;
  const segment = new Segment();
  const test = (corners: Float64Array, at: number): boolean =>
    segment.cosineAtCrossing(corners, at) < facing;
  for (let at = 0; at < centroids.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const reach = gap * mesh.cellNormals[at + axis];
      segment.span(axis, centroids[at + axis] - reach, centroids[at + axis] + reach);
    }
    if (tree.someNear(segment.low, segment.high, test)) return [...centroids.subarray(at, at + 3)];
  }
}

function findCrossing(mesh: Mesh, tree: TriangleTree): number[] | undefined {
  const { points } = mesh;
  const ends = mesh.incidence(1, 0).connectivity;
  const segment = new Segment();
  const test = (corners: Float64Array, at: number): boolean =>
    !segment.endsAtCorner(corners, at) && Math.abs(segment.cosineAtCrossing(corners, at)) > 1e-6;
  for (let at = 0; at < ends.length; at += 2) {
    for (let axis = 0; axis < 3; axis++) {
      segment.span(axis, points[3 * ends[at] + axis], points[3 * ends[at + 1] + axis]);
    }
    if (tree.someNear(segment.low, segment.high, test)) return [...segment.start];
  }
}

class Segment {
  readonly start = new Float64Array(3);
  readonly end = new Float64Array(3);
  readonly low = new Float64Array(3);
  readonly high = new Float64Array(3);

  span(axis: number, start: number, end: number): void {
    this.start[axis] = start;
    this.end[axis] = end;
    this.low[axis] = Math.min(start, end);
    this.high[axis] = Math.max(start, end);
  }

  endsAtCorner(corners: Float64Array, at: number): boolean {
    const isCorner = (point: Float64Array): boolean =>
      [at, at + 3, at + 6].some((i) => point.every((x, axis) => x === corners[i + axis]));
    return isCorner(this.start) || isCorner(this.end);
  }

  /**
   * The cosine between the segment and the normal of a triangle that it meets, or else NaN
   * (Möller and Trumbore 1997).
   */
  cosineAtCrossing(corners: Float64Array, at: number): number {
    const { start, end } = this;
    let [rate, height, first, second, length, area] = [0, 0, 0, 0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      const [au, av] = [corners[at + u], corners[at + v]];
      const [bu, bv] = [corners[at + 3 + u] - au, corners[at + 3 + v] - av];
      const [cu, cv] = [corners[at + 6 + u] - au, corners[at + 6 + v] - av];
      const [su, sv] = [start[u] - au, start[v] - av];
      const normal = bu * cv - bv * cu;
      const along = end[axis] - start[axis];
      rate += along * normal;
      height += (corners[at + axis] - start[axis]) * normal;
      first += along * (su * cv - sv * cu);
      second += along * (bu * sv - bv * su);
      length += along * along;
      area += normal * normal;
    }
    const [b, c, t] = [first / rate, second / rate, height / rate];
    return Math.min(b, c, 1 - b - c, t, 1 - t) >= -slack ? rate / Math.sqrt(length * area) : NaN;
  }
}
