import { Mesh } from "@tenel/unstructured-mesh";
import { mat4, vec3 } from "gl-matrix";

/** Its parts apply in this order, each about the origin. */
export interface Placement {
  /** One positive factor, or one for each axis. */
  readonly scale?: number | readonly number[];
  /** In radians: about x, then y, then z, each anticlockwise seen from the tip of its axis. */
  readonly rotate?: readonly number[];
  /** In m. */
  readonly translate?: readonly number[];
}

/** The surface scaled, turned and moved. */
export function placeSurface(surface: Mesh, placement: Placement): Mesh {
  const { scale = 1, rotate = [0, 0, 0], translate = [0, 0, 0] } = placement;
  const factors = typeof scale === "number" ? [scale, scale, scale] : scale;
  for (const [name, values] of Object.entries({ scale: factors, rotate, translate })) {
    if (values.length === 3 && values.every(Number.isFinite)) continue;
    throw new RangeError(`${name} must be three finite numbers, not [${values.join(", ")}]`);
  }
  if (factors.some((factor) => factor <= 0)) {
    throw new RangeError(`scale must be positive, not ${scale}`);
  }
  // gl-matrix would allocate in f32.
  const matrix = mat4.fromTranslation(new Float64Array(16), Float64Array.from(translate));
  mat4.rotateZ(matrix, matrix, rotate[2]);
  mat4.rotateY(matrix, matrix, rotate[1]);
  mat4.rotateX(matrix, matrix, rotate[0]);
  mat4.scale(matrix, matrix, Float64Array.from(factors));
  const points = surface.points.slice();
  for (let at = 0; at < points.length; at += 3) {
    const point = points.subarray(at, at + 3);
    vec3.transformMat4(point, point, matrix);
  }
  return new Mesh({ ...surface.data, points });
}
