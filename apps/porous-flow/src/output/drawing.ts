import type { Axis, Picture, Plot } from "@tenel/cases";
import { axisNames, type Mesh } from "@tenel/unstructured-mesh";
import type { Domain } from "../domain/domain.ts";
import { paintCells } from "./raster.ts";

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
  /** 1 outside the mesh, and on the borders between materials. */
  readonly solid: Uint8Array;
}

/** Along the longer side, and along the shorter at least, so that thin layers show. */
const pixels = { most: 400, least: 96 };
/** Borders that take more than this share of a picture would hide the field, and are left out. */
const mostBorders = 0.1;
/** The horizontal and the vertical axis of each slice. */
const planes = [
  [0, 2],
  [1, 2],
  [0, 1],
];

/** The whole of a 2D mesh, or three slices of a 3D one through a point, by default its middle. */
export function slicesOf({ mesh, cellMaterials }: Domain, through?: readonly number[]): Slice[] {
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
    const shift = 1e-6 * extents[normal] * (middle[normal] < max[normal] ? 1 : -1);
    const at = middle[normal] + shift;
    const cells = paintCells(mesh, { axes: [right, up], at, shape: [width, height] });
    const frame = {
      axes: [axisNames[right], axisNames[up]],
      min: [min[right], min[up]],
      max: [max[right], max[up]],
      shape: [width, height],
    } as const;
    const digits = Math.max(0, 4 - Math.floor(Math.log10(extents[normal] || 1)));
    const place = ` at ${axisNames[normal]} = ${Number(middle[normal].toFixed(digits))} m`;
    const materials = cells.map((cell) => cellMaterials[cell] ?? -1);
    return {
      place: mesh.dimension === 2 ? "" : place,
      frame,
      cells,
      solid: maskOf(materials, width),
    };
  });
}

/** From the material of each pixel, which is -1 outside the mesh. */
function maskOf(materials: Int32Array, width: number): Uint8Array {
  const borders = new Uint8Array(materials.length);
  for (let pixel = 0; pixel < materials.length; pixel++) {
    for (const other of [pixel % width > 0 ? pixel - 1 : pixel, pixel - width]) {
      const isBorder = materials[pixel] !== materials[other];
      if (isBorder && materials[pixel] >= 0 && materials[other] >= 0)
        borders[pixel] = borders[other] = 1;
    }
  }
  const areDrawn = borders.filter(Boolean).length < mostBorders * borders.length;
  return borders.map((border, pixel) => (materials[pixel] < 0 ? 1 : Number(areDrawn) * border));
}

export function drawLayer({ place, frame, cells, solid }: Slice, layer: Layer): Picture {
  return {
    type: "picture",
    ...layer,
    ...frame,
    title: layer.title + place,
    values: new Float64Array(cells).map((cell) => (cell < 0 ? Number.NaN : layer.values[cell])),
    solid,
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
