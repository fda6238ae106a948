import { portable } from "@tenel/device";
import type { Bounds } from "@tenel/unstructured-mesh";
import type { Shape } from "./shape.ts";

/** The points in any of the shapes. Inside overlapping shapes, the depth may be understated. */
export function union(...shapes: readonly Shape[]): Shape {
  if (shapes.length === 0) throw new RangeError("a union needs at least one shape");
  const distances = shapes.map((shape) => shape.distance);
  const distance = portable({ distances }, ({ distances }) => {
    return (x: number, y: number, z: number): number =>
      distances.reduce((nearest, next) => Math.min(nearest, next(x, y, z)), Infinity);
  });
  const boxes = shapes.flatMap((shape) => shape.bounds ?? []);
  return boxes.length === shapes.length ? { distance, bounds: enclose(boxes) } : { distance };
}

function enclose(boxes: readonly Bounds[]): Bounds {
  const length = Math.min(...boxes.map(({ min }) => min.length));
  return {
    min: Array.from({ length }, (_, axis) => Math.min(...boxes.map(({ min }) => min[axis]))),
    max: Array.from({ length }, (_, axis) => Math.max(...boxes.map(({ max }) => max[axis]))),
  };
}
