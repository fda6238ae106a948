import { type KernelArray, portable } from "@tenel/device";
import { isSteady } from "@tenel/time-stepping";
import type { Coefficient } from "./equation.ts";
import type { SideArrays } from "./sides.ts";

/** A coefficient as kernels get it: absent, the same everywhere, or an array. */
export type Sampled<A = KernelArray> = undefined | number | A;

/** A velocity along the normal of each face, or that times the face's measure. */
export interface FaceFlow<A = KernelArray> {
  readonly values: A;
  readonly isPerArea: boolean;
}

export function valueAt(sampled: Sampled, index: number): number {
  if (sampled === undefined) return 0;
  return typeof sampled === "number" ? sampled : sampled[index];
}

/** The flux of a velocity out through a side. */
export function outflowAt(flow: FaceFlow | undefined, sides: SideArrays, side: number): number {
  if (flow === undefined) return 0;
  const area = sides.areas[side];
  const value = flow.values[sides.faces[side]];
  return flow.isPerArea ? area * value : area > 0 ? value : -value;
}

/** The value of a coefficient, on the host or in a kernel. */
export function coefficientAt(
  coefficient: Coefficient,
  point: readonly number[],
  time: number,
  unknowns: readonly number[],
): number {
  if (typeof coefficient !== "function") return coefficient;
  return coefficient(point[0], point[1], point[2], time, unknowns);
}

/** What the arrays hold at one index. */
export function elementsAt(arrays: readonly KernelArray[], index: number): number[] {
  return arrays.map((array) => array[index]);
}

export interface Sample {
  readonly coefficient: Coefficient;
  readonly centres: readonly KernelArray[];
  readonly unknowns: readonly KernelArray[];
  readonly time: number;
  readonly target: KernelArray;
  /** Where each value goes in the target. By default to its own index. */
  readonly places?: KernelArray;
}

export const sampleKernel = portable({ coefficientAt, elementsAt }, (scope) => {
  return (i: number, { coefficient, centres, unknowns, time, target, places }: Sample): void => {
    const [point, values] = [scope.elementsAt(centres, i), scope.elementsAt(unknowns, i)];
    target[places ? places[i] : i] = scope.coefficientAt(coefficient, point, time, values);
  };
});

export function varies(coefficient: Coefficient | undefined): boolean {
  return typeof coefficient === "function" && !isSteady(coefficient);
}

/** Point `index` of a list of x, y and z. */
export function pointAt(points: Float64Array, index: number): number[] {
  return [points[3 * index], points[3 * index + 1], points[3 * index + 2]];
}

/** The value at time 0, which must be finite and at least `least`. `what` names it in errors. */
export function checkedValue(
  what: string,
  coefficient: Coefficient,
  point: readonly number[],
  least = -Infinity,
): number {
  const value = coefficientAt(coefficient, point, 0, []);
  if (Number.isFinite(value) && value >= least) return value;
  const place = point.map((coordinate) => Number(coordinate.toPrecision(4))).join(", ");
  const where = typeof coefficient === "function" ? ` at (${place})` : "";
  const wanted = least === -Infinity ? "a finite number" : `a finite number from ${least} up`;
  throw new RangeError(`${what} is ${value}${where}; make it ${wanted}`);
}
