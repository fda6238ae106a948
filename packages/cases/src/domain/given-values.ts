import type { Bounds } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { Quantity } from "@tenel/time-stepping";
import { brief, briefPoint } from "../figures.ts";
import { CaseError, formatPath, type KeyPath } from "../problems.ts";
import { type Body, contains } from "./bodies.ts";
import type { DomainInput } from "./schema.ts";
import { sidesOf } from "./sides.ts";
import { type Point, sideOf, spreadOver } from "./space.ts";

const pointsPerAxis = 11;
const bisections = 12;
/** Shares of a run. None is round, so that they miss the zeros of a periodic formula. */
const moments = [0, 0.07, 0.19, 0.37, 0.53, 0.71, 0.89, 0.997];

/** Points spread over the fluid in a box. */
export function fluidPoints(bounds: Bounds, bodies: readonly Body[]): Point[] {
  return spreadOver(bounds, pointsPerAxis).filter((point) => isFluid(point, bodies));
}

/** Points of the fluid that touch a body. */
function wetPoints(body: Body, grid: Grid, bodies: readonly Body[]): Point[] {
  const inside = spreadOver(body.bounds ?? grid, 7).filter((point) => contains(body, point));
  if (inside.length === 0) return [];
  const outside = spreadOver(grid, 5).filter((point) => !contains(body, point));
  const found = outside.map((start, i) => {
    let [wet, dry] = [start, inside[Math.floor((i * inside.length) / outside.length)]];
    for (let step = 0; step < bisections; step++) {
      const middle = wet.map((at, axis) => (at + dry[axis]) / 2);
      if (contains(body, middle)) dry = middle;
      else wet = middle;
    }
    return wet;
  });
  return found.filter((point) => isFluid(point, bodies));
}

function isFluid(point: Point, bodies: readonly Body[]): boolean {
  return !bodies.some((body) => contains(body, point));
}

/**
 * The greatest magnitude of a scalar or vector of a case at some points, from time 0 to `end`.
 * Throws a `CaseError` where it is no number, which would only show as a blow-up.
 */
export function surveyValue(
  components: readonly Quantity[],
  path: KeyPath,
  points: readonly Point[],
  end = 0,
): number {
  let largest = 0;
  for (const t of new Set(moments.map((share) => share * end))) {
    for (const point of points) {
      const [x, y, z = 0] = point;
      const values = components.map((each) => (typeof each === "number" ? each : each(x, y, z, t)));
      const broken = values.find((value) => !Number.isFinite(value));
      if (broken !== undefined) {
        const when = t > 0 ? ` and ${brief(t)} s` : "";
        const message =
          `${formatPath(path)} comes to ${broken} at ${briefPoint(point)} m${when}; make the ` +
          "formula finite there, with max() or clamp() for instance";
        throw new CaseError([{ path, message }]);
      }
      largest = Math.max(largest, Math.hypot(...values));
    }
  }
  return largest;
}

/** The greatest speed that a case gives to its sides, its bodies or its start, in m/s. */
export function fastestGiven(
  input: DomainInput,
  grid: Grid,
  bodies: readonly Body[],
  end: number,
): number {
  const ofSides = sidesOf(input).map((side, index) => {
    if (!("velocity" in side && side.velocity)) return 0;
    const points = fluidPoints(sideOf(grid, index), bodies);
    return surveyValue(side.velocity, ["boundaries", side.name, "velocity"], points, end);
  });
  const ofBodies = bodies.map((body, index) => {
    if (!body.velocity) return 0;
    const points = wetPoints(body, grid, bodies);
    return surveyValue(body.velocity, ["bodies", index, "velocity"], points, end);
  });
  const initial = surveyValue(
    input.initialVelocity ?? [],
    ["initialVelocity"],
    fluidPoints(grid, bodies),
  );
  return Math.max(initial, ...ofSides, ...ofBodies);
}
