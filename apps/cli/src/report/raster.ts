import {
  type Axis,
  type Box,
  type Colour,
  colourMap,
  html,
  isDrawable,
  linearScale,
  type Markup,
  outline,
  type Picture,
  type Range,
  type Scale,
  sideAxis,
} from "@tenel/cases";
import { pngUrl } from "./png.ts";

/** A palette holds the levels of the colour bar, and then the empty colour. */
const levels = 255;
const emptyColour: Colour = [255, 255, 255, 0];

export interface Colouring {
  readonly bar: Markup;
  draw(box: Box, shape: Picture["shape"], values: Float64Array): Markup;
}

/** The colours of a range, with their bar in a box. */
export function colouring(quantity: Axis, range: Range, isSigned: boolean, bar: Box): Colouring {
  const scale = linearScale(quantity, range, Math.round(bar.height / 45));
  const palette = [...colourMap(range, isSigned, levels), emptyColour];
  const barPixels = Uint8Array.from({ length: levels }, (_, row) => levels - 1 - row);
  return {
    bar: html`${image(bar, pngUrl(1, barPixels, palette))}${outline(bar)}${sideAxis(bar, scale, "right")}`,
    draw: (box, shape, values) =>
      image(box, pngUrl(shape[0], paint(shape, values, scale), palette)),
  };
}

/** The palette index of each pixel, from the top row down. */
function paint([width, height]: Picture["shape"], values: Float64Array, scale: Scale): Uint8Array {
  return Uint8Array.from({ length: width * height }, (_, pixel) => {
    const value = values[(height - 1 - Math.floor(pixel / width)) * width + (pixel % width)];
    if (!isDrawable(value)) return levels;
    return Math.round((levels - 1) * Math.max(0, Math.min(1, scale.share(value))));
  });
}

/**
 * One rectangle for each stretch of solid in a row. Unlike the image, which a browser smooths, it
 * stays sharp.
 */
export function drawSolids(
  { shape: [width, height], solid }: Pick<Picture, "shape" | "solid">,
  box: Box,
): Markup {
  const stretches: Markup[] = [];
  for (let row = 0; solid && row < height; row++) {
    for (let start = 0, end = 0; start < width; start = ++end) {
      while (end < width && solid[row * width + end]) end++;
      if (end > start) stretches.push(html`M${start} ${height - 1 - row}H${end}v1H${start}z`);
    }
  }
  return html`<svg x="${box.left}" y="${box.top}" width="${box.width}" height="${box.height}"
viewBox="0 0 ${width} ${height}" preserveAspectRatio="none"><path class="solid" d="${stretches}"/></svg>`;
}

/** The values, with each solid pixel given a fluid neighbour's, so that smoothing leaves no rim. */
export function fluidValues({
  shape: [width],
  values,
  solid,
}: Pick<Picture, "shape" | "values" | "solid">): Float64Array {
  return Float64Array.from(values, (value, i) => {
    if (!solid?.[i]) return value;
    const inRow = [i - 1, i + 1].filter((j) => Math.floor(j / width) === Math.floor(i / width));
    const fluid = [...inRow, i - width, i + width].find((j) => solid[j] === 0);
    return fluid === undefined ? NaN : values[fluid];
  });
}

function image(box: Box, url: string): Markup {
  return html`<image x="${box.left}" y="${box.top}" width="${box.width}" height="${box.height}"
preserveAspectRatio="none" href="${url}"/>`;
}
