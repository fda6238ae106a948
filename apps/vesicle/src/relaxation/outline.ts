import { contour } from "@tenel/geometry";
import type { BranchName } from "@tenel/parametric/axisymmetric";
import type { Mesh } from "@tenel/unstructured-mesh";
import { principalFrame } from "./principal-frame.ts";

/** What a surface looks like. Its axis is the principal one that differs most from the others. */
export interface Outline {
  /** `other` is a shape without an axis of symmetry, or with several holes. */
  readonly branch: BranchName | "sphere" | "torus" | "other";
  /** The extent along the axis. */
  readonly height: number;
  /** The largest diameter. */
  readonly width: number;
  /** Between the points on the axis, if there are any. */
  readonly poleDistance?: number;
  /** The cut by a plane through the axis, as pairs of points with a NaN after each. */
  readonly section: { readonly across: readonly number[]; readonly along: readonly number[] };
}

/** Principal spreads that differ by less than these shares count as equal. */
const alike = { aroundAxis: 0.05, inSphere: 0.01 };
/** How far a point may lie from the revolved section, as a share of the width. */
const offSection = 0.03;

/** Of a closed surface of triangles with so many holes. */
export function outlineOf(surface: Mesh, genus: number): Outline {
  const { centre, axes, spreads } = principalFrame(surface);
  const isLong = spreads[2] - spreads[1] > spreads[1] - spreads[0];
  const [axis, side, normal] = isLong ? [axes[2], axes[1], axes[0]] : [axes[0], axes[2], axes[1]];
  const project = ({ points, pointCount }: Mesh, unit: readonly number[]): Float64Array =>
    new Float64Array(pointCount).map((_, point) =>
      unit.reduce((sum, part, i) => sum + part * (points[3 * point + i] - centre[i]), 0),
    );
  const [xs, ys, zs] = [side, normal, axis].map((unit) => project(surface, unit));
  const most = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));
  const cut = contour(surface, ys) as Mesh;
  const [across, along] = [side, axis].map((unit) => {
    const values = project(cut, unit);
    return [...cut.connectivity].flatMap((point, i) =>
      i % 2 ? [values[point], NaN] : values[point],
    );
  });
  const poles = crossingsOfAxis(across, along);
  const [low, high] = [Math.min(...poles), Math.max(...poles)];
  const unevenness = isLong ? 1 - spreads[0] / spreads[1] : 1 - spreads[1] / spreads[2];
  const radii = xs.map((x, point) => Math.hypot(x, ys[point]));
  const width = 2 * most(radii);
  // Equal spreads do not make an axis: a cube has those of a sphere.
  const isRevolved = distanceFromSection(radii, zs, across, along) <= offSection * width;
  let branch: Outline["branch"] = isLong ? "prolate" : "oblate";
  if (unevenness > alike.aroundAxis || !isRevolved || genus > 1) branch = "other";
  else if (genus === 1) branch = "torus";
  else if (low * high > 0) branch = "stomatocyte";
  else if (1 - spreads[0] / spreads[2] < alike.inSphere) branch = "sphere";
  return {
    branch,
    height: most(zs) + most(zs.map((z) => -z)),
    width,
    poleDistance: poles.length > 1 ? high - low : undefined,
    section: { across, along },
  };
}

function crossingsOfAxis(across: readonly number[], along: readonly number[]): number[] {
  const found: number[] = [];
  for (let i = 0; i < across.length; i += 3) {
    if (across[i] < 0 === across[i + 1] < 0) continue;
    found.push(along[i] + ((along[i + 1] - along[i]) * across[i]) / (across[i] - across[i + 1]));
  }
  return found;
}

/** The farthest that any of about 500 points lies from the section, once turned into its plane. */
function distanceFromSection(
  radii: Float64Array,
  heights: Float64Array,
  across: readonly number[],
  along: readonly number[],
): number {
  let farthest = 0;
  for (let point = 0; point < radii.length; point += Math.ceil(radii.length / 500)) {
    let nearest = Infinity;
    for (let i = 0; i < across.length; i += 3) {
      const [dx, dz] = [across[i + 1] - across[i], along[i + 1] - along[i]];
      const [x, z] = [radii[point] - across[i], heights[point] - along[i]];
      const share = Math.max(0, Math.min(1, (x * dx + z * dz) / (dx * dx + dz * dz) || 0));
      nearest = Math.min(nearest, Math.hypot(x - share * dx, z - share * dz));
    }
    farthest = Math.max(farthest, nearest);
  }
  return farthest;
}
