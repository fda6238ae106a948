import { fileURLToPath } from "node:url";
import { formatFigure, runCases } from "../support/case-runner.ts";
import { type Row, withinAbsolute } from "./rows.ts";

function formatTarget({ expected, tolerance, comparison }: Row): string {
  const figure = formatFigure(expected);
  if (comparison === "atMost") return `≤ ${figure}`;
  if (comparison === "atLeast") return `≥ ${figure}`;
  if (comparison === "factor") return `${figure} ×/÷ ${formatFigure(tolerance)}`;
  if (comparison === "relative") return `${figure} ± ${formatFigure(100 * tolerance)} %`;
  return `${figure} ± ${formatFigure(tolerance)}`;
}

process.exitCode = await runCases<Row>(
  {
    usage: "pnpm validate [name…] [--full] [--backend B] [--json]",
    folder: fileURLToPath(new URL("cases", import.meta.url)),
    flags: { full: { type: "boolean", default: false } },
    columns: {
      result: (row) => (row.passed ? "ok" : "FAILED"),
      case: (row) => row.name,
      quantity: (row) => row.quantity,
      measured: (row) => formatFigure(row.measured),
      expected: formatTarget,
      source: (row) => row.source,
    },
    hasFailed: (row) => row.passed !== true,
    errorRow: (message) => withinAbsolute("errors thrown", 1, 0, 0, message.split("\n")[0]),
  },
  process.argv.slice(2),
);
