import type { FactList, Table } from "@tenel/cases";
import { html, type Markup } from "@tenel/cases";
import { formatValue } from "../format.ts";

export function renderFacts({ title, facts }: Omit<FactList, "type">): Markup {
  const rows = facts.map(
    ({ label, value, unit }) =>
      html`<tr><th scope="row">${label}</th><td class="value">${formatValue(value, unit)}</td></tr>`,
  );
  return html`<div class="card half"><h3>${title}</h3><table>${rows}</table></div>`;
}

export function renderTable({ title, columns, rows }: Table): Markup {
  const type = (column: number): string =>
    rows.every((row) => typeof row[column] === "string") ? "text" : "value";
  const types = columns.map((_, column) => type(column));
  const head = columns.map(
    ({ label, unit }, i) => html`<th class="${types[i]}">${label}${unit && ` (${unit})`}</th>`,
  );
  const body = rows.map((row) => {
    const cells = row.map((value, i) => html`<td class="${types[i]}">${formatValue(value)}</td>`);
    return html`<tr>${cells}</tr>`;
  });
  return html`<div class="card ${columns.length > 3 ? "full" : "half"}"><h3>${title}</h3>
<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}
