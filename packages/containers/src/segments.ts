import {
  type Argument,
  type Device,
  type DeviceArray,
  int,
  portable,
  type Resource,
} from "@tenel/device";
import {
  type KernelSegments,
  type Segment,
  type SegmentLayout,
  segmentAt,
  segmentInSlice,
  sliceHeight,
} from "./segment.ts";

interface Visit {
  readonly segments: KernelSegments;
  readonly kernel: (index: number, segment: Segment, args: never) => unknown;
  readonly args: unknown;
}

const visitSegment = portable({ segmentAt }, ({ segmentAt }) => {
  return (index: number, { segments, kernel, args }: Visit): void => {
    kernel(index, segmentAt(segments, index), args as never);
  };
});

const visitSlice = portable({ segmentInSlice, sliceHeight }, ({ segmentInSlice, sliceHeight }) => {
  return (lane: number, slice: number, { segments, kernel, args }: Visit): void => {
    const index = slice * sliceHeight + lane;
    if (index < segments.count) kernel(index, segmentInSlice(segments, slice, lane), args as never);
  };
});

const layouts: readonly SegmentLayout[] = ["csr", "ellpack", "slicedEllpack"];

/**
 * Where the elements of many short lists, such as the rows of a sparse matrix, lie in flat arrays.
 * CSR puts one list after another. Ellpack pads all to one size and stores them column by column,
 * which suits SIMD; sliced Ellpack does that for each 32 lists, and so pads less.
 */
export class Segments implements Resource {
  readonly layout: SegmentLayout;
  /** The number of segments. */
  readonly count: number;
  /** The length of an array that holds their elements, padding included. */
  readonly storageLength: number;
  readonly #host: KernelSegments;
  readonly #offsets: DeviceArray<"i32">;
  readonly #sizes: DeviceArray<"i32">;

  constructor(device: Device, layout: SegmentLayout, sizes: ArrayLike<number>) {
    if (!layouts.includes(layout)) {
      throw new RangeError(`there is no layout "${layout}"; choose from ${layouts.join(", ")}`);
    }
    const count = sizes.length;
    const width = largestSize(sizes, 0, count);
    const pitch = Math.ceil(count / sliceHeight) * sliceHeight;
    const offsets = layout === "ellpack" ? [0, width * pitch] : groupOffsets(layout, sizes);
    this.storageLength = offsets[offsets.length - 1];
    if (this.storageLength >= 2 ** 31) {
      throw new RangeError(
        `these segments need ${this.storageLength} slots as ${layout}, more than an array holds; ` +
          "use a layout that pads less, or split them",
      );
    }
    const host = {
      offsets: Int32Array.from(offsets),
      sizes: Int32Array.from(layout === "csr" ? [] : sizes),
    };
    this.layout = layout;
    this.count = count;
    this.#host = { layout, count, width, pitch, ...host };
    this.#offsets = device.upload("i32", host.offsets);
    this.#sizes = device.upload("i32", host.sizes);
  }

  /** A segment on the host, for filling arrays before they are uploaded. */
  at(index: number): Segment {
    if (Number.isInteger(index) && index >= 0 && index < this.count) {
      return segmentAt(this.#host, index);
    }
    throw new RangeError(`there is no segment ${index} among ${this.count}`);
  }

  /** Runs a portable kernel for every segment, launched in the way that suits the layout. */
  parallelFor<Args>(
    kernel: (index: number, segment: Segment, args: Args) => unknown,
    args: NoInfer<Argument<Args>>,
  ): void {
    const { device } = this.#offsets;
    const visit = { segments: this.toKernel(), kernel, args: args as never };
    if (this.layout === "slicedEllpack") {
      device.parallelFor([sliceHeight, this.#offsets.length - 1], visitSlice, visit);
    } else {
      device.parallelFor(this.count, visitSegment, visit, { vectorize: this.layout !== "csr" });
    }
  }

  toKernel(): Argument<KernelSegments> {
    const { layout, count, width, pitch } = this.#host;
    const extents = { count: int(count), width: int(width), pitch: int(pitch) };
    return { layout, offsets: this.#offsets, sizes: this.#sizes, ...extents };
  }

  dispose(): void {
    this.#offsets.dispose();
    this.#sizes.dispose();
  }
}

function largestSize(sizes: ArrayLike<number>, begin: number, end: number): number {
  let largest = 0;
  for (let index = begin; index < Math.min(end, sizes.length); index++) {
    if (!(Number.isInteger(sizes[index]) && sizes[index] >= 0)) {
      throw new RangeError(
        `the size of segment ${index} must be a whole number from 0 up, not ${sizes[index]}`,
      );
    }
    largest = Math.max(largest, sizes[index]);
  }
  return largest;
}

/** CSR is sliced Ellpack with slices of one segment. */
function groupOffsets(layout: SegmentLayout, sizes: ArrayLike<number>): number[] {
  const height = layout === "csr" ? 1 : sliceHeight;
  const offsets = [0];
  for (let begin = 0; begin < sizes.length; begin += height) {
    offsets.push(offsets[offsets.length - 1] + height * largestSize(sizes, begin, begin + height));
  }
  return offsets;
}
