import {
  type Argument,
  type Device,
  type DeviceArray,
  type ElementType,
  type HostArray,
  int,
  portable,
  type Resource,
} from "@tenel/device";
import {
  denseLayout,
  includeHalo,
  type Layout,
  type LayoutOptions,
  requirePermutation,
  type Selection,
  sliceLayout,
} from "./layout.ts";
import { coincide, overlap } from "./overlap.ts";
import { elementIndex, type KernelNDArray, traverse } from "./traversal.ts";

const copyElement = portable({ elementIndex }, ({ elementIndex }) => {
  return (index: number[], { target, source }: Record<string, KernelNDArray>): void => {
    target.data[elementIndex(target, index)] = source.data[elementIndex(source, index)];
  };
});

const fillElement = portable({ elementIndex }, ({ elementIndex }) => {
  return (index: number[], { target, value }: { target: KernelNDArray; value: number }): void => {
    target.data[elementIndex(target, index)] = value;
  };
});

/** The key of an array's layout. For use inside this package. */
export const layoutOf: unique symbol = Symbol("layout");

/** An array of any rank in device memory, with a chosen axis order and an optional halo. */
export class NDArray<T extends ElementType = ElementType> implements Resource {
  /** The memory, which slices share. */
  readonly data: DeviceArray<T>;
  /** The number of elements along each axis, without the halo. */
  readonly shape: readonly number[];
  readonly [layoutOf]: Layout;
  readonly #ownsData: boolean;

  private constructor(data: DeviceArray<T>, layout: Layout, ownsData: boolean) {
    this.data = data;
    this.shape = layout.axes.map(({ extent }) => extent);
    this[layoutOf] = layout;
    this.#ownsData = ownsData;
  }

  static zeros<T extends ElementType>(
    device: Device,
    type: T,
    shape: readonly number[],
    options: LayoutOptions = {},
  ): NDArray<T> {
    const layout = denseLayout(shape, options);
    return new NDArray(device.allocate(type, layout.length), layout, true);
  }

  /** Gives a shape to an array that stays its owner's, such as a field with `grid.shape`. */
  static over<T extends ElementType>(
    data: DeviceArray<T>,
    shape: readonly number[],
    options: LayoutOptions = {},
  ): NDArray<T> {
    const layout = denseLayout(shape, options);
    if (layout.length === data.length) return new NDArray(data, layout, false);
    throw new RangeError(
      `shape [${shape}] and its halo take ${layout.length} elements, not the array's ${data.length}`,
    );
  }

  get rank(): number {
    return this.shape.length;
  }

  /** The number of elements, without the halo. */
  get size(): number {
    return this.shape.reduce((product, extent) => product * extent, 1);
  }

  /** The width of the halo along each axis. */
  get halo(): readonly number[] {
    return this[layoutOf].axes.map(({ halo }) => halo);
  }

  /** A view of a part: `slice([1, 5], undefined, 0)` is x from 1 up to 5, all y, and z = 0. */
  slice(...selections: readonly Selection[]): NDArray<T> {
    return new NDArray(this.data, sliceLayout(this[layoutOf], selections), false);
  }

  /** A view whose axis `k` is this array's axis `axes[k]`. */
  permute(axes: readonly number[]): NDArray<T> {
    requirePermutation(axes, this.rank);
    const { offset, axes: own } = this[layoutOf];
    return new NDArray(this.data, { offset, axes: axes.map((axis) => own[axis]) }, false);
  }

  /** A view that includes the halo, through which boundary values can be set. */
  withHalo(): NDArray<T> {
    return new NDArray(this.data, includeHalo(this[layoutOf]), false);
  }

  /** Runs a portable kernel for the index of every element, following this array's memory. */
  parallelFor<Args>(
    kernel: (index: number[], args: Args) => unknown,
    args: NoInfer<Argument<Args>>,
  ): void {
    const { axes } = this[layoutOf];
    const order = axes.map((_, axis) => axis).sort((a, b) => axes[a].stride - axes[b].stride);
    traverse(this.data.device, this.shape, order, kernel, args);
  }

