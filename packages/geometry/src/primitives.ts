import { portable } from "@tenel/device";
import { requirePoints, requireRadius, type Shape } from "./shape.ts";

/** The signed distance to a product of intervals, from the signed distance to each. */
const productDistance = (gaps: number[]): number => {
  let squares = 0;
  let largest = gaps[0];
  for (let axis = 0; axis < gaps.length; axis++) {
    const outside = Math.max(gaps[axis], 0);
    squares += outside * outside;
    largest = Math.max(largest, gaps[axis]);
  }
  return Math.sqrt(squares) + Math.min(largest, 0);
};

/** The box between two corners, in m, with its sides along the axes. */
export function box(min: readonly number[], max: readonly number[]): Shape {
  requirePoints("a box's min and max", min, max);
  const flat = min.findIndex((low, axis) => low >= max[axis]);
  if (flat >= 0) {
    throw new RangeError(
      `the box from ${min[flat]} to ${max[flat]} along ${"xyz"[flat]} is empty; put max above min`,
    );
  }
  const bounds = { min: [...min], max: [...max] };
  const distance = portable({ ...bounds, productDistance }, ({ min, max, productDistance }) => {
    return (x: number, y: number, z: number): number => {
      const point = [x, y, z];
      return productDistance(
        min.map((low, axis) => Math.max(low - point[axis], point[axis] - max[axis])),
      );
    };
  });
  return { distance, bounds };
}

/** A ball, or with two coordinates a disc, in m. */
export function sphere(center: readonly number[], radius: number): Shape {
  requirePoints("a sphere's center", center);
  requireRadius("sphere", radius);
  const distance = portable({ center: [...center], radius }, ({ center, radius }) => {
    return (x: number, y: number, z: number): number => {
      const dx = x - center[0];
      const dy = y - center[1];
      const dz = center.length === 3 ? z - center[2] : 0;
      return Math.sqrt(dx * dx + dy * dy + dz * dz) - radius;
    };
  });
  const bounds = { min: center.map((at) => at - radius), max: center.map((at) => at + radius) };
  return { distance, bounds };
}

/** The cylinder with flat ends centred at two points, in m. In 2D that is a tilted rectangle. */
export function cylinder(start: readonly number[], end: readonly number[], radius: number): Shape {
  requirePoints("a cylinder's start and end", start, end);
  requireRadius("cylinder", radius);
  const length = Math.hypot(...end.map((at, axis) => at - start[axis]));
  if (length === 0) {
    throw new RangeError(`a cylinder starts and ends at [${start.join(", ")}]; move one end`);
  }
  const direction = end.map((at, axis) => (at - start[axis]) / length);
  const scope = { start: [...start], direction, length, radius, productDistance };
  const distance = portable(scope, ({ start, direction, length, radius, productDistance }) => {
    return (x: number, y: number, z: number): number => {
      const point = [x, y, z];
      const offset = start.map((at, axis) => point[axis] - at);
      const along = offset.reduce((sum, part, axis) => sum + part * direction[axis], 0);
      const across = offset.map((part, axis) => part - along * direction[axis]);
      const fromAxis = Math.sqrt(across.reduce((sum, part) => sum + part * part, 0));
      return productDistance([fromAxis - radius, Math.max(-along, along - length)]);
    };
  });
  const reach = direction.map((cosine) => radius * Math.sqrt(Math.max(0, 1 - cosine * cosine)));
  const bounds = {
    min: reach.map((rim, axis) => Math.min(start[axis], end[axis]) - rim),
    max: reach.map((rim, axis) => Math.max(start[axis], end[axis]) + rim),
  };
  return { distance, bounds };
}
