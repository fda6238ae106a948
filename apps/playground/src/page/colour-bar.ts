import { bottomAxis, bottomMargin, colourMap, html, linearScale } from "@tenel/cases";
import type { ColourBar } from "../protocol.ts";
import { h, onResize, setText } from "./dom.ts";
import { figure } from "./facts.ts";

const box = { left: 22, top: 1, height: 12 };
const stops = 48;

export class ColourBarFigure {
  readonly element: HTMLElement;
  readonly #colours = h("div", "colours");
  readonly #axis = h("div");
  readonly #extremes = h("figcaption");
  #bar: ColourBar | undefined;
  #drawn = "";

  constructor() {
    this.element = h(
      "figure",
      { className: "colour-bar", hidden: true },
      this.#colours,
      this.#axis,
      this.#extremes,
    );
    onResize(this.element, () => this.show(this.#bar));
  }

  show(bar: ColourBar | undefined): void {
    this.#bar = bar;
    this.element.hidden = !bar;
    if (!bar) return;
    const { quantity, range, isSigned, extremes } = bar;
    const [least, most] = extremes.map((end) => figure(end, 3));
    setText(this.#extremes, `Values from ${least} to ${most}`);
    const width = this.element.clientWidth;
    const key = JSON.stringify([quantity, range, isSigned, width]);
    if (key === this.#drawn) return;
    this.#drawn = key;
    const colours = colourMap(range, isSigned, stops).map(([r, g, b]) => `rgb(${r} ${g} ${b})`);
    this.#colours.style.background = `linear-gradient(to right, ${colours})`;
    const scale = linearScale(quantity, range, Math.round(width / 85));
    const height = box.top + box.height + bottomMargin;
    this.#axis.innerHTML = html`<svg width="${width}" height="${height}" role="img"
aria-label="Colour bar: ${quantity.label}, from ${figure(range[0])} to ${figure(range[1])} ${quantity.unit}">
${bottomAxis({ ...box, width: width - 2 * box.left }, scale)}</svg>`.text;
  }
}
