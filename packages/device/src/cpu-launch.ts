/**
 * What the native and wasm back ends have in common. Both cut a launch into items, each one vector
 * of a row, and pass a kernel its parameters as doubles.
 */
import type { Launch, Span } from "./backend.ts";
import { estimateCost } from "./compiler/cost.ts";
import type { Program } from "./compiler/program.ts";
import { vectorise } from "./compiler/vectorise.ts";
import { bytesPerElement } from "./element-types.ts";

/** Below this much work, as `estimateCost` counts it, another thread costs more than it saves. */
const workPerThread = 10_000;

/** A program for one item. */
export interface ItemProgram {
  readonly program: Program;
  /** The indices in an item. */
  readonly width: number;
  readonly cost: number;
}

export function toItemProgram(scalar: Program, lanes: number): ItemProgram {
  const program = scalar.vectorize ? vectorise(scalar) : scalar;
  return { program, width: scalar.vectorize ? lanes : 1, cost: estimateCost(program.body) };
}

export function countItems({ width }: ItemProgram, { extents }: Launch): number {
  return Math.ceil(extents[0] / width) * (extents[1] ?? 1) * (extents[2] ?? 1);
}

/** How many of the available threads a launch is worth. */
export function usefulThreads({ cost }: ItemProgram, items: number, available: number): number {
  return Math.max(1, Math.min(available, items, Math.floor((items * cost) / workPerThread)));
}

export function addressOf({ memory, type, offset }: Span<number>): number {
  return memory + offset * bytesPerElement(type);
}

/** Writes the three extents, the arrays' addresses and the scalars. */
export function writeParameters(parameters: Float64Array, launch: Launch<number>): void {
  const { extents, arrays, scalars } = launch;
  let at = 0;
  for (let axis = 0; axis < 3; axis++) parameters[at++] = extents[axis] ?? 1;
  for (const array of arrays) parameters[at++] = addressOf(array);
  for (const scalar of scalars) parameters[at++] = scalar;
}
