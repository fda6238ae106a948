import { fileURLToPath } from "node:url";
import { formatFigure, runCases } from "../support/case-runner.ts";
import type { Row } from "./rows.ts";

process.exitCode = await runCases<Row>(
  {
    usage: "pnpm bench [name…] [--backend B] [--precision P] [--json]",
    folder: fileURLToPath(new URL("cases", import.meta.url)),
    flags: { precision: { type: "string" } },
    choices: { precision: ["f32", "f64"] },
    columns: {
      name: (row) => row.name,
      backend: (row) => row.backend,
      precision: (row) => row.precision,
      threads: (row) => String(row.threads),
      value: (row) => `${formatFigure(row.value)} ${row.unit}`,
      baseline: (row) => `${formatFigure(row.baselineValue)} (${row.baseline})`,
      ratio: (row) => row.ratio.toFixed(2),
    },
  },
  process.argv.slice(2),
);
