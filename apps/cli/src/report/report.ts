import type { Fact, ReportItem, ReportSection } from "@tenel/cases";
import { formatBytes } from "@tenel/device";
import { describeOutcome, type Outcome } from "../run/outcome.ts";
import type { SetUp } from "../run/set-up.ts";
import { version } from "../version.ts";
import { type Content, html, type Markup } from "./html.ts";
import { renderPicture } from "./picture.ts";
import { renderPlot } from "./plot.ts";
import { styleSheet } from "./style.ts";
import { renderFacts, renderTable } from "./tables.ts";

export interface Report {
  readonly setUp: SetUp;
  readonly outcome: Outcome;
  readonly sections: readonly ReportSection[];
  /** The run's files, relative to the report. */
  readonly files: readonly string[];
}

interface Part {
  readonly title: string;
  readonly intro?: Content;
  readonly cards: Content;
}

/** The page may run no script and load nothing. */
const policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** One HTML page that holds all that it shows. */
export function renderReport({ setUp, outcome, sections, files }: Report): string {
  const parts: Part[] = sections
    .filter(({ items }) => items.length > 0)
    .map(({ title, text, items }) => ({
      title,
      intro: text && html`<p>${text}</p>`,
      cards: items.map(renderItem),
    }));
  parts.push(describeSetUp(setUp, files));
  const links = parts.map(({ title }, i) => html`<a href="#part-${i}">${title}</a>`);
  const body = parts.map(
    ({ title, intro, cards }, i) => html`<section id="part-${i}"><h2>${title}</h2>${intro}
<div class="cards">${cards}</div></section>`,
  );
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${setUp.name} · Tenel</title>${styleSheet()}</head>
<body><header><div><h1>${setUp.name}</h1><p>${setUp.kind.description}</p>
<p class="outcome ${outcome.status}">${describeOutcome(outcome)}</p>
${outcome.error && html`<p class="error">${outcome.error}</p>`}
${outcome.warnings?.map((warning) => html`<p class="notes">Warning: ${warning}</p>`)}
<nav>${links}</nav></div></header>
<main>${body}</main>
<footer>Written by Tenel ${version()}. Values are in SI units, and solids are grey.</footer>
</body></html>
`.text;
}

function renderItem(item: ReportItem): Markup {
  if (item.type === "picture") return renderPicture(item);
  if (item.type === "plot") return renderPlot(item);
  return item.type === "table" ? renderTable(item) : renderFacts(item);
}

function describeSetUp(setUp: SetUp, files: readonly string[]): Part {
  const { kind, text, overrides, device, plan } = setUp;
  const notes = [...plan.notes, ...(device.fallbackReason ? [device.fallbackReason] : [])];
  const run: Fact[] = [
    { label: "Kind", value: kind.name },
    ...overrides.map((value) => ({ label: "Changed with --set", value })),
    { label: "Back end", value: device.backend },
    { label: "Device", value: device.description },
    { label: "Threads", value: device.threads },
    { label: "Memory planned", value: formatBytes(plan.bytes) },
  ];
  // The indexes stand for the snapshots.
  const links = files
    .filter((file) => /\.(json|pvd|csv)$/.test(file))
    .map((file) => html`<li><a href="./${encodeURI(file)}">${file}</a></li>`);
  return {
    title: "Set-up",
    intro:
      notes.length > 0 &&
      html`<ul class="notes">${notes.map((n) => html`<li>Note: ${n}</li>`)}</ul>`,
    cards: [
      renderFacts({ title: "Sizes and stability", facts: Object.values(plan.facts) }),
      renderFacts({ title: "Run", facts: run }),
      html`<details class="card full" open><summary>Case file</summary><pre>${text}</pre></details>`,
      html`<div class="card full"><h3>Files</h3><ul class="files">${links}</ul></div>`,
    ],
  };
}
