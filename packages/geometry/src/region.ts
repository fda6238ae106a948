import { portable } from "@tenel/device";
import type { Shape } from "./shape.ts";

/**
 * The points where a portable predicate holds (is true, or is not zero). A predicate tells no
 * distances, so `distance` is -1 inside and 1 outside.
 */
export function region(isInside: (x: number, y: number, z: number) => boolean | number): Shape {
  const distance = portable({ isInside }, ({ isInside }) => {
    return (x: number, y: number, z: number): number => (isInside(x, y, z) ? -1 : 1);
  });
  return { distance };
}
