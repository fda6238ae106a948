import type { Bounds } from "@tenel/unstructured-mesh";

/** A part of space. A shape given with two coordinates ignores z. */
export interface Shape {
  /** The signed distance to the surface, in m, negative inside. Portable, but for meshes. */
  readonly distance: (x: number, y: number, z: number) => number;
  /** Whether the distance is negative, where that is much quicker to tell. For the host. */
  readonly contains?: (x: number, y: number, z: number) => boolean;
  /** A box that holds the whole shape, where one is known. */
  readonly bounds?: Bounds;
}

/** Throws unless all the points have the same number of finite coordinates, two or three. */
export function requirePoints(what: string, ...points: (readonly number[])[]): void {
  const dimension = points[0].length;
  const isValid = (point: readonly number[]): boolean =>
    point.length === dimension && point.every(Number.isFinite);
  if ((dimension === 2 || dimension === 3) && points.every(isValid)) return;
  const given = points.map((point) => `[${point.join(", ")}]`).join(" and ");
  const alike = points.length > 1 ? ", as many in each" : "";
  throw new RangeError(`${what} must have two or three finite coordinates${alike}, not ${given}`);
}

/** Throws unless the radius is a positive length. */
export function requireRadius(shape: string, radius: number): void {
  if (radius > 0 && Number.isFinite(radius)) return;
  throw new RangeError(`a ${shape}'s radius must be a positive length, not ${radius}`);
}
