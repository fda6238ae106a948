import type { SliceChoice } from "../protocol.ts";

/** A layer of sites. */
export interface Plane {
  /** The horizontal and the vertical axis. */
  readonly axes: readonly [number, number];
  readonly normal: number;
  /** Which layer along the normal. */
  readonly layer: number;
}

export function planeOf(
  shape: readonly number[],
  choice: Pick<SliceChoice, "normal" | "share">,
): Plane {
  if (shape.length === 2) return { axes: [0, 1], normal: 2, layer: 0 };
  const { normal, share } = choice;
  const axes = [normal === 0 ? 1 : 0, normal === 2 ? 1 : 2] as const;
  return { axes, normal, layer: indexAt(share, shape[normal]) };
}

/** Which of so many equal parts holds a share from 0 to 1. */
export function indexAt(share: number, count: number): number {
  return Math.max(0, Math.min(count - 1, Math.floor(share * count)));
}
