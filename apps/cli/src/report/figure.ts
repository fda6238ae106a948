import { html, type Markup } from "@tenel/cases";

/** How much of the page's width a figure takes. */
export type Span = "third" | "half" | "full";

/** The width of a figure's drawing on a wide screen, in pixels. */
export const spanWidths: Readonly<Record<Span, number>> = { third: 342, half: 538, full: 1126 };

export interface Figure {
  readonly title: string;
  readonly span: Span;
  /** Of the drawing, in pixels. */
  readonly height: number;
  readonly drawing: Markup;
  readonly legend?: Markup;
  readonly caption?: string;
}

export function renderFigure({ title, span, height, drawing, legend, caption }: Figure): Markup {
  return html`<figure class="card ${span}"><h3>${title}</h3>
<div class="drawing"><svg viewBox="0 0 ${spanWidths[span]} ${height}" role="img"
aria-label="${title}">${drawing}</svg></div>
${legend}${caption && html`<figcaption>${caption}</figcaption>`}</figure>`;
}
