import { drawPlot, html, type Plot } from "@tenel/cases";
import { h, onResize } from "./dom.ts";

/** A row of plots, each drawn at the size that it is seen at. */
export class Charts {
  readonly element = h("div", { className: "charts", hidden: true });
  readonly #height: number;
  #plots: readonly Plot[] = [];
  #mark: readonly [number, number] | undefined;

  constructor(height: number) {
    this.#height = height;
    onResize(this.element, () => this.#draw());
  }

  show(plots: readonly Plot[]): void {
    this.#plots = plots;
    this.#draw();
  }

  /** Puts a ring about a point, which the axes are widened to hold. */
  mark(x: number, y: number): void {
    this.#mark = [x, y];
    this.#draw();
  }

  #draw(): void {
    const { element } = this;
    element.hidden = this.#plots.length === 0;
    while (element.children.length > this.#plots.length) element.lastChild?.remove();
    while (element.children.length < this.#plots.length)
      element.append(h("figure", "card", h("div")));
    for (const [index, plot] of this.#plots.entries()) {
      const content = element.children[index].children[0];
      const size = [content.clientWidth, this.#height];
      if (size[0] === 0) return;
      const mark = this.#mark;
      const point = mark ? [{ label: "", x: [mark[0]], y: [mark[1]] }] : [];
      const { drawing, legend, place } = drawPlot(
        { ...plot, curves: [...plot.curves, ...point] },
        size,
      );
      const [x, y] = mark ? place(...mark) : [];
      content.classList.toggle("marked", mark !== undefined);
      content.innerHTML = html`<h2>${plot.title}</h2>
<svg width="${size[0]}" height="${size[1]}" role="img" aria-label="${plot.title}">${drawing}
${mark && html`<circle class="mark" cx="${x}" cy="${y}" r="6"/>`}</svg>${legend}
${plot.caption && html`<p class="hint">${plot.caption}</p>`}`.text;
    }
  }
}
