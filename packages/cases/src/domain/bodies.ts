import { type Bounds, box, cylinder, region, type Shape, sphere } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { PlanContext } from "../case-kind.ts";
import { brief, briefPoint } from "../figures.ts";
import { CaseError, type Problem, quote } from "../problems.ts";
import { shapeFromFile } from "./file-body.ts";
import type { BodyInput } from "./schema.ts";
import { extentsOf, nearestPlane, overlap, type Point } from "./space.ts";
import { findThinPart } from "./thin-part.ts";

/** A body as the grid holds it: the sites whose centres lie in its shape. */
export interface Body extends Pick<BodyInput, "name" | "velocity" | "pivot" | "staircase"> {
  readonly shape: Shape;
  /** Around those sites. A body from a formula has none. */
  readonly bounds?: Bounds;
}

/** Throws a `CaseError` for bodies that the grid would miss. */
export async function placeBodies(
  inputs: readonly BodyInput[],
  grid: Grid,
  context: PlanContext,
): Promise<{ bodies: Body[]; notes: string[] }> {
  const problems = inputs.flatMap((input) => checkThickness(input, grid));
  if (problems.length > 0) throw new CaseError(problems);
  const bodies: Body[] = [];
  const notes = describeShifts(inputs, grid);
  for (const [index, input] of inputs.entries()) {
    const path = ["bodies", index];
    const read = input.file ? await shapeFromFile(input, path, grid, context) : undefined;
    const shape = read?.shape ?? shapeOf(input, grid);
    const { name, velocity, pivot, staircase } = input;
    const bounds = shape.bounds && overlap(onPlanes(shape.bounds, grid), grid);
    const body = { name, shape, bounds, velocity, pivot, staircase };
    if (!holdsSite(body, grid, [])) problems.push({ path, message: describeMiss(body) });
    else if (!holdsSite(body, grid, bodies)) {
      const message = `body ${quote(name)} lies within those before it; list it first, or remove it`;
      problems.push({ path, message });
    }
    bodies.push(body);
    const thin = input.where ? findThinPart((point) => contains(body, point), grid) : read?.narrows;
    notes.push(...(read?.notes ?? []), ...(thin ? [describeThinPart(name, thin)] : []));
  }
  if (problems.length > 0) throw new CaseError(problems);
  return { bodies, notes };
}

export function contains({ shape }: Body, [x, y, z = 0]: Point): boolean {
  return shape.contains ? shape.contains(x, y, z) : shape.distance(x, y, z) < 0;
}

function describeMiss({ name, shape: { bounds } }: Body): string {
  const place = bounds ? `, from ${briefPoint(bounds.min)} to ${briefPoint(bounds.max)} m,` : "";
  return (
    `body ${quote(name)}${place} holds no site of the grid; move it into the domain, or use ` +
    "a smaller spacing"
  );
}

function describeThinPart(name: string, place: Point): string {
  return (
    `body ${quote(name)} has a part or a gap thinner than the spacing, near ` +
    `${briefPoint(place)} m; the grid may miss it, so use a smaller spacing if it matters`
  );
}

/** Tells of boxes whose sides lie inside the domain and between the planes of the grid. */
function describeShifts(inputs: readonly BodyInput[], grid: Grid): string[] {
  const shifts = inputs.flatMap(({ box: given }) => {
    const inside = given && overlap(given, grid);
    if (!inside) return [];
    return [inside.min, inside.max].flatMap((corner) =>
      corner.map((at, axis) => Math.abs(nearestPlane(grid, axis, at) - at)),
    );
  });
  const largest = shifts.reduce((a, b) => Math.max(a, b), 0);
  if (largest < 0.01 * grid.spacing) return [];
  return [`the sides of boxes move by up to ${largest.toPrecision(2)} m, to enclose whole sites`];
}

function shapeOf(input: BodyInput, grid: Grid): Shape {
  if (input.where) return region(input.where);
  if (input.sphere) return sphere(input.sphere.center, input.sphere.radius);
  if (input.cylinder) {
    return cylinder(input.cylinder.start, input.cylinder.end, input.cylinder.radius);
  }
  // This leaves no site on a side, where rounding would decide whether it is in the box.
  const { min, max } = onPlanes(input.box as Bounds, grid);
  return box(min, max);
}

function onPlanes(bounds: Bounds, grid: Grid): Bounds {
  const min = bounds.min.map((at, axis) => nearestPlane(grid, axis, at));
  const max = bounds.max.map((at, axis) =>
    Math.max(nearestPlane(grid, axis, at), min[axis] + grid.spacing),
  );
  return { min, max };
}

function thicknessOf({ box, sphere, cylinder }: BodyInput): number {
  if (box) return Math.min(...extentsOf(box));
  if (sphere) return 2 * sphere.radius;
  if (!cylinder) return Infinity;
  const length = Math.hypot(...extentsOf({ min: cylinder.start, max: cylinder.end }));
  return Math.min(2 * cylinder.radius, length);
}

function checkThickness(input: BodyInput, { spacing }: Grid): Problem[] {
  const thickness = thicknessOf(input);
  if (thickness * (1 + 1e-9) >= spacing) return [];
  const message =
    `spacing ${spacing} m is wider than body ${quote(input.name)} (${brief(thickness)} m); ` +
    `use ${brief(thickness / 2)} or less`;
  return [{ path: ["domain", "spacing"], message }];
}

/** Looks in wide strides first, so that only a body without sites costs a full search. */
function holdsSite(body: Body, grid: Grid, earlier: readonly Body[]): boolean {
  const bounds = body.shape.bounds ? body.bounds : grid;
  if (!bounds) return false;
  const isOwn = (site: Point): boolean =>
    contains(body, site) && !earlier.some((other) => contains(other, site));
  const half = grid.spacing / 2;
  const [xMin, yMin, zMin = -half] = bounds.min;
  const [xMax, yMax, zMax = half] = bounds.max;
  return [16, 4, 1].some((sites) => {
    const stride = sites * grid.spacing;
    for (let z = zMin + half; z < zMax; z += stride) {
      for (let y = yMin + half; y < yMax; y += stride) {
        for (let x = xMin + half; x < xMax; x += stride) if (isOwn([x, y, z])) return true;
      }
    }
    return false;
  });
}
