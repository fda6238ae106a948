import { brief, contains, type Point, type Problem, quote } from "@tenel/cases";
import { Grid } from "@tenel/ndarray";
import { axisNames, sideNames } from "@tenel/unstructured-mesh";
import type { EllipsoidStart } from "../../fluid/ellipsoid-start.ts";
import type { FluidPlan } from "../../fluid/plan.ts";

/** In units of ε: the least semi-axis, and the least gap to a side. The profile is 0.94 there. */
export const profileReach = 2.5;

/** Each vesicle must be resolved, and lie in the fluid and outside the others. */
export function checkStarts(
  starts: readonly EllipsoidStart[],
  fluid: FluidPlan,
  width: number,
): Problem[] {
  return starts.flatMap((start, index) => {
    const fault =
      faultOfSize(start, width) ??
      faultOfSides(start, fluid, profileReach * width) ??
      faultOfOverlap(start, starts.slice(0, index), fluid, width);
    return fault
      ? [{ path: ["vesicles", index], message: `vesicle ${quote(start.name)} ${fault}` }]
      : [];
  });
}

function faultOfSize({ semiAxes }: EllipsoidStart, width: number): string | undefined {
  const least = Math.min(...semiAxes);
  if (least >= profileReach * width) return undefined;
  return (
    `is ${brief(2 * least)} m thick, too thin for an interface of width ${brief(width)} m; use a ` +
    `spacing and an interfaceWidth of ${(least / (2 * profileReach)).toPrecision(2)} m or less`
  );
}

function faultOfSides(
  { bounds }: EllipsoidStart,
  { grid, periodic }: FluidPlan,
  gap: number,
): string | undefined {
  for (const [axis, wraps] of periodic.entries()) {
    const gaps = [bounds.min[axis] - grid.min[axis], grid.max[axis] - bounds.max[axis]];
    if (wraps && !(gaps[0] + gaps[1] >= 2 * gap)) {
      return `meets its own image along ${axisNames[axis]}; use a longer domain`;
    }
    // An image next to the domain may be meant; one further off is a slip of the unit.
    const least = wraps ? 2 * (grid.min[axis] - grid.max[axis]) : gap;
    const side = gaps.findIndex((each) => each < least);
    if (side < 0) continue;
    return (
      `${gaps[side] < 0 ? "reaches beyond" : "is too near to"} ${sideNames[2 * axis + side]}; ` +
      `keep it ${gap.toPrecision(2)} m inside the domain`
    );
  }
  return undefined;
}

function faultOfOverlap(
  start: EllipsoidStart,
  earlier: readonly EllipsoidStart[],
  { grid, periodic, bodies }: FluidPlan,
  width: number,
): string | undefined {
  const imageNear = (point: Point, center: Point): number[] =>
    point.map((at, axis) => {
      const period = grid.max[axis] - grid.min[axis];
      return periodic[axis] ? at - period * Math.round((at - center[axis]) / period) : at;
    });
  const enters = (one: EllipsoidStart, other: EllipsoidStart): boolean =>
    [one.center, ...one.points].some((point) => {
      const near = imageNear(point, other.center);
      const { min, max } = other.bounds;
      const isNear = near.every((at, axis) => at > min[axis] && at < max[axis]);
      return isNear && other.distance(near[0], near[1], near[2]) < -width;
    });
  const other = earlier.find((each) => enters(start, each) || enters(each, start));
  if (other) return `overlaps vesicle ${quote(other.name)}; move them apart`;
  const middle = grid.min.map((low, axis) => (low + grid.max[axis]) / 2);
  const sites = bodies.length > 0 ? sitesAround(start, grid) : [];
  const body = bodies.find((each) =>
    sites.some(
      (site) =>
        contains(each, imageNear(site, middle)) && start.distance(site[0], site[1], site[2]) < 0,
    ),
  );
  return body && `overlaps body ${quote(body.name)}; move it into the fluid`;
}

/** Those of its bounding box, which may reach beyond a periodic side. */
function sitesAround({ bounds }: EllipsoidStart, { min, spacing }: Grid): Point[] {
  const corner = (point: Point, round: (cells: number) => number): number[] =>
    min.map((low, axis) => low + spacing * round((point[axis] - low) / spacing));
  const box = new Grid({
    min: corner(bounds.min, Math.floor),
    max: corner(bounds.max, Math.ceil),
    spacing,
  });
  return Array.from({ length: box.size }, (_, site) => box.position(site));
}
