import type { Grid } from "@tenel/ndarray";
import type { DropFlowOptions } from "./options.ts";

type Level = DropFlowOptions["level"];

/** What reaches over a periodic side, by less than half the box, comes back through the other. */
export function periodicLevel(
  level: Level,
  { min, max }: Grid,
  periodic: readonly boolean[],
): Level {
  return periodic.reduce<Level>((inner, wraps, axis) => {
    if (!wraps) return inner;
    const [period, middle] = [max[axis] - min[axis], (min[axis] + max[axis]) / 2];
    return (...point) => {
      const [x, y, z] = point.with(axis, point[axis] + (point[axis] < middle ? period : -period));
      return Math.min(inner(...point), inner(x, y, z));
    };
  }, level);
}
