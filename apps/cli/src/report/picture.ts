import {
  type Box,
  bottomAxis,
  bottomMargin,
  type Colour,
  colourMap,
  html,
  isDrawable,
  linearScale,
  type Markup,
  outline,
  type Picture,
  rangeOf,
  type Scale,
  sideAxis,
} from "@tenel/cases";
import { renderFigure, spanWidths } from "./figure.ts";
import { pngUrl } from "./png.ts";

/** A palette holds the levels of the colour bar, and then the empty colour. */
const levels = 255;
const emptyColour: Colour = [255, 255, 255, 0];

// In pixels. The margins are the same for all pictures, so that those of one plane line up.
const margin = { left: 68, right: 112, top: 10 };
const bar = { gap: 16, width: 14, leastHeight: 170 };
const sides = { least: 36, tallest: 420 };

/** A field to scale, with its axes and its colour bar. */
export function renderPicture(picture: Picture): Markup {
  const { title, min, max, axes, lengthUnit: unit = "m" } = picture;
  const aspect = (max[0] - min[0]) / (max[1] - min[1]);
  const span = aspect > 1.5 ? "full" : "half";
  const room = spanWidths[span] - margin.left - margin.right;
  const trueWidth = Math.min(room, sides.tallest * aspect);
  const [width, height] = [trueWidth, trueWidth / aspect].map((s) => Math.max(sides.least, s));
  const barHeight = Math.max(height, bar.leastHeight);
  const left = margin.left + (room - width) / 2;
  const box: Box = { left, top: margin.top + (barHeight - height) / 2, width, height };
  const barLeft = left + width + bar.gap;
  const barBox: Box = { left: barLeft, top: margin.top, width: bar.width, height: barHeight };

  const values = fluidValues(picture);
  const range = rangeOf([picture.range ?? values]);
  const quantity = linearScale(picture.quantity, range, Math.round(barHeight / 45));
  const [x, y] = [width / 90, height / 55].map((count, axis) =>
    linearScale({ label: axes[axis], unit }, [min[axis], max[axis]], Math.ceil(count)),
  );
  const palette = [...colourMap(range, picture.signed ?? false, levels), emptyColour];
  const pixels = paint(picture.shape, values, quantity);
  const barPixels = Uint8Array.from({ length: levels }, (_, row) => levels - 1 - row);
  const remarks = [
    picture.caption,
    hasBlanks(picture) && "Blank areas have no finite value.",
    Math.min(trueWidth, trueWidth / aspect) < sides.least && "The short side is stretched.",
  ];
  return renderFigure({
    title,
    span,
    height: Math.max(box.top + height + bottomMargin, barHeight + 2 * margin.top),
    drawing: html`${image(box, pngUrl(picture.shape[0], pixels, palette))}
${drawSolids(picture, box)}${outline(box)}${bottomAxis(box, x)}${sideAxis(box, y, "left")}
${image(barBox, pngUrl(1, barPixels, palette))}${outline(barBox)}${sideAxis(barBox, quantity, "right")}`,
    caption: remarks.filter(Boolean).join(" "),
  });
}

function hasBlanks({ values, solid }: Picture): boolean {
  return Array.from(values).some((value, i) => !isDrawable(value) && !solid?.[i]);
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
function drawSolids({ shape: [width, height], solid }: Picture, box: Box): Markup {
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
function fluidValues({ shape: [width], values, solid }: Picture): Float64Array {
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
