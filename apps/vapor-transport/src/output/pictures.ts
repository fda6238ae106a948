import { brief, extentsOf, type Picture, type Point } from "@tenel/cases";
import type { Bounds } from "@tenel/geometry";
import { axisNames } from "@tenel/unstructured-mesh";
import type { Shown } from "./quantities.ts";
import type { Results } from "./results.ts";

/** The part of a plane within a box. */
export interface Slice {
  readonly bounds: Bounds;
  /** The horizontal and the vertical axis. */
  readonly axes: readonly [number, number];
  /** A point of the plane; it moves into the box if the plane would miss that. */
  readonly through: Point;
}

const mostPixels = 600;
const mostPixelsPerSite = 2;
/** Of the pixels of a peaked quantity, the share that its colour bar covers. */
const coveredShare = 0.99;

/** One picture of the slice for each quantity. */
export function drawSlice(
  results: Results,
  slice: Slice,
  quantities: readonly Shown[],
): Promise<Picture[]> {
  const { min, max } = slice.bounds;
  const [right, up] = slice.axes;
  const normal = 3 - right - up;
  const { spacing } = results.flow.grid;
  const extents = extentsOf(slice.bounds);
  const inset = Math.min(spacing, extents[normal]) / 2;
  const at = Math.max(min[normal] + inset, Math.min(max[normal] - inset, slice.through[normal]));
  const plane =
    min.length < 3 ? "" : ` at ${axisNames[normal]} = ${Number(brief(at).toPrecision(4))} m`;
  const longest = Math.max(extents[right], extents[up]);
  const pixel = Math.max(spacing / mostPixelsPerSite, longest / mostPixels);
  const [width, height] = slice.axes.map((axis) => Math.max(1, Math.round(extents[axis] / pixel)));
  const points = Array.from({ length: width * height }, (_, index) => {
    const point = min.map(() => at);
    point[right] = min[right] + (((index % width) + 0.5) * extents[right]) / width;
    point[up] = min[up] + ((Math.floor(index / width) + 0.5) * extents[up]) / height;
    return point;
  });
  return results.using(points, async (readings) => {
    const pictures: Picture[] = [];
    for (const { title, axis, signed, isPeaked, read } of quantities) {
      const values = await read(readings);
      pictures.push({
        type: "picture",
        title: title + plane,
        quantity: axis,
        axes: [axisNames[right], axisNames[up]],
        min: [min[right], min[up]],
        max: [max[right], max[up]],
        shape: [width, height],
        values,
        solid: readings.solid,
        signed,
        ...(isPeaked && (signed ? withoutPeaks(values) : withoutPeak(values))),
      });
    }
    return pictures;
  });
}

/** A colour bar that leaves out the peak at a source, which would hide the faint plume from it. */
function withoutPeak(values: Float64Array): Pick<Picture, "range" | "caption"> {
  const sorted = values.filter(Number.isFinite).sort();
  const [low, peak] = [sorted[0], sorted[sorted.length - 1]];
  const high = sorted[Math.floor(coveredShare * (sorted.length - 1))];
  if (!(high - low > 0.01 * (peak - low) && high - low < 0.8 * (peak - low))) return {};
  const caption = `The colours end at ${high.toPrecision(3)}; the peak is ${peak.toPrecision(3)}.`;
  return { range: [low, high], caption };
}

/** The same for a quantity that peaks with either sign, as vorticity does on walls. */
function withoutPeaks(values: Float64Array): Pick<Picture, "range" | "caption"> {
  const { range, caption } = withoutPeak(values.map(Math.abs));
  return range ? { range: [-range[1], range[1]], caption } : {};
}
