import { type Argument, int, type KernelArray, portable } from "@tenel/device";
import { flagBits } from "./flags.ts";
import { type Box, stridesOf } from "./streaming.ts";

/** What a kernel needs to find the fluid neighbours of a site. */
export interface Neighbourhood {
  readonly flags: KernelArray;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly periodic: readonly boolean[];
  readonly spacing: number;
}

export function neighbourhoodOf(
  grid: Box & { readonly spacing: number },
  periodic: readonly boolean[],
  flags: Argument<KernelArray>,
): Argument<Neighbourhood> {
  const { shape, spacing } = grid;
  return { flags, periodic, spacing, shape: shape.map(int), strides: stridesOf(grid).map(int) };
}

/** ∂/∂x along an axis at a fluid site: central, or one-sided beside a body or a side. */
export const derivative = portable(
  { flagBits },
  ({ flagBits }) =>
    (values: KernelArray, i: number, axis: number, around: Neighbourhood): number => {
      const { flags, shape, strides, periodic, spacing } = around;
      const stride = strides[axis];
      const at = Math.floor(i / stride) % shape[axis];
      let [difference, span] = [0, 0];
      for (const way of [-1, 1]) {
        const wraps = at + way < 0 || at + way >= shape[axis];
        const other = i + way * stride * (wraps ? 1 - shape[axis] : 1);
        if ((wraps && !periodic[axis]) || flags[other] & flagBits.solid) continue;
        difference += way * (values[other] - values[i]);
        span++;
      }
      return difference / (Math.max(span, 1) * spacing);
    },
);
