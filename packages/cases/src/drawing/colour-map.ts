import { rgb } from "d3-color";
import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import type { Range } from "./scale.ts";

export type Colour = readonly [red: number, green: number, blue: number, alpha: number];

/** Colours at equal steps from the low end of a range to its high end. */
export function colourMap([low, high]: Range, isSigned: boolean, count: number): Colour[] {
  // A range to one side of zero would use only a sliver of the diverging colours.
  const diverges = isSigned && low <= 0 && high >= 0;
  const colourAt = (share: number): string =>
    diverges ? diverging(low + share * (high - low), low, high) : interpolateViridis(share);
  return Array.from({ length: count }, (_, index) => {
    const { r, g, b } = rgb(colourAt(index / (count - 1)));
    return [r, g, b, 255];
  });
}

/**
 * Blue below zero, white at it and red above. The shorter side gains colour up to three times as
 * fast, so that a weak backflow shows while rounding noise does not.
 */
function diverging(value: number, low: number, high: number): string {
  const [own, other] = value < 0 ? [-low, high] : [high, -low];
  return interpolateRdBu(0.5 - (0.43 * value) / Math.max(own, other / 3));
}
