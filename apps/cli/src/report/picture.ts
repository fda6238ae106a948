import {
  type Box,
  bottomAxis,
  bottomMargin,
  html,
  isDrawable,
  linearScale,
  type Markup,
  outline,
  type Picture,
  rangeOf,
  sideAxis,
} from "@tenel/cases";
import { renderFigure, spanWidths } from "./figure.ts";
import { colouring, drawSolids, fluidValues } from "./raster.ts";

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
  const colours = colouring(picture.quantity, range, picture.signed ?? false, barBox);
  const [x, y] = [width / 90, height / 55].map((count, axis) =>
    linearScale({ label: axes[axis], unit }, [min[axis], max[axis]], Math.ceil(count)),
  );
  const remarks = [
    picture.caption,
    hasBlanks(picture) && "Blank areas have no finite value.",
    Math.min(trueWidth, trueWidth / aspect) < sides.least && "The short side is stretched.",
  ];
  return renderFigure({
    title,
    span,
    height: Math.max(box.top + height + bottomMargin, barHeight + 2 * margin.top),
    drawing: html`${colours.draw(box, picture.shape, values)}
${drawSolids(picture, box)}${outline(box)}${bottomAxis(box, x)}${sideAxis(box, y, "left")}
${colours.bar}`,
    caption: remarks.filter(Boolean).join(" "),
  });
}

function hasBlanks({ values, solid }: Picture): boolean {
  return Array.from(values).some((value, i) => !isDrawable(value) && !solid?.[i]);
}
