import { html } from "@tenel/cases";
import { writeCsv, writeMesh } from "@tenel/io";
import { reportShape, reportSweep, vesicleSurface } from "@tenel/vesicle/drawing";
import { formatJson } from "../format.ts";
import { renderFiles, renderPage, renderSections } from "../report/page.ts";
import { OutputFolder, reportFile, summaryFile } from "../run/output-folder.ts";
import { type Answer, headline, summarise, warningsIn } from "./answer.ts";

/** Every name that `writeAnswer` may write. */
const vesicleFiles = /^(summary\.json|report\.html|shape\.(obj|vtu)|sweep\.csv)$/i;

const sweepColumns = ["branch", "reducedVolume", "energy", "height", "width", "stability"] as const;

export function claimFolder(path: string, force?: boolean): Promise<OutputFolder> {
  return OutputFolder.claim(path, force, vesicleFiles);
}

/** Returns the path of the report. */
export async function writeAnswer(answer: Answer, folder: OutputFolder): Promise<string> {
  const { shape, sweep } = answer;
  if (shape) {
    const surface = vesicleSurface(shape);
    for (const file of ["shape.obj", "shape.vtu"])
      await folder.write(file, writeMesh(surface, file));
  }
  if (sweep) {
    const rows = sweep.points.map((point) => sweepColumns.map((column) => point[column]));
    await folder.write("sweep.csv", writeCsv(sweepColumns, rows));
  }
  const linked = [...folder.files, summaryFile];
  await folder.write(reportFile, renderAnswer(answer, linked));
  await folder.write(
    summaryFile,
    `${formatJson(summarise(answer, [reportFile, ...linked].sort()))}\n`,
  );
  return folder.pathOf(reportFile);
}

function renderAnswer(answer: Answer, files: readonly string[]): string {
  const { shape, sweep, method, spontaneousCurvature } = answer;
  const sections = [...(shape ? reportShape(shape) : []), ...(sweep ? reportSweep(sweep) : [])];
  return renderPage({
    title: shape ? `Vesicle at reduced volume ${shape.reducedVolume}` : "Vesicle shapes",
    description: `By the ${method} method, with a spontaneous curvature of ${spontaneousCurvature}`,
    notices:
      shape &&
      warningsIn(answer).length === 0 &&
      html`<p class="outcome finished">${headline(shape)}.</p>`,
    warnings: warningsIn(answer),
    parts: [...renderSections(sections), { title: "Data", cards: renderFiles(files) }],
    footnote: "Values are at area 4π and bending rigidity κ = 1.",
  });
}
