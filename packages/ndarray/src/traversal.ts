import { type Argument, type Device, int, type KernelArray, portable } from "@tenel/device";

/** An `NDArray`, as a kernel sees it: `data[elementIndex(array, [i, j])]` is an element. */
export interface KernelNDArray {
  readonly data: KernelArray;
  readonly shape: readonly number[];
  readonly offset: number;
  /** A stride of 1 is left undefined, so that the compiler knows that axis to be contiguous. */
  readonly strides: readonly (number | undefined)[];
}

/** Where an element lies in `data`. Indices may reach into the halo. Portable. */
export const elementIndex = (array: KernelNDArray, index: readonly number[]): number =>
  array.strides.reduce<number>(
    (sum, stride, axis) => sum + index[axis] * (stride ?? 1),
    array.offset,
  );

interface Traversal {
  readonly kernel: (index: number[], args: never) => unknown;
  readonly args: unknown;
  readonly shape: readonly number[];
}

type Visit = (i: number, j: number, k: number, traversal: Traversal) => void;

const visitors = new Map<string, Visit>();

/** A launch has three indices, so the third counts through all the slower axes. */
function visitor(order: readonly number[]): Visit {
  return portable({ order }, ({ order }): Visit => {
    return (i, j, k, { kernel, args, shape }) => {
      const index = order.map(() => 0);
      let rest = k;
      order.forEach((axis, level) => {
        if (level < 2) index[axis] = level === 0 ? i : j;
        else if (level === order.length - 1) index[axis] = rest;
        else {
          index[axis] = rest % shape[axis];
          rest = Math.floor(rest / shape[axis]);
        }
      });
      kernel(index, args as never);
    };
  });
}

/** Runs a kernel for every index of a shape of any rank; `order` starts with the fastest axis. */
export function traverse<Args>(
  device: Device,
  shape: readonly number[],
  order: readonly number[],
  kernel: (index: number[], args: Args) => unknown,
  args: Argument<Args>,
): void {
  const visit = visitors.get(`${order}`) ?? visitor(order);
  visitors.set(`${order}`, visit);
  const [first = 1, second = 1, ...others] = order.map((axis) => shape[axis]);
  const third = others.reduce((product, extent) => product * extent, 1);
  const traversal = { kernel, args: args as never, shape: shape.map(int) };
  device.parallelFor([first, second, third], visit, traversal);
}
