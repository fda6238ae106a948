import type { Grid } from "@tenel/ndarray";
import { sideNames } from "@tenel/unstructured-mesh";
import type { DropFlowOptions } from "./options.ts";

/** The sides that cut the drop at the start. Unless periodic, they must be slip sides: planes of symmetry. */
export function mirrorsOf(grid: Grid, { level, boundaries }: DropFlowOptions): string[] {
  const cuts = (side: number): boolean => {
    const ranges = [0, 1, 2].map((axis) => {
      const count = grid.shape[axis] ?? 1;
      const indices = axis === side >> 1 ? [(side & 1) * (count - 1)] : [...Array(count).keys()];
      return indices.map((index) => (axis < grid.dimension ? grid.coordinate(axis, index) : 0));
    });
    return ranges[0].some((x) => ranges[1].some((y) => ranges[2].some((z) => level(x, y, z) < 0)));
  };
  const mirrors = sideNames
    .slice(0, 2 * grid.dimension)
    .filter((name, side) => boundaries?.[name]?.type !== "periodic" && cuts(side));
  const other = mirrors.find((name) => boundaries?.[name]?.type !== "slip");
  if (other === undefined) return mirrors;
  throw new RangeError(
    `the side ${other} cuts the drop; move the drop three cells away from it, or make it a slip ` +
      "side, which is a plane of symmetry",
  );
}

/**
 * For each axis, the coordinate of the plane across which the drop has a mirror image. A layer that
 * both sides of an axis cut has endless images, and counts once.
 */
export function mirrorPlanes(grid: Grid, mirrors: readonly string[]): (number | undefined)[] {
  return grid.min.map((low, axis) => {
    const [atMin, atMax] = [0, 1].map((end) => mirrors.includes(sideNames[2 * axis + end]));
    if (atMin === atMax) return undefined;
    return atMin ? low : grid.max[axis];
  });
}
