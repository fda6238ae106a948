import { requirePositive } from "@tenel/device";
import { requireSides, requireVector, sideNames, velocityOfBoundary } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { Boundary } from "./boundary/conditions.ts";
import { collisionNames, collisionOf } from "./collision/choices.ts";
import { bodiesOf, boundariesOf, type LatticeFlowOptions, setOf } from "./options.ts";
import { requireAmong, requireNearOrigin } from "./requirements.ts";
import { streamingNames } from "./streaming.ts";

const optionNames: readonly (keyof LatticeFlowOptions)[] = [
  ...(["kinematicViscosity", "referenceSpeed", "density", "timeStep", "precision"] as const),
  ...(["collision", "acceleration", "initialVelocity", "boundaries", "bodies"] as const),
  ...(["velocitySet", "smagorinsky", "streaming", "initialPressure", "parts"] as const),
];

/** Throws a `RangeError` that names the first option that is wrong. */
export function checkOptions(grid: Grid, options: LatticeFlowOptions): void {
  requireAmong("an option", Object.keys(options), optionNames);
  const { collision = "cumulant", streaming = "a-a", smagorinsky = 1 } = options;
  if (typeof collision !== "function") requireAmong("a collision", [collision], collisionNames);
  collisionOf(collision)(setOf(grid, options.velocitySet));
  requireAmong("a streaming pattern", [streaming], streamingNames);
  if (options.precision !== "f64") requireNearOrigin(grid);
  const { kinematicViscosity, referenceSpeed, density = 1, timeStep = 1 } = options;
  requirePositive({ kinematicViscosity, referenceSpeed, density, timeStep, smagorinsky });
  requireVector(grid, "acceleration", options.acceleration, false);
  requireVector(grid, "initialVelocity", options.initialVelocity);
  const { initialPressure = 0 } = options;
  if (!(typeof initialPressure === "function" || Number.isFinite(initialPressure))) {
    throw new RangeError("initialPressure must be a finite number or a function");
  }
  for (const { name, velocity } of bodiesOf(options)) {
    requireVector(grid, `the velocity of body "${name}"`, velocity);
  }
  requireSides(grid, options.boundaries);
  for (const [side, boundary] of boundariesOf(grid, options).entries()) {
    checkBoundary(grid, boundary, side);
  }
}

function checkBoundary(grid: Grid, boundary: Boundary, at: number): void {
  const side = sideNames[at];
  if (!boundary.type) {
    throw new RangeError(
      `${side} is no boundary; call wall(), slip(), periodic(), inflow() or outflow()`,
    );
  }
  requireVector(grid, `the velocity at ${side}`, velocityOfBoundary(boundary));
  if (boundary.type === "outflow") checkOutflow(grid, at, boundary.absorbingLength);
  if (boundary.type !== "inflow" || !boundary.turbulence) return;
  if (grid.dimension < 3) {
    throw new RangeError(`the turbulence at ${side} needs a grid in 3D; leave it out`);
  }
  const { kineticEnergy, lengthScale, timeScale = 1, modes = 1, seed = 0 } = boundary.turbulence;
  requirePositive(
    { kineticEnergy, lengthScale, timeScale, modes },
    ` of the turbulence at ${side}`,
  );
  for (const [name, value] of Object.entries({ modes, seed })) {
    if ((value | 0) === value) continue;
    throw new RangeError(
      `${name} of the turbulence at ${side} must be a whole number below 2^31, not ${value}`,
    );
  }
}

function checkOutflow({ shape, spacing }: Grid, at: number, absorbingLength?: number): void {
  const across = shape[at >> 1];
  if (across < 2) {
    throw new RangeError(
      `the outflow at ${sideNames[at]} needs two sites before it; use a finer grid`,
    );
  }
  if (absorbingLength === undefined) return;
  const sites = Math.round(absorbingLength / spacing);
  if (sites >= 4 && sites <= across) return;
  const [least, most] = [4, across].map((count) => Number((count * spacing).toPrecision(4)));
  throw new RangeError(
    `the absorbing layer at ${sideNames[at]} cannot be ${absorbingLength} m long; give from four ` +
      `sites (${least} m) to the whole grid (${most} m)`,
  );
}