  /** Sets the elements, but not the halo, to a number or to those of an array that is elsewhere. */
  assign(source: NDArray | number): this {
    if (typeof source === "number") {
      const value = this.data.type === "i32" ? int(source) : source;
      this.parallelFor(fillElement, { target: this, value });
    } else {
      requireSameShape(this, source);
      if (isOverwritten(source, this)) {
        throw new RangeError(
          "the source overlaps the target in another order or place, so elements would be read " +
            "while they are written; assign the source to a second array first",
        );
      }
      this.parallelFor(copyElement, { target: this, source });
    }
    return this;
  }

  /** Fills the halo of the given axes (by default all) from the opposite sides, corners included. */
  wrapHalo(axes: readonly number[] = this.shape.map((_, axis) => axis)): this {
    const { halo, shape } = this;
    const unfit = axes.find((axis) => !(shape[axis] > 0));
    if (unfit !== undefined) {
      throw new RangeError(`cannot wrap axis ${unfit}: shape [${shape}] has no elements along it`);
    }
    const whole = this.withHalo();
    for (const axis of axes) {
      const [period, width] = [shape[axis], halo[axis]];
      const layers = (begin: number, count: number): NDArray =>
        whole.slice(...new Array(axis).fill(undefined), [begin, begin + count]);
      // A halo wider than the array is filled outwards, a period at a time.
      for (let done = 0; done < width; done += period) {
        const count = Math.min(period, width - done);
        const [low, high] = [width - done - count, width + period + done];
        layers(low, count).assign(layers(low + period, count));
        layers(high, count).assign(layers(high - period, count));
      }
    }
    return this;
  }

  /** A copy of the elements on the host, with the first axis varying fastest. */
  async read(): Promise<HostArray<T>> {
    if (this.#isPacked()) return this.data.read();
    const packed = NDArray.zeros(this.data.device, this.data.type, this.shape);
    try {
      return await packed.assign(this).data.read();
    } finally {
      packed.dispose();
    }
  }

  /** Sets the elements from values in the order that `read` gives. */
  write(values: ArrayLike<number>): this {
    if (values.length !== this.size) {
      throw new RangeError(`shape [${this.shape}] takes ${this.size} values, not ${values.length}`);
    }
    if (this.#isPacked()) {
      this.data.write(values);
      return this;
    }
    const packed = this.data.device.upload(this.data.type, values);
    try {
      return this.assign(NDArray.over(packed, this.shape));
    } finally {
      packed.dispose();
    }
  }

  toKernel(): Argument<KernelNDArray> {
    const { offset, axes } = this[layoutOf];
    const strides = axes.map(({ stride }) => (stride === 1 ? undefined : int(stride)));
    return { data: this.data, shape: this.shape.map(int), offset: int(offset), strides };
  }

  /** Frees the memory of an array from `zeros`, which ends its views too. */
  dispose(): void {
    if (this.#ownsData) this.data.dispose();
  }

  #isPacked(): boolean {
    const packed = denseLayout(this.shape, {});
    const strides = ({ axes }: Layout): string => `${axes.map(({ stride }) => stride)}`;
    return packed.length === this.data.length && strides(packed) === strides(this[layoutOf]);
  }
}

/** Whether one index writes an element of the target that another reads, within `reaches`. */
export function isOverwritten(
  source: NDArray,
  target: NDArray,
  reaches: readonly number[] = [],
): boolean {
  const shift = source.data.offsetFrom(target.data);
  if (shift === undefined) return false;
  const { offset, axes } = source[layoutOf];
  const read = includeHalo({
    offset: offset + shift,
    axes: axes.map((axis, at) => ({ ...axis, halo: reaches[at] ?? 0 })),
  });
  return !coincide(read, target[layoutOf]) && overlap(read, target[layoutOf]);
}

export function requireSameShape(target: NDArray, source: NDArray): void {
  if (`${target.shape}` === `${source.shape}`) return;
  throw new RangeError(
    `shapes [${target.shape}] and [${source.shape}] differ; slice or permute one of the arrays`,
  );
}
