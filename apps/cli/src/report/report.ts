import type { Fact, ReportSection } from "@tenel/cases";
import { html } from "@tenel/cases";
import { formatBytes } from "@tenel/device";
import { describeOutcome, type Outcome } from "../run/outcome.ts";
import type { SetUp } from "../run/set-up.ts";
import { type Part, renderFiles, renderPage, renderSections } from "./page.ts";
import { renderFacts } from "./tables.ts";

export interface Report {
  readonly setUp: SetUp;
  readonly outcome: Outcome;
  readonly sections: readonly ReportSection[];
  /** The run's files, relative to the report. */
  readonly files: readonly string[];
}

/** The page of a case's run. */
export function renderReport({ setUp, outcome, sections, files }: Report): string {
  return renderPage({
    title: setUp.name,
    description: setUp.kind.description,
    notices: html`<p class="outcome ${outcome.status}">${describeOutcome(outcome, setUp.kind.timeUnit)}</p>
${outcome.error && html`<p class="error">${outcome.error}</p>`}`,
    warnings: outcome.warnings,
    parts: [...renderSections(sections), describeSetUp(setUp, files)],
    footnote:
      setUp.kind.timeUnit === ""
        ? "Values are pure numbers, on the scales given beside them."
        : "Values are in SI units, and solids are grey.",
  });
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
  const linked = files.filter((file) => /\.(json|pvd|csv)$/.test(file));
  return {
    title: "Set-up",
    intro:
      notes.length > 0 &&
      html`<ul class="notes">${notes.map((n) => html`<li>Note: ${n}</li>`)}</ul>`,
    cards: [
      renderFacts({ title: "Sizes and stability", facts: Object.values(plan.facts) }),
      renderFacts({ title: "Run", facts: run }),
      html`<details class="card full" open><summary>Case file</summary><pre>${text}</pre></details>`,
      renderFiles(linked),
    ],
  };
}
