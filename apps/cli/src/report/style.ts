import { html, type Markup } from "@tenel/cases";

/** On a wide screen, the cards' contents are exactly as wide as `spanWidths` says. */
export function styleSheet(): Markup {
  return html`<style>
:root { --ink: #1b2430; --soft: #525e6d; --line: #dde2e8; --page: #f4f6f8; --accent: #0b62a4; }
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); overflow-wrap: anywhere;
  font: 15px/1.5 system-ui, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif; }
header { background: #fff; border-bottom: 1px solid var(--line); }
header > div, main, footer { max-width: 1208px; margin: 0 auto; padding: 0 24px; }
header > div { padding-top: 32px; padding-bottom: 18px; }
footer { padding-top: 36px; padding-bottom: 36px; color: var(--soft); font-size: 13px; }
h1 { margin: 0; font-size: 30px; line-height: 1.2; letter-spacing: -0.01em; }
h2 { margin: 40px 0 12px; font-size: 21px; }
h3 { margin: 0 0 8px; font-size: 15px; }
p { margin: 6px 0 12px; color: var(--soft); }
h2 + p { margin-top: -8px; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
nav { display: flex; flex-wrap: wrap; gap: 4px 22px; margin-top: 16px; font-size: 14px; }
.outcome, .error, .notes { padding: 8px 14px; border-left: 4px solid #c78a00; background: #fff7e3;
  color: var(--ink); }
.outcome { margin: 14px 0 0; }
.finished { border-color: #1a8754; background: #ebf7f0; }
.failed, .error { border-color: #c4320a; background: #fdf0ec; }
.error { margin: 0; padding-top: 0; white-space: pre-wrap; }
.error::first-letter { text-transform: uppercase; }
.notes { margin: 0 0 16px; list-style: none; }
.cards { display: grid; grid-template-columns: repeat(6, minmax(0, 1fr)); gap: 16px; }
.card { margin: 0; padding: 14px 16px; background: #fff; border: 1px solid var(--line);
  border-radius: 8px; break-inside: avoid; }
.third { grid-column: span 2; }
.half { grid-column: span 3; }
.full { grid-column: span 6; }
.drawing > svg { display: block; width: 100%; overflow: visible; }
svg text { font-size: 12.5px; fill: var(--soft); font-variant-numeric: tabular-nums; }
svg .title { font-size: 13px; fill: var(--ink); }
.axis { fill: none; stroke: #7d8794; }
.solid { fill: #a4aab3; shape-rendering: crispEdges; }
.grid { fill: none; stroke: #e8ebef; }
.curve { fill: none; stroke-width: 1.8; stroke-linejoin: round; stroke-linecap: round; }
.halo { fill: none; stroke: #fff; stroke-width: 4; stroke-linejoin: round; stroke-linecap: round; }
.legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 2px 16px; margin: 8px 0 0;
  padding: 0; list-style: none; font-size: 13px; }
.legend i { display: inline-block; width: 18px; height: 3px; margin-right: 6px; border-radius: 2px;
  vertical-align: middle; print-color-adjust: exact; }
figcaption { margin-top: 6px; color: var(--soft); font-size: 13px; }
table { width: 100%; border-collapse: collapse; font-size: 14px; }
th, td { padding: 4px 0; text-align: left; vertical-align: top; overflow-wrap: break-word; }
th { color: var(--soft); font-weight: normal; }
tr + tr, thead + tbody { border-top: 1px solid #edf0f3; }
tr > * + * { padding-left: 16px; }
.value { text-align: right; font-variant-numeric: tabular-nums; }
summary { cursor: pointer; font-weight: bold; }
pre { margin: 10px 0 0; white-space: pre-wrap;
  font: 13px/1.5 ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; }
.files { margin: 0; padding: 0; list-style: none; columns: 240px; font-size: 14px; }
@media screen and (max-width: 860px) {
  .third, .half { grid-column: span 6; }
  .third .drawing, .half .drawing { max-width: 538px; margin: 0 auto; }
  .full .drawing { overflow-x: auto; }
  .full .drawing > svg { min-width: 860px; }
}
@media print { body { background: none; } nav { display: none; } h2 { break-after: avoid; } }
</style>`;
}
