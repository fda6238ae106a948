import type { Shape } from "@tenel/geometry";
import { ellipsoidDistance } from "../relaxation/ellipsoid.ts";
import type { EllipsoidInput } from "./ellipsoid-keys.ts";

/** A vesicle or a drop of a case, as it starts. In 2D an area is a perimeter. */
export interface EllipsoidStart extends Required<Pick<Shape, "distance" | "bounds">> {
  readonly name: string;
  readonly center: readonly number[];
  readonly semiAxes: readonly number[];
  /** Spread over the membrane. */
  readonly points: readonly (readonly number[])[];
  readonly area: number;
  /** ∫ (k₁ + k₂)² dA */
  readonly squaredCurvature: number;
  /** Of the circle or the sphere with its area. */
  readonly radius: number;
  /** Over the volume of that sphere, or the area of that circle. */
  readonly reducedVolume: number;
}

const pointCount = 1000;

export function ellipsoidStart({
  name,
  sphere,
  ellipsoid,
  rotate = 0,
}: EllipsoidInput & { readonly name: string }): EllipsoidStart {
  const { center } = (ellipsoid ?? sphere) as { center: number[] };
  const semiAxes = ellipsoid?.semiAxes ?? center.map(() => sphere?.radius as number);
  const isPlane = center.length === 2;
  const angles = typeof rotate === "number" ? [0, 0, rotate] : rotate;
  const frame = center.map((_, axis) =>
    turned(
      [0, 1, 2].map((k) => Number(k === axis)),
      angles,
    ),
  );
  const product = semiAxes.reduce((a, b) => a * b);
  const fullAngle = isPlane ? 2 * Math.PI : 4 * Math.PI;
  let [area, squaredCurvature] = [0, 0];
  const points = directions(isPlane).map((way) => {
    const local = semiAxes.map((a, axis) => a * way[axis]);
    const slope = Math.hypot(...semiAxes.map((a, axis) => way[axis] / a));
    const spread = isPlane ? 1 : Math.hypot(...semiAxes) ** 2 - Math.hypot(...local) ** 2;
    const element = (product * slope * fullAngle) / pointCount;
    area += element;
    squaredCurvature += element * (spread / (product ** 2 * slope ** 3)) ** 2;
    return center.map((at, k) =>
      local.reduce((sum, part, axis) => sum + part * frame[axis][k], at),
    );
  });
  const reach = center.map((_, k) => Math.hypot(...semiAxes.map((a, axis) => a * frame[axis][k])));
  const [min, max] = [-1, 1].map((way) => center.map((at, k) => at + way * reach[k]));
  // An ellipse is the section of an ellipsoid whose third axis is its longest.
  const [a, b, c = 2 * Math.max(a, b)] = semiAxes;
  const upright = ellipsoidDistance([a, b, c]);
  const distance = (...point: number[]): number => {
    const [x, y, z = 0] = frame.map((way) =>
      center.reduce((sum, at, k) => sum + (point[k] - at) * way[k], 0),
    );
    return upright(x, y, z);
  };
  const radius = (area / fullAngle) ** (1 / (center.length - 1));
  const reducedVolume = product / radius ** center.length;
  const measures = { area, squaredCurvature, radius, reducedVolume };
  return { name, center, semiAxes, distance, bounds: { min, max }, points, ...measures };
}

/** About x, then y, then z, by angles in degrees. */
function turned(vector: number[], angles: readonly number[]): number[] {
  return angles.reduce((v, degrees, axis) => {
    const [i, j, angle] = [(axis + 1) % 3, (axis + 2) % 3, (degrees * Math.PI) / 180];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return v.with(i, cos * v[i] - sin * v[j]).with(j, sin * v[i] + cos * v[j]);
  }, vector);
}

/** Evenly around a circle, or along Fibonacci's spiral on a sphere. */
function directions(isPlane: boolean): number[][] {
  return Array.from({ length: pointCount }, (_, i) => {
    const angle = i * Math.PI * (isPlane ? 2 / pointCount : 3 - Math.sqrt(5));
    const z = isPlane ? 0 : (2 * i + 1) / pointCount - 1;
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
  });
}
