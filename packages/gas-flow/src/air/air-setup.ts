import { requireKnownKeys, requirePositive } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { BoundaryValues } from "../mixture/boundary-values.ts";
import { initialValues, type Physics, valueAtStart } from "../mixture/conditions.ts";
import { blend, soundSpeed } from "../mixture/gas-mixture.ts";
import type { AirOptions } from "./air-options.ts";
import { checkedSides, requireVelocity, type Side, setSide } from "./air-sides.ts";
import { cornerCounts, element, type Shape, stateBlocks, workBlocks } from "./layout.ts";

/** The air at time 0, on the host. */
export interface AirSetup extends Physics {
  readonly grid: Grid;
  readonly shape: Shape;
  /** Those that are not periodic. */
  readonly sides: readonly Side[];
  readonly faces: Int32Array;
  readonly state: Float64Array;
  readonly work: BoundaryValues;
  readonly maxTimeStep: number;
  readonly tolerance: number;
  readonly bytes: number;
}

/** The work array has 21 elements for each, and an index has 31 bits. */
const mostCells = 5e7;

export function airSetup(grid: Grid, physics: Physics, options: AirOptions): AirSetup {
  if (grid.dimension !== 2) {
    throw new RangeError(`the air is two-dimensional, but its grid has ${grid.dimension} axes`);
  }
  if (grid.size > mostCells) {
    throw new RangeError(`the air has ${grid.shape.join(" × ")} cells; use a wider spacing`);
  }
  const { tolerance = 0.01, maxTimeStep = Number.MAX_VALUE, boundaries = {} } = options;
  requirePositive({ tolerance, maxTimeStep });
  requireKnownKeys("the air's boundaries", boundaries, ["xMin", "xMax", "yMin", "yMax"]);
  const { sides, shape } = checkedSides(grid, boundaries);
  const state = new Float64Array(stateBlocks(shape).length);
  const work = new BoundaryValues(workBlocks(shape).length);
  const faces = new Int32Array(3 * shape.sideFaces);
  const air = { ...physics, grid, shape, sides, faces, state, work, tolerance };
  const initial = initialValues("air", options.initial);
  const weighing = fillCells(air, initial);
  for (const side of sides) setSide(air, side, { initial, weighing });
  const speed = fillFaces(air, options.initialVelocity ?? [0, 0]);
  // The state, Merson's five copies, the work array and six fields.
  const bytes = 8 * (6 * state.length + work.values.length + 6 * grid.size) + faces.byteLength;
  return { ...air, maxTimeStep: Math.min(maxTimeStep, stableStep(air, speed)), bytes };
}

export type Unfinished = Omit<AirSetup, "maxTimeStep" | "bytes">;

/** For each element, the pressure over that at ground level: in the cell, and on its lower face. */
export interface Weighing {
  readonly cells: Float64Array;
  readonly floors: Float64Array;
}

/** Each column in the scheme's own hydrostatic balance, p₁ - p₀ = g h (ρ₀ + ρ₁) / 2. */
function fillCells(air: Unfinished, initial: ReturnType<typeof initialValues>): Weighing {
  const { grid, shape, state, mixture, gravity } = air;
  const [s, w, work] = [stateBlocks(shape), workBlocks(shape), air.work.values];
  const [cells, floors] = [new Float64Array(s.vapor), new Float64Array(s.vapor).fill(1)];
  const halfFall = shape.periodic[1] ? 0 : 0.5 * gravity[1] * grid.spacing;
  for (let j = 0; j < shape.cells[1]; j++) {
    for (let i = 0; i < shape.cells[0]; i++) {
      const [c, at] = [element(shape, [i, j]), [grid.coordinate(0, i), grid.coordinate(1, j)]];
      const [temperature, fraction] = [initial("temperature", at), initial("vaporFraction", at)];
      const r = blend(mixture.gasConstants, fraction);
      const share = halfFall / (r * temperature);
      cells[c] = floors[c] / (1 - share);
      floors[element(shape, [i, j + 1])] = cells[c] * (1 + share);
      const pressure = initial("pressure", at) * cells[c];
      const density = pressure / (r * temperature);
      state[s.density + c] = density;
      state[s.vapor + c] = density * fraction;
      state[s.energy + c] = density * (blend(mixture.specificHeats, fraction) - r) * temperature;
      work[w.pressure + c] = pressure;
      work[w.temperature + c] = temperature;
      work[w.fraction + c] = fraction;
    }
  }
  return { cells, floors };
}

/** Returns the largest component of the velocity. */
function fillFaces(air: Unfinished, velocity: NonNullable<AirOptions["initialVelocity"]>): number {
  requireVelocity("initialVelocity", velocity);
  const { grid, shape, state } = air;
  const [s, w, work] = [stateBlocks(shape), workBlocks(shape), air.work.values];
  let speed = 0;
  for (const axis of [0, 1]) {
    const counts = shape.cells.map((count, a) => (a === axis ? cornerCounts(shape)[a] : count));
    for (let face = 0; face < counts[0] * counts[1]; face++) {
      const index = [face % counts[0], Math.floor(face / counts[0])];
      const c = element(shape, index);
      const isInner = shape.periodic[axis] || index[axis] % shape.cells[axis] > 0;
      if (isInner) work[w.freedom[axis] + c] = 1;
      const at = index.map((k, a) => grid.coordinate(a, a === axis ? k - 0.5 : k));
      const value = valueAtStart(`initialVelocity[${axis}]`, "any", velocity[axis], at);
      const sum = state[s.density + c] + state[s.density + element(shape, index, axis, -1)];
      state[s.momentum[axis] + c] = 0.5 * work[w.freedom[axis] + c] * sum * value;
      speed = Math.max(speed, Math.abs(value));
    }
  }
  return speed;
}

/**
 * Merson's method is stable up to ω Δt = √12 for waves, and sound has ω ≤ √8 c / h. For decay it is
 * stable up to 3.5, and diffusion has rates up to 8 ν / h².
 */
function stableStep({ grid, shape, state, work, mixture }: Unfinished, speed: number): number {
  const [w, h] = [workBlocks(shape), grid.spacing];
  let fastest = 0;
  for (let c = 0; c < w.temperature; c++) {
    const [density, fraction] = [state[c], work.values[w.fraction + c]];
    if (density === 0) continue;
    const heat = blend(mixture.specificHeats, fraction) - blend(mixture.gasConstants, fraction);
    const spreading = Math.max((4 / 3) * mixture.viscosity, mixture.conductivity / heat) / density;
    const sound = soundSpeed(mixture, work.values[w.temperature + c], fraction);
    const decay = (8 * Math.max(spreading, mixture.diffusivity)) / h ** 2;
    fastest = Math.max(fastest, (sound + speed) / (1.1 * h) + decay / 3);
  }
  return 1 / fastest;
}
