import type { Axis, Curve, Picture, Plot } from "@tenel/cases";
import { axisNames } from "@tenel/unstructured-mesh";
import type { Domain } from "../domain/domain.ts";
import { wholeBounds } from "../domain/places.ts";
import { type Picker, pickerOf } from "../domain/whole-cells.ts";
import { paintCells } from "./raster.ts";

/** Cell values of one quantity. */
export interface Layer {
  readonly title: string;
  readonly quantity: Axis;
  readonly values: ArrayLike<number>;
}

/** A plane of pixels. */
export interface Slice {
  /** Such as " at z = 2 m"; empty for a 2D mesh. */
  readonly place: string;
  readonly frame: Pick<Picture, "axes" | "min" | "max" | "shape">;
  /** Gives each pixel the value of the cell that holds it, or NaN. */
  readonly pick: Picker;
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
export async function slicesOf(
  { ranks, mesh, cellMaterials }: Domain,
  through?: readonly number[],
): Promise<Slice[]> {
  const { min, max } = wholeBounds(mesh);
  const extents = min.map((low, axis) => max[axis] - low);
  const middle = through ?? min.map((low, axis) => low + extents[axis] / 2);
  const slices: Slice[] = [];
  for (const [right, up] of mesh.dimension === 2 ? planes.slice(2) : planes) {
    const normal = 3 - right - up;
    const longest = Math.max(extents[right], extents[up]);
    const [width, height] = [right, up].map((axis) =>
      Math.max(pixels.least, Math.round((pixels.most * extents[axis]) / longest)),
    );
    // A plane of faces would show now the cells on one side of it, and now those on the other.
    const shift = 1e-6 * extents[normal] * (middle[normal] < max[normal] ? 1 : -1);
    const at = middle[normal] + shift;
    const cells = paintCells(mesh, { axes: [right, up], at, shape: [width, height] });
    await ranks.communicator.allReduce(cells, "max");
    const pick = pickerOf(ranks, mesh, cells);
    const frame = {
      axes: [axisNames[right], axisNames[up]],
      min: [min[right], min[up]],
      max: [max[right], max[up]],
      shape: [width, height],
    } as const;
    const digits = Math.max(0, 4 - Math.floor(Math.log10(extents[normal] || 1)));
    const place = ` at ${axisNames[normal]} = ${Number(middle[normal].toFixed(digits))} m`;
    const materials = Int32Array.from(await pick(cellMaterials), (index) =>
      index >= 0 ? index : -1,
    );
    slices.push({
      place: mesh.dimension === 2 ? "" : place,
      frame,
      pick,
      solid: maskOf(materials, width),
    });
  }
  return slices;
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

export async function drawLayer(
  { place, frame, pick, solid }: Slice,
  layer: Layer,
): Promise<Picture> {
  return {
    type: "picture",
    ...layer,
    ...frame,
    title: layer.title + place,
    values: await pick(layer.values),
    solid,
  };
}

/** Layers of one quantity along a 1D mesh, each as a curve with its title. */
export async function plotLayers(
  { ranks, mesh }: Domain,
  title: string,
  layers: readonly Layer[],
): Promise<Plot> {
  const pick = pickerOf(ranks, mesh);
  const centres = await pick(mesh.cellGeometry.centroids.filter((_, at) => at % 3 === 0));
  const cells = [...centres.keys()].sort((a, b) => centres[a] - centres[b]);
  const x = cells.map((cell) => centres[cell]);
  const curves: Curve[] = [];
  for (const { title: label, values } of layers) {
    const whole = await pick(values);
    curves.push({ label, x, y: cells.map((cell) => whole[cell]) });
  }
  const [{ quantity }] = layers;
  return { type: "plot", title, x: { label: "x", unit: "m" }, y: quantity, curves };
}
