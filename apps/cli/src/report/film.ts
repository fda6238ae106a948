import {
  type Box,
  bottomAxis,
  bottomMargin,
  curveColour,
  type Film,
  type FilmFrame,
  html,
  isDrawable,
  linearScale,
  type Markup,
  outline,
  rangeOf,
  type Scale,
  sideAxis,
} from "@tenel/cases";
import { renderFigure, spanWidths } from "./figure.ts";
import { colouring, drawSolids, fluidValues } from "./raster.ts";

// In pixels.
const margin = { left: 68, right: 112 };
const gap = { across: 14, label: 24, ticks: 12 };
/** From one column to the next, so that the titles of narrow frames stay apart. */
const leastPitch = 100;
const bar = { gap: 16, width: 14, least: 170, most: 300 };
const frameHeight = { least: 36, most: 320 };
const tallest = 820;

/** Frames in rows, to scale. The outer ones carry the axes. */
export function renderFilm(film: Film): Markup {
  const { title, min, max, shape, solid, frames, lengthUnit: unit = "m" } = film;
  const aspect = (max[0] - min[0]) / (max[1] - min[1]);
  const { columns, width, height, pitch, total, left } = layOut(frames.length, aspect);
  const barBox: Box = {
    left: left + (columns - 1) * pitch + width + bar.gap,
    top: gap.label,
    width: bar.width,
    height: Math.max(bar.least, Math.min(bar.most, total - gap.label)),
  };
  const values = frames.map(({ values }) => fluidValues({ shape, solid, values }));
  const range = rangeOf(film.range ? [film.range] : values);
  const colours = colouring(film.quantity, range, film.signed ?? false, barBox);
  const [x, y] = [width / 90, height / 55].map((count, axis) =>
    linearScale({ label: film.axes[axis], unit }, [min[axis], max[axis]], Math.ceil(count)),
  );
  const drawn = frames.map((frame, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const top = gap.label + row * (height + gap.label);
    const box: Box = { left: left + column * pitch, top, width, height };
    const isLastRow = top + height > total - 1;
    const below = column < columns - 1 ? clearOfNext(x, width, pitch) : x;
    return html`<text class="title" x="${box.left}" y="${top - 6}">${frame.label}</text>
${colours.draw(box, shape, values[index])}${drawSolids(film, box)}${drawOutlines(film, frame, box)}
${outline(box)}${isLastRow && bottomAxis(box, below)}${column === 0 && sideAxis(box, y, "left")}`;
  });
  const keys = (frames[0]?.outlines ?? []).map(
    ({ label }, i) => html`<li><i style="background: ${curveColour(i)}"></i>${label}</li>`,
  );
  const isStretched = Math.abs(width / height / aspect - 1) > 1e-6;
  return renderFigure({
    title,
    span: "full",
    height: Math.max(total + bottomMargin, barBox.top + barBox.height + 10),
    drawing: html`${drawn}${colours.bar}`,
    legend: keys.length > 0 ? html`<ul class="legend">${keys}</ul>` : undefined,
    caption: [film.caption, isStretched && "The short side is stretched."]
      .filter(Boolean)
      .join(" "),
  });
}

/** The fewest columns, and so the largest frames, with which the film is not too tall. */
function layOut(count: number, aspect: number) {
  const room = spanWidths.full - margin.left - margin.right + gap.across;
  const layouts = [1, 2, 3, 4, 6].map((columns) => {
    const trueWidth = Math.min(room / columns - gap.across, frameHeight.most * aspect);
    const [width, height] = [trueWidth, trueWidth / aspect].map((side) =>
      Math.max(frameHeight.least, side),
    );
    const total = Math.ceil(count / columns) * (height + gap.label);
    const pitch = Math.max(width + gap.across, leastPitch);
    const left = margin.left + (room - gap.across - (columns - 1) * pitch - width) / 2;
    return { columns, width, height, pitch, total, left };
  });
  return layouts.find(({ total }) => total <= tallest) ?? layouts[layouts.length - 1];
}

/** Without the ticks whose labels would touch the first of the next frame. */
function clearOfNext(scale: Scale, width: number, pitch: number): Scale {
  const { ticks, share, labelWidth } = scale;
  const reach = (value: number): number => width * (share(value) - share(ticks[0].value));
  const room = pitch - labelWidth - gap.ticks;
  return { ...scale, ticks: ticks.filter(({ value }) => reach(value) <= room) };
}

/** Each line lies on a white one, so that it shows on any colour. */
function drawOutlines({ min, max }: Film, { outlines = [] }: FilmFrame, box: Box): Markup {
  const paths = outlines.map(({ x, y }) => {
    const isShown = (i: number): boolean => isDrawable(x[i]) && isDrawable(y[i]);
    return Array.from(x, (_, i) => {
      const across = box.left + (box.width * (x[i] - min[0])) / (max[0] - min[0]);
      const down = box.top + (box.height * (max[1] - y[i])) / (max[1] - min[1]);
      return isShown(i) && html`${isShown(i - 1) ? "L" : "M"}${across} ${down}`;
    });
  });
  return html`<path class="halo" d="${paths}"/>${paths.map(
    (path, i) => html`<path class="curve" stroke="${curveColour(i)}" d="${path}"/>`,
  )}`;
}
