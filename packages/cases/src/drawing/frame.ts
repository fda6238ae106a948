import { html, type Markup } from "./html.ts";
import type { Scale } from "./scale.ts";

/** A rectangle in pixels, from the top left corner of a figure. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** What the ticks and the title of a horizontal axis take below a box, in pixels. */
export const bottomMargin = 44;

const tickLength = 5;

/** What the ticks and the title of a vertical axis take beside a box, in pixels. */
export function sideMargin({ labelWidth }: Scale): number {
  return labelWidth + 34;
}

export function xOf(box: Box, scale: Scale, value: number): number {
  return box.left + box.width * scale.share(value);
}

export function yOf(box: Box, scale: Scale, value: number): number {
  return box.top + box.height * (1 - scale.share(value));
}

export function outline({ left, top, width, height }: Box): Markup {
  return html`<rect class="axis" x="${left}" y="${top}" width="${width}" height="${height}"/>`;
}

export function bottomAxis(box: Box, scale: Scale): Markup {
  const base = box.top + box.height;
  const ticks = scale.ticks.map(({ value, label }) => {
    const x = xOf(box, scale, value);
    return html`<path class="axis" d="M${x} ${base}v${tickLength}"/>
<text x="${x}" y="${base + 19}" text-anchor="middle">${label}</text>`;
  });
  return html`${ticks}<text class="title" x="${box.left + box.width / 2}" y="${base + 39}"
text-anchor="middle">${scale.title}</text>`;
}

export function sideAxis(box: Box, scale: Scale, side: "left" | "right"): Markup {
  const [edge, outwards, anchor] =
    side === "left" ? [box.left, -1, "end"] : [box.left + box.width, 1, "start"];
  const ticks = scale.ticks.map(({ value, label }) => {
    const y = yOf(box, scale, value);
    return html`<path class="axis" d="M${edge} ${y}h${outwards * tickLength}"/>
<text x="${edge + outwards * 8}" y="${y + 4}" text-anchor="${anchor}">${label}</text>`;
  });
  const x = edge + outwards * (scale.labelWidth + 23) + 4;
  return html`${ticks}<text class="title" text-anchor="middle"
transform="translate(${x} ${box.top + box.height / 2}) rotate(-90)">${scale.title}</text>`;
}
