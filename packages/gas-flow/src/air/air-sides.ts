import { requireChoice, requireKnownKeys } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Quantity } from "@tenel/time-stepping";
import { sideNames } from "@tenel/unstructured-mesh";
import type { Place } from "../mixture/boundary-values.ts";
import type { InitialMixture, InitialValue } from "../mixture/conditions.ts";
import type { AirBoundary, AirOptions } from "./air-options.ts";
import type { Unfinished, Weighing } from "./air-setup.ts";
import { element, type Shape, workBlocks } from "./layout.ts";

export interface Side {
  readonly name: string;
  readonly boundary: AirBoundary;
  readonly axis: number;
  readonly isHigh: boolean;
  /** Its faces among all side faces. */
  readonly first: number;
  readonly count: number;
}

const keysOfTypes = {
  wall: ["velocity", "temperature"],
  slip: [],
  inflow: ["velocity", "temperature", "vaporFraction"],
  outflow: ["pressure"],
  periodic: [],
};

export function requireVelocity(name: string, velocity: readonly Quantity[] | undefined): void {
  if (velocity?.length !== 2) throw new RangeError(`${name} must have two components, x and y`);
}

export function checkedSides(
  grid: Grid,
  boundaries: NonNullable<AirOptions["boundaries"]>,
): { sides: Side[]; shape: Shape } {
  const names = sideNames.slice(0, 4) as (keyof typeof boundaries)[];
  const all = names.map((name): AirBoundary => boundaries[name] ?? { type: "wall" });
  const sides: Side[] = [];
  let first = 0;
  for (const [k, boundary] of all.entries()) {
    const [name, axis] = [names[k], k >> 1];
    requireChoice(`the type of ${name}`, boundary.type, Object.keys(keysOfTypes));
    requireKnownKeys(`the ${boundary.type} at ${name}`, boundary, [
      "type",
      ...keysOfTypes[boundary.type],
    ]);
    if (boundary.type !== "periodic") {
      const count = grid.shape[1 - axis];
      sides.push({ name, boundary, axis, isHigh: k % 2 === 1, first, count });
      first += count;
    } else if (all[k ^ 1].type !== "periodic") {
      throw new RangeError(`${name} is periodic, so ${names[k ^ 1]} must be periodic too`);
    }
  }
  const periodic = [0, 2].map((k) => all[k].type === "periodic");
  return { sides, shape: { cells: grid.shape, periodic, sideFaces: first } };
}

/** Enters a side into the list of faces and the work array. */
export function setSide(
  { grid, shape, faces, work, mixture }: Unfinished,
  { name, boundary, axis, isHigh, first, count }: Side,
  { initial, weighing }: { initial: InitialValue; weighing: Weighing },
): void {
  const w = workBlocks(shape);
  const pair = (normal: number, along: number): number[] =>
    axis === 0 ? [normal, along] : [along, normal];
  const [inner, ring] = isHigh ? [shape.cells[axis] - 1, shape.cells[axis]] : [0, -1];
  const positionOf = (along: number): number[] =>
    pair((isHigh ? grid.max : grid.min)[axis], grid.coordinate(1 - axis, along));
  const faceOf = (along: number): number => element(shape, pair(Math.max(inner, ring), along));
  const places = (block: number, factor: (along: number) => number = () => 1): Place[] =>
    Array.from({ length: count }, (_, k) => ({
      index: block + first + k,
      position: positionOf(k),
      factor: factor(k),
    }));
  const given: Partial<InitialMixture> & { type: string } = boundary;
  const setGas = (key: keyof InitialMixture, where: Place[]): void => {
    const quantity = given[key] ?? ((x: number, y: number) => initial(key, [x, y]));
    work.set(`the ${key} at ${name}`, key, quantity, where);
  };
  for (let k = 0; k < count; k++) {
    faces.set(
      [element(shape, pair(inner, k)), element(shape, pair(ring, k)), axis],
      3 * (first + k),
    );
  }
  setGas("temperature", places(w.side.temperature));
  setGas("vaporFraction", places(w.side.fraction));

  const corners = Array.from({ length: count + 1 }, (_, k) => element(shape, pair(ring, k)));
  if (boundary.type === "slip" || boundary.type === "outflow") {
    for (const corner of corners) work.values[w.slip[1 - axis] + corner] = 1;
  }
  if (boundary.type === "outflow") {
    const weight = (k: number): number =>
      axis === 0 ? weighing.cells[element(shape, pair(inner, k))] : weighing.floors[faceOf(k)];
    setGas("pressure", places(w.side.drive, weight));
    for (let k = 0; k < count; k++) work.values[w.freedom[axis] + faceOf(k)] = 2;
  }
  if (boundary.type !== "wall" && boundary.type !== "inflow") return;
  const velocity = boundary.type === "wall" ? (boundary.velocity ?? [0, 0]) : boundary.velocity;
  const label = `the velocity at ${name}`;
  requireVelocity(label, velocity);
  if (boundary.type === "wall" && velocity[axis] !== 0) {
    throw new RangeError(`${label} must be 0 across the wall; for gas to pass, use an inflow`);
  }
  work.set(
    label,
    "any",
    velocity[axis],
    places(w.side.drive, () => (isHigh ? 1 : -1)),
  );
  const along = corners.map((corner, k) => {
    return { index: w.velocity[1 - axis] + corner, position: positionOf(k - 0.5), factor: 1 };
  });
  work.set(label, "any", velocity[1 - axis], along);
  if (boundary.type === "wall" && boundary.temperature !== undefined) {
    const begin = w.side.heatConductance + first;
    work.values.fill((2 * mixture.conductivity) / grid.spacing, begin, begin + count);
  }
}
