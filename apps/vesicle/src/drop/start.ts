import {
  briefPoint,
  extentsOf,
  type KeyPath,
  nearestSitePosition,
  type Point,
  refuse,
} from "@tenel/cases";
import type { Grid } from "@tenel/ndarray";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import { ellipsoidStart } from "../fluid/ellipsoid-start.ts";
import type { ShapeInput } from "./schema.ts";

type Level = (x: number, y: number, z: number) => number;

/** The drops of a case at time 0. */
export interface Start {
  /** Negative inside, and about a distance near the interface. */
  readonly level: Level;
  /** Of the first drop, if it is a sphere or an ellipsoid: its centre, and the radius of the sphere with its volume. */
  readonly center?: Point;
  readonly radius?: number;
}

/** In spacings. */
const leastSemiAxis = 3;

/** Drops that overlap are one. Throws a `CaseError` for a drop that the grid would not see. */
export function startOf(drops: readonly ShapeInput[], grid: Grid): Start {
  const starts = drops.map((shape, index) =>
    shape.level === undefined
      ? fromEllipsoid(shape, ["drops", index], grid)
      : fromFormula(shape.level, ["drops", index, "level"], grid),
  );
  return {
    ...starts[0],
    level: (x, y, z) =>
      starts.reduce((least, { level }) => Math.min(least, level(x, y, z)), Infinity),
  };
}

function fromEllipsoid(shape: ShapeInput, path: KeyPath, grid: Grid): Start {
  const { center, semiAxes, distance } = ellipsoidStart({ name: "", ...shape });
  const shortest = Math.min(...semiAxes);
  if (shortest < leastSemiAxis * grid.spacing) {
    const message =
      `this drop is only ${((2 * shortest) / grid.spacing).toPrecision(2)} spacings thick; use a ` +
      `domain.spacing of ${(shortest / 8).toPrecision(2)} m or less`;
    refuse(path, message);
  }
  const [x, y, z = 0] = nearestSitePosition(grid, center);
  if (!(distance(x, y, z) < 0)) {
    const message = `the drop at ${briefPoint(center)} m lies outside the domain; move it inside`;
    refuse(path, message);
  }
  const radius = semiAxes.reduce((product, a) => product * a ** (1 / semiAxes.length), 1);
  return { level: distance, center, radius };
}

/** The formula is divided by its slope, so that its scale does not matter beside other drops. */
function fromFormula(formula: Quantity, path: KeyPath, grid: Grid): Start {
  const at: Level = (x, y, z) => {
    const value = quantityAt(formula, x, y, z, 0);
    if (Number.isFinite(value)) return value;
    const point = briefPoint([x, y, z].slice(0, grid.dimension));
    const message = `level comes to ${value} at ${point} m; make the formula finite in all the domain`;
    refuse(path, message);
  };
  if (!changesSign(at, grid)) {
    const message =
      "level has one sign at all sites; make it negative in the drop and positive around it";
    refuse(path, message);
  }
  const [d, size] = [grid.spacing / 4, Math.max(...extentsOf(grid))];
  const level: Level = (x, y, z) => {
    const alongZ = grid.dimension === 3 ? at(x, y, z + d) - at(x, y, z - d) : 0;
    const rise = Math.hypot(
      at(x + d, y, z) - at(x - d, y, z),
      at(x, y + d, z) - at(x, y - d, z),
      alongZ,
    );
    const value = at(x, y, z);
    return value && value / Math.hypot(rise / (2 * d), (4 * value) / size);
  };
  return { level };
}

function changesSign(level: Level, grid: Grid): boolean {
  const isInside = (site: number): boolean => {
    const [x, y, z = 0] = grid.position(site);
    return level(x, y, z) < 0;
  };
  const first = isInside(0);
  for (let site = 1; site < grid.size; site++) if (isInside(site) !== first) return true;
  return false;
}
