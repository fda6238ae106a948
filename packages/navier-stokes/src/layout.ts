/**
 * The solver's own arrays are padded with ghosts, so that no stencil asks where it is. A cell, its
 * low faces and its low edges share one index, and the components of a vector lie `pitch` apart.
 */
import { type KernelArray, portable } from "@tenel/device";

/** Ghosts before the first cell of an axis, and after its last face. */
export const halo = 2;

export interface Layout {
  shape: number[];
  /** Along y and z. */
  strides: number[];
  /** The index of the first cell. */
  origin: number;
  pitch: number;
  min: number[];
  spacing: number;
}

/** A cell, with its low faces and edges, in a kernel. */
export interface Place {
  readonly axes: readonly number[];
  readonly index: readonly number[];
  /** Into a padded array, and the step to the next cell along each axis. */
  readonly at: number;
  readonly steps: readonly number[];
  /** Into a padded vector: the low face along an axis. */
  face(axis: number): number;
  /** Of that face, in m. */
  position(axis: number): number[];
  /** Into an array without ghosts, of so many elements along each axis. */
  plain(extents: readonly number[]): number;
  isWithin(extents: readonly number[]): boolean;
}

export const placeAt = (index: number[], layout: Layout): Place => {
  const axes = layout.shape.map((_, axis) => axis);
  const steps = [1, layout.strides[0], layout.strides[1]];
  const at = axes.reduce((sum, axis) => sum + index[axis] * steps[axis], layout.origin);
  const coordinate = (axis: number, normal: number): number =>
    layout.min[axis] + (index[axis] + (axis === normal ? 0 : 0.5)) * layout.spacing;
  return {
    axes,
    index,
    at,
    steps,
    face: (axis) => at + axis * layout.pitch,
    position: (normal) =>
      [0, 1, 2].map((axis) => (axis < axes.length ? coordinate(axis, normal) : 0)),
    plain: (extents) => index[0] + extents[0] * (index[1] + extents[1] * index[2]),
    isWithin: (extents) => axes.reduce((all, axis) => all && index[axis] < extents[axis], true),
  };
};

/** Faces are one more than cells along their normal. */
export const facesOf = (shape: readonly number[], normal: number): number[] =>
  shape.map((cells, axis) => (axis === normal ? cells + 1 : cells));

/** A density or a viscosity: a padded array of cells if it varies, and else a number. */
export interface Coefficient {
  cells: KernelArray | undefined;
  constant: number;
}

export const inCell = ({ cells, constant }: Coefficient, at: number): number =>
  cells ? cells[at] : constant;

/** The mean of the cells on both sides of a face. */
export const onFace = ({ cells, constant }: Coefficient, place: Place, axis: number): number =>
  cells ? 0.5 * (cells[place.at] + cells[place.at - place.steps[axis]]) : constant;

/** Makes a kernel over (i, j, k) of one that takes a `Place`. */
export function atPlaces<Args extends { layout: Layout }>(
  body: (place: Place, args: Args) => void,
): (i: number, j: number, k: number, args: Args) => void {
  return portable(
    { body, placeAt },
    ({ body, placeAt }) =>
      (i: number, j: number, k: number, args: Args) =>
        body(placeAt([i, j, k], args.layout), args),
  );
}
