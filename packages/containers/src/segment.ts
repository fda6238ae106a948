import { type KernelArray, portable } from "@tenel/device";

export type SegmentLayout = "csr" | "ellpack" | "slicedEllpack";

/** The segments in a slice of sliced Ellpack: a whole number of vectors on every CPU. */
export const sliceHeight = 32;

/** `Segments`, as a kernel sees them. Pass this to `segmentAt`. */
export interface KernelSegments {
  readonly layout: SegmentLayout;
  readonly count: number;
  /** The first slot of each segment (CSR) or slice (sliced Ellpack), then the end. */
  readonly offsets: KernelArray;
  /** Empty for CSR. */
  readonly sizes: KernelArray;
  /** Ellpack's largest size, and the distance between its columns. */
  readonly width: number;
  readonly pitch: number;
}

/** One segment, inside a kernel. A slot is an index into the arrays that the segments lay out. */
export interface Segment {
  readonly size: number;
  /** The slot of the element at a place from 0 up to `size`. */
  slot(place: number): number;
  /** Visits the elements in order. In the Ellpack layouts this keeps accesses contiguous. */
  forEach(visit: (slot: number, place: number) => void): void;
}

/** `width` is a bound on `size` that neighbouring segments share, so their loop runs in step. */
const strided = (first: number, stride: number, size: number, width: number): Segment => ({
  size,
  slot: (place) => first + place * stride,
  forEach: (visit) => {
    for (let place = 0; place < width; place++) {
      if (place < size) visit(first + place * stride, place);
    }
  },
});

export const segmentInSlice = portable({ strided, sliceHeight }, ({ strided, sliceHeight }) => {
  return ({ offsets, sizes }: KernelSegments, slice: number, lane: number): Segment => {
    const width = Math.floor((offsets[slice + 1] - offsets[slice]) / sliceHeight);
    return strided(offsets[slice] + lane, sliceHeight, sizes[slice * sliceHeight + lane], width);
  };
});

/** The segment with an index. Portable: put it in the scope of a kernel that takes `Segments`. */
export const segmentAt = portable(
  { strided, segmentInSlice, sliceHeight },
  ({ strided, segmentInSlice, sliceHeight }) =>
    (segments: KernelSegments, index: number): Segment => {
      const { layout, offsets, sizes, width, pitch } = segments;
      if (layout === "ellpack") return strided(index, pitch, sizes[index], width);
      if (layout === "slicedEllpack") {
        return segmentInSlice(segments, Math.floor(index / sliceHeight), index % sliceHeight);
      }
      const size = offsets[index + 1] - offsets[index];
      return strided(offsets[index], 1, size, size);
    },
);
