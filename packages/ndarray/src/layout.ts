export interface LayoutOptions {
  /** The axes from the fastest in memory to the slowest; by default 0, 1, 2, …, as on a grid. */
  readonly order?: readonly number[];
  /** The extra layers of elements on both sides of every axis, or of each. */
  readonly halo?: number | readonly number[];
}

/** Along one axis: all of it (`undefined`), one index, which drops the axis, or a range. */
export type Selection = undefined | number | readonly [begin: number, end: number, step?: number];

export interface Axis {
  readonly extent: number;
  readonly stride: number;
  readonly halo: number;
  /** The elements that exist before index 0 and after the last: a halo, or the rest of a parent. */
  readonly before: number;
  readonly after: number;
}

/** Element (i, j, …) lies at `offset + i · axes[0].stride + j · axes[1].stride + …`. */
export interface Layout {
  readonly offset: number;
  readonly axes: readonly Axis[];
}

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

/** A layout without gaps, and the number of elements that it takes. */
export function denseLayout(
  shape: readonly number[],
  { order = shape.map((_, axis) => axis), halo = 0 }: LayoutOptions,
): Layout & { length: number } {
  if (!shape.every(isCount)) {
    throw new RangeError(`a shape is a list of whole numbers from 0 up, not [${shape}]`);
  }
  requirePermutation(order, shape.length);
  const halos = typeof halo === "number" ? shape.map(() => halo) : halo;
  if (halos.length !== shape.length || !halos.every(isCount)) {
    throw new RangeError(
      `a halo is a whole number from 0 up, or one for each of ${shape.length} axes, not ${halo}`,
    );
  }
  const axes = new Array<Axis>(shape.length);
  let length = 1;
  let offset = 0;
  for (const axis of order) {
    const width = halos[axis];
    axes[axis] = { extent: shape[axis], stride: length, halo: width, before: width, after: width };
    offset += width * length;
    length *= shape[axis] + 2 * width;
  }
  return { offset, axes, length };
}

export function requirePermutation(order: readonly number[], rank: number): void {
  const isValid = order.length === rank && order.every((_, axis) => order.includes(axis));
  if (isValid) return;
  throw new RangeError(`[${order}] must name each of the ${rank} axes once, counting from 0`);
}

export function sliceLayout(layout: Layout, selections: readonly Selection[]): Layout {
  if (selections.length > layout.axes.length) {
    throw new RangeError(`cannot slice ${selections.length} axes of ${layout.axes.length}`);
  }
  let { offset } = layout;
  const axes = layout.axes.flatMap((axis, at): Axis[] => {
    const selection = selections[at];
    if (selection === undefined) return [axis];
    const isIndex = typeof selection === "number";
    const [begin, end, step = 1] = isIndex ? [selection, selection + 1] : selection;
    if (![begin, end, step - 1].every(isCount) || begin > end || end > axis.extent) {
      throw new RangeError(
        `${JSON.stringify(selection)} is not an index, or a rising range with a step from 1 up, ` +
          `within the ${axis.extent} elements of axis ${at}`,
      );
    }
    offset += begin * axis.stride;
    if (isIndex) return [];
    const extent = Math.ceil((end - begin) / step);
    const last = begin + (extent - 1) * step;
    const before = Math.floor((axis.before + begin) / step);
    const after = Math.floor((axis.extent - 1 - last + axis.after) / step);
    return [{ extent, stride: axis.stride * step, halo: 0, before, after }];
  });
  return { offset, axes };
}

/** The layout in which the halo counts as ordinary elements. */
export function includeHalo({ offset, axes }: Layout): Layout {
  return {
    offset: axes.reduce((first, { halo, stride }) => first - halo * stride, offset),
    axes: axes.map(({ extent, stride, halo, before, after }) => ({
      extent: extent + 2 * halo,
      stride,
      halo: 0,
      before: before - halo,
      after: after - halo,
    })),
  };
}
