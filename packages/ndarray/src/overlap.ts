/** Whether two layouts in one allocation, with offsets from the same element, share memory. */
import type { Layout } from "./layout.ts";

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** Whether each index names the same element in both. */
export function coincide(a: Layout, b: Layout): boolean {
  return (
    a.offset === b.offset &&
    a.axes.every(
      ({ extent, stride }, axis) =>
        extent === b.axes[axis].extent && (extent < 2 || stride === b.axes[axis].stride),
    )
  );
}

/** Whether any element lies in both. It is exact, so interleaved slices do not overlap. */
export function overlap(a: Layout, b: Layout): boolean {
  // Counted backwards from its last element, b's steps add to a's to bridge the gap between them.
  const steps = new Map<number, number>();
  for (const { extent, stride } of [...a.axes, ...b.axes]) {
    if (extent === 0) return false;
    if (extent > 1) steps.set(stride, (steps.get(stride) ?? 0) + extent - 1);
  }
  const last = b.axes.reduce((sum, { extent, stride }) => sum + (extent - 1) * stride, b.offset);
  return canBridge(
    last - a.offset,
    [...steps].sort(([first], [second]) => second - first),
  );
}

/** Whether a gap is a sum of the strides, each taken at most so many times; longest first. */
function canBridge(gap: number, steps: readonly [stride: number, most: number][]): boolean {
  if (steps.length === 0) return gap === 0;
  if (gap % steps.reduce((divisor, [stride]) => gcd(divisor, stride), 0) !== 0) return false;
  const [[stride, most], ...rest] = steps;
  const restSpan = rest.reduce((sum, [length, times]) => sum + length * times, 0);
  const fewest = Math.max(0, Math.ceil((gap - restSpan) / stride));
  for (let times = fewest; times <= most && times * stride <= gap; times++) {
    if (canBridge(gap - times * stride, rest)) return true;
  }
  return false;
}
