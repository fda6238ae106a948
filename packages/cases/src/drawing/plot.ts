import type { Curve, Plot } from "../report-content.ts";
import {
  type Box,
  bottomAxis,
  bottomMargin,
  outline,
  sideAxis,
  sideMargin,
  xOf,
  yOf,
} from "./frame.ts";
import { html, type Markup } from "./html.ts";
import { isDrawable, linearScale, type Range, rangeOf, roundOut, type Scale } from "./scale.ts";

/** From Okabe and Ito (2008): they stay apart for colour-blind readers. */
const colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

export interface DrawnPlot {
  /** The content of an SVG element of the size that was asked for. */
  readonly drawing: Markup;
  readonly legend: Markup;
  /** Where a point lies in the drawing, in pixels. */
  place(x: number, y: number): [number, number];
}

/** The colour of the curve with this index. */
export function curveColour(index: number): string {
  return colours[index % colours.length];
}

/** Curves over shared axes, in so many pixels. A profile is rounded out along x, and not y. */
export function drawPlot(plot: Plot, size: readonly number[], isProfile = false): DrawnPlot {
  const { curves } = plot;
  let [xRange, yRange] = (["x", "y"] as const).map((axis) => rangeOf(curves.map((c) => c[axis])));
  let y = linearScale(plot.y, isProfile ? yRange : roundOut(yRange, 5), 5);
  const left = Math.max(64, sideMargin(y));
  const width = size[0] - left - 18;
  const box: Box = { left, top: 10, width, height: size[1] - 10 - bottomMargin };
  if (plot.toScale) {
    [xRange, yRange] = equalScales(xRange, yRange, box);
    y = linearScale(plot.y, yRange, 5);
  }
  const xScale = (count: number): Scale =>
    linearScale(plot.x, isProfile ? roundOut(xRange, count) : xRange, count);
  const x =
    [6, 4, 3]
      .map(xScale)
      .find(({ ticks, labelWidth }) => ticks.length * (labelWidth + 18) < width) ?? xScale(2);

  const grid = [
    x.ticks.map(({ value }) => html`M${xOf(box, x, value)} ${box.top}v${box.height}`),
    y.ticks.map(({ value }) => html`M${box.left} ${yOf(box, y, value)}h${box.width}`),
  ];
  const lines = curves.map((curve, i) => {
    const { dashed } = curve;
    const solid = trace(curve, box, x, y, (k) => !dashed?.[k]);
    const dashes =
      dashed && trace(curve, box, x, y, (k) => dashed[k - 1] || dashed[k] || dashed[k + 1]);
    return html`<path class="curve" stroke="${curveColour(i)}" d="${solid}"/>${
      dashes &&
      html`<path class="curve" stroke="${curveColour(i)}" stroke-dasharray="3 5" d="${dashes}"/>`
    }`;
  });
  const keys = curves.map(
    ({ label }, i) => html`<li><i style="background: ${curveColour(i)}"></i>${label}</li>`,
  );
  return {
    drawing: html`<path class="grid" d="${grid}"/>${outline(box)}${lines}
${bottomAxis(box, x)}${sideAxis(box, y, "left")}`,
    legend: html`<ul class="legend">${keys}</ul>`,
    place: (across, up) => [xOf(box, x, across), yOf(box, y, up)],
  };
}

/** Widens two ranges about their middles, so that they fill the box at one scale, with a margin. */
function equalScales(x: Range, y: Range, { width, height }: Box): Range[] {
  const perPixel = 1.1 * Math.max((x[1] - x[0]) / width, (y[1] - y[0]) / height);
  const widen = ([low, high]: Range, pixels: number): Range => [
    (low + high - perPixel * pixels) / 2,
    (low + high + perPixel * pixels) / 2,
  ];
  return [widen(x, width), widen(y, height)];
}

/** Path data. Each stretch starts with a line of no length, so that a lone point is a dot. */
function trace(
  curve: Curve,
  box: Box,
  x: Scale,
  y: Scale,
  includes: (i: number) => boolean,
): Markup[] {
  const isShown = (i: number): boolean =>
    includes(i) && isDrawable(curve.x[i]) && isDrawable(curve.y[i]);
  return Array.from(curve.x, (_, i) => {
    if (!isShown(i)) return html``;
    const point = html`${xOf(box, x, curve.x[i])} ${yOf(box, y, curve.y[i])}`;
    return i > 0 && isShown(i - 1) ? html`L${point}` : html`M${point}h0`;
  });
}
