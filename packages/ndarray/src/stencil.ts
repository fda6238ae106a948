import { type Argument, portable } from "@tenel/device";
import { isOverwritten, layoutOf, type NDArray, requireSameShape } from "./ndarray.ts";
import { elementIndex, type KernelNDArray } from "./traversal.ts";

/** An array's values around one element, inside a stencil. */
export interface Neighborhood {
  /** The number of axes. It is known beforehand, so a loop over them unrolls. */
  readonly rank: number;
  readonly center: number;
  /** The value so many elements away along an axis. */
  along(axis: number, distance: number): number;
  /** The value at an offset along every axis. */
  at(offsets: readonly number[]): number;
}

/** A portable function that gives an element of the target from the sources around it. */
export type Stencil<Args> = (sources: Neighborhood[], args: Args, index: number[]) => number;

export interface StencilOptions {
  /** The furthest that the stencil reads along every axis, or along each; 1 by default. */
  readonly reach?: number | readonly number[];
}

interface Application {
  readonly target: KernelNDArray;
  readonly sources: readonly KernelNDArray[];
  readonly stencil: Stencil<never>;
  readonly args: unknown;
}

const applyAt = portable({ elementIndex }, ({ elementIndex }) => {
  return (index: number[], { target, sources, stencil, args }: Application): void => {
    const around = sources.map((source): Neighborhood => {
      const here = elementIndex(source, index);
      const along = (axis: number, distance: number): number =>
        source.data[here + distance * (source.strides[axis] ?? 1)];
      const at = (offsets: readonly number[]): number => {
        const shifted = index.map((own, axis) => own + offsets[axis]);
        return source.data[elementIndex(source, shifted)];
      };
      return { rank: index.length, center: source.data[here], along, at };
    });
    target.data[elementIndex(target, index)] = stencil(around, args as never, index);
  };
});

/**
 * Sets every element of the target from the sources around it, in one kernel for any rank:
 *
 * ```ts
 * const laplacian = ([u]: Neighborhood[], { spacing }: { spacing: number }) => {
 *   let sum = -2 * u.rank * u.center;
 *   for (let axis = 0; axis < u.rank; axis++) sum += u.along(axis, -1) + u.along(axis, 1);
 *   return sum / spacing ** 2;
 * };
 * applyStencil(result, [u.wrapHalo()], laplacian, { spacing });
 * ```
 *
 * Each source needs elements as far as the stencil reaches: a halo, or the rest of the array that
 * it is a slice of. Arrays that are read only at the centre, the target too, can go in `args`.
 */
export function applyStencil<Args>(
  target: NDArray,
  sources: readonly NDArray[],
  stencil: Stencil<Args>,
  args: NoInfer<Argument<Args>>,
  { reach = 1 }: StencilOptions = {},
): void {
  const reaches = typeof reach === "number" ? target.shape.map(() => reach) : reach;
  for (const [at, source] of sources.entries()) {
    requireSameShape(target, source);
    const { axes } = source[layoutOf];
    const axis = axes.findIndex(({ before, after }, k) => !(Math.min(before, after) >= reaches[k]));
    if (axis >= 0) {
      throw new RangeError(
        `the stencil reaches ${reaches[axis]} past source ${at} along axis ${axis}; give that ` +
          "array a halo, pass a slice of its interior, or state a smaller reach",
      );
    }
    if (isOverwritten(source, target, reaches)) {
      throw new RangeError(
        `the target lies within reach of source ${at}, so neighbours would be read while they ` +
          "are written; write to a second array",
      );
    }
  }
  target.parallelFor(applyAt, { target, sources, stencil, args: args as never });
}
