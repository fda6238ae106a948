import type { Picture } from "@tenel/cases";
import { colourMap } from "./colour-map.ts";
import {
  type Box,
  bottomAxis,
  bottomMargin,
  outline,
  renderFigure,
  sideAxis,
  spanWidths,
} from "./frame.ts";
import { html, type Markup } from "./html.ts";
import { type Colour, pngUrl } from "./png.ts";
import { isDrawable, linearScale, rangeOf, type Scale } from "./scale.ts";

/** A palette holds the levels of the colour bar, then these two. */
const levels = 254;
const [solidIndex, emptyIndex] = [levels, levels + 1];
const solidColour: Colour = [128, 132, 138, 255];
const emptyColour: Colour = [255, 255, 255, 0];

// In pixels. The margins are the same for all pictures, so that those of one plane line up.
const margin = { left: 68, right: 112, top: 10 };
const bar = { gap: 16, width: 14, leastHeight: 170 };
const sides = { least: 36, tallest: 420 };

/** A field to scale, with its axes and its colour bar. */
export function renderPicture(picture: Picture): Markup {
  const { title, min, max, axes, solid } = picture;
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

  const values = Float64Array.from(picture.values, (value, i) => (solid?.[i] ? NaN : value));
  const range = rangeOf([picture.range ?? values]);
  const quantity = linearScale(picture.quantity, range, Math.round(barHeight / 45));
  const [x, y] = [width / 90, height / 55].map((count, axis) =>
    linearScale({ label: axes[axis], unit: "m" }, [min[axis], max[axis]], Math.ceil(count)),
  );
  const palette = [...colourMap(range, picture.signed ?? false, levels), solidColour, emptyColour];
  const pixels = paint(picture, quantity);
  const barPixels = Uint8Array.from({ length: levels }, (_, row) => levels - 1 - row);
  const remarks = [
    picture.caption,
    pixels.includes(emptyIndex) && "Blank areas have no finite value.",
    Math.min(trueWidth, trueWidth / aspect) < sides.least && "The short side is stretched.",
  ];
  return renderFigure({
    title,
    span,
    height: Math.max(box.top + height + bottomMargin, barHeight + 2 * margin.top),
    drawing: html`${image(box, pngUrl(picture.shape[0], pixels, palette))}
${bottomAxis(box, x)}${sideAxis(box, y, "left")}
${image(barBox, pngUrl(1, barPixels, palette))}${sideAxis(barBox, quantity, "right")}`,
    caption: remarks.filter(Boolean).join(" "),
  });
}

/** The palette index of each pixel, from the top row down. */
function paint({ shape: [width, height], values, solid }: Picture, quantity: Scale): Uint8Array {
  return Uint8Array.from({ length: width * height }, (_, pixel) => {
    const index = (height - 1 - Math.floor(pixel / width)) * width + (pixel % width);
    if (solid?.[index]) return solidIndex;
    if (!isDrawable(values[index])) return emptyIndex;
    return Math.round((levels - 1) * Math.max(0, Math.min(1, quantity.share(values[index]))));
  });
}

function image(box: Box, url: string): Markup {
  return html`<image x="${box.left}" y="${box.top}" width="${box.width}" height="${box.height}"
preserveAspectRatio="none" href="${url}"/>${outline(box)}`;
}
