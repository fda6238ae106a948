import type { ReportItem, ReportSection } from "@tenel/cases";
import { type Content, html, type Markup } from "@tenel/cases";
import { version } from "../version.ts";
import { renderFilm } from "./film.ts";
import { renderPicture } from "./picture.ts";
import { renderPlot } from "./plot.ts";
import { styleSheet } from "./style.ts";
import { renderSurface } from "./surface.ts";
import { renderFacts, renderTable } from "./tables.ts";

export interface Page {
  readonly title: string;
  readonly description: string;
  /** Shown under the description. */
  readonly notices?: Content;
  readonly warnings?: readonly string[];
  readonly parts: readonly Part[];
  readonly footnote: string;
}

export interface Part {
  readonly title: string;
  readonly intro?: Content;
  readonly cards: Content;
}

/** The page may run no script and load nothing. */
const policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** One HTML page that holds all that it shows. */
export function renderPage(page: Page): string {
  const links = page.parts.map(({ title }, i) => html`<a href="#part-${i}">${title}</a>`);
  const body = page.parts.map(
    ({ title, intro, cards }, i) => html`<section id="part-${i}"><h2>${title}</h2>${intro}
<div class="cards">${cards}</div></section>`,
  );
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title} · Tenel</title>${styleSheet()}</head>
<body><header><div><h1>${page.title}</h1><p>${page.description}</p>
${page.notices}
${page.warnings?.map((warning) => html`<p class="notes">Warning: ${warning}</p>`)}
<nav>${links}</nav></div></header>
<main>${body}</main>
<footer>Written by Tenel ${version()}. ${page.footnote}</footer>
</body></html>
`.text;
}

export function renderSections(sections: readonly ReportSection[]): Part[] {
  return sections
    .filter(({ items }) => items.length > 0)
    .map(({ title, text, items }) => ({
      title,
      intro: text && html`<p>${text}</p>`,
      cards: items.map(renderItem),
    }));
}

/** A card of links to files beside the page. */
export function renderFiles(files: readonly string[]): Markup {
  const links = files.map((file) => html`<li><a href="./${encodeURI(file)}">${file}</a></li>`);
  return html`<div class="card full"><h3>Files</h3><ul class="files">${links}</ul></div>`;
}

function renderItem(item: ReportItem): Markup {
  if (item.type === "picture") return renderPicture(item);
  if (item.type === "film") return renderFilm(item);
  if (item.type === "plot") return renderPlot(item);
  if (item.type === "surface") return renderSurface(item);
  return item.type === "table" ? renderTable(item) : renderFacts(item);
}
