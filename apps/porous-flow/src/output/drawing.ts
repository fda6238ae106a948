import type { Axis, Picture, Plot } from "@tenel/cases";
import { axisNames, type Mesh } from "@tenel/unstructured-mesh";

/** Cell values of one quantity. */
export interface Layer {
  readonly title: string;
  readonly quantity: Axis;
  readonly values: ArrayLike<number>;
}

/** A plane of pixels, each with the cell that holds it, or -1. */
export interface Slice {
  /** Such as " at z = 2 m"; empty for a 2D mesh. */
  readonly place: string;
  readonly frame: Pick<Picture, "axes" | "min" | "max" | "shape">;
  readonly cells: Int32Array;
}

/** Along the longer side, and along the shorter at least, so that thin layers show. */
const pixels = { most: 480, least: 96 };
/** The horizontal and the vertical axis of each slice. */
const planes = [
  [0, 2],
  [1, 2],
  [0, 1],
];

/** The whole of a 2D mesh, or three slices of a 3D one through a point, by default its middle. */
export function slicesOf(mesh: Mesh, through?: readonly number[]): Slice[] {
  const { min, max } = mesh.bounds;
  const extents = min.map((low, axis) => max[axis] - low);
  const middle = through ?? min.map((low, axis) => low + extents[axis] / 2);
  return (mesh.dimension === 2 ? planes.slice(2) : planes).map(([right, up]) => {
    const normal = 3 - right - up;
    const longest = Math.max(extents[right], extents[up]);
    const [width, height] = [right, up].map((axis) =>
      Math.max(pixels.least, Math.round((pixels.most * extents[axis]) / longest)),
    );
    // A plane of faces would show now the cells on one side of it, and now those on the other.
    const at = middle[normal];
    const point = Array(3).fill(at + 1e-6 * extents[normal] * (at < max[normal] ? 1 : -1));
    const cells = Int32Array.from({ length: width * height }, (_, pixel) => {
      point[right] = min[right] + (((pixel % width) + 0.5) * extents[right]) / width;
      point[up] = min[up] + ((Math.floor(pixel / width) + 0.5) * extents[up]) / height;
      return mesh.locate(point);
    });
    const frame = {
      axes: [axisNames[right], axisNames[up]],
      min: [min[right], min[up]],
      max: [max[right], max[up]],
      shape: [width, height],
    } as const;
    const place = ` at ${axisNames[normal]} = ${Number(at.toPrecision(7))} m`;
    return { place: mesh.dimension === 2 ? "" : place, frame, cells };
  });
}

/** What lies outside the mesh is drawn as solid. */
export function drawLayer({ place, frame, cells }: Slice, layer: Layer): Picture {
  return {
    type: "picture",
    ...layer,
    ...frame,
    title: layer.title + place,
    values: Float64Array.from(cells, (cell) => (cell < 0 ? Number.NaN : layer.values[cell])),
    solid: Uint8Array.from(cells, (cell) => (cell < 0 ? 1 : 0)),
  };
}

/** Layers of one quantity along a 1D mesh, each as a curve with its title. */
export function plotLayers(mesh: Mesh, title: string, layers: readonly Layer[]): Plot {
  const { centroids } = mesh.cellGeometry;
  const cells = [...mesh.cellTypes.keys()].sort((a, b) => centroids[3 * a] - centroids[3 * b]);
  const x = cells.map((cell) => centroids[3 * cell]);
  const curves = layers.map(({ title: label, values }) => {
    return { label, x, y: cells.map((cell) => values[cell]) };
  });
  const [{ quantity }] = layers;
  return { type: "plot", title, x: { label: "x", unit: "m" }, y: quantity, curves };
}
