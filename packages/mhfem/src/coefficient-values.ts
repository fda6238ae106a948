import { type KernelArray, portable } from "@tenel/device";
import { isSteady } from "@tenel/time-stepping";
import type { Coefficient, Material, Tensor } from "./coefficient.ts";
import { type MaterialTable, materialAt } from "./materials.ts";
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
  material: Material,
): number {
  if (typeof coefficient !== "function") return coefficient;
  return coefficient(point[0], point[1], point[2], time, unknowns, material);
}

/** What the arrays hold at one index. */
export function elementsAt(arrays: readonly KernelArray[], index: number): number[] {
  return arrays.map((array) => array[index]);
}

/** What a coefficient may depend on in each cell. */
export interface CellState<A = KernelArray> {
  readonly centres: readonly A[];
  readonly unknowns: readonly A[];
  readonly materials: MaterialTable<A>;
}

interface CellSamples {
  readonly cells: CellState;
  readonly samples: readonly { readonly coefficient: Coefficient; readonly target: KernelArray }[];
  readonly time: number;
}

/** Several coefficients at once, so that what they have in common is computed once. */
export const sampleKernel = portable({ coefficientAt, elementsAt, materialAt }, (scope) => {
  return (cell: number, { cells, samples, time }: CellSamples): void => {
    const point = scope.elementsAt(cells.centres, cell);
    const unknowns = scope.elementsAt(cells.unknowns, cell);
    const material = scope.materialAt(cells.materials, cell);
    const values = samples.map(({ coefficient }) =>
      scope.coefficientAt(coefficient, point, time, unknowns, material),
    );
    samples.forEach(({ target }, k) => {
      target[cell] = values[k];
    });
  };
});

export function varies(coefficient: Coefficient | Tensor | undefined): boolean {
  if (typeof coefficient === "object") return coefficient.flat().some(varies);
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
  const value = coefficientAt(coefficient, point, 0, [], {});
  if (Number.isFinite(value) && value >= least) return value;
  const place = point.map((coordinate) => Number(coordinate.toPrecision(4))).join(", ");
  const where = typeof coefficient === "function" ? ` at (${place})` : "";
  const wanted = least === -Infinity ? "a finite number" : `a finite number from ${least} up`;
  throw new RangeError(`${what} is ${value}${where}; make it ${wanted}`);
}
