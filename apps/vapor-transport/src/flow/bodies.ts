import { brief, CaseError, type Problem, quote } from "@tenel/cases";
import { type Bounds, box, cylinder, region, type Shape, sphere } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { Quantity } from "@tenel/time-stepping";
import { axes, extentsOf, nearestPlane, overlap, type Point } from "../space.ts";
import type { BodyInput } from "./schema.ts";

/** A body as the lattice holds it: the sites whose centres lie in its shape. */
export interface Body {
  readonly name: string;
  readonly shape: Shape;
  /** Around those sites. A body from a formula has none. */
  readonly bounds?: Bounds;
  /** Of its surface, in m/s. */
  readonly velocity?: readonly Quantity[];
}

/** Throws a `CaseError` for bodies that the lattice would miss. */
export function placeBodies(inputs: readonly BodyInput[], grid: Grid): Body[] {
  const problems = inputs.flatMap((input) => checkThickness(input, grid));
  if (problems.length > 0) throw new CaseError(problems);
  const bodies = inputs.map((input): Body => {
    const shape = shapeOf(input, grid);
    const bounds = shape.bounds && overlap(onLattice(shape.bounds, grid), grid);
    return { name: input.name, shape, bounds, velocity: input.velocity };
  });
  for (const [index, body] of bodies.entries()) {
    if (holdsSite(body, grid)) continue;
    const message =
      `body ${quote(body.name)} holds no site of the lattice; move it into the domain, or use ` +
      "a smaller spacing";
    problems.push({ path: ["bodies", index], message });
  }
  if (problems.length > 0) throw new CaseError(problems);
  return bodies;
}

export function contains({ shape }: Body, [x, y, z]: Point): boolean {
  return shape.distance(x, y, z) < 0;
}

/** Tells of boxes whose sides lie inside the domain and between the planes of the lattice. */
export function describeShifts(inputs: readonly BodyInput[], grid: Grid): string[] {
  const shifts = inputs.flatMap(({ box: given }) => {
    const inside = given && overlap(given, grid);
    if (!inside) return [];
    return [inside.min, inside.max].flatMap((corner) =>
      axes.map((axis) => Math.abs(nearestPlane(grid, axis, corner[axis]) - corner[axis])),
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
  const { min, max } = onLattice(input.box as Bounds, grid);
  return box(min, max);
}

function onLattice(bounds: Bounds, grid: Grid): Bounds {
  const min = axes.map((axis) => nearestPlane(grid, axis, bounds.min[axis]));
  const max = axes.map((axis) =>
    Math.max(nearestPlane(grid, axis, bounds.max[axis]), min[axis] + grid.spacing),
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
function holdsSite(body: Body, grid: Grid): boolean {
  const bounds = body.shape.bounds ? body.bounds : grid;
  if (!bounds) return false;
  const { min, max } = bounds;
  const { distance } = body.shape;
  const half = grid.spacing / 2;
  return [16, 4, 1].some((sites) => {
    const stride = sites * grid.spacing;
    for (let z = min[2] + half; z < max[2]; z += stride) {
      for (let y = min[1] + half; y < max[1]; y += stride) {
        for (let x = min[0] + half; x < max[0]; x += stride) if (distance(x, y, z) < 0) return true;
      }
    }
    return false;
  });
}
