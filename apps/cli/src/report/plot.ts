import { drawPlot, type Markup, type Plot } from "@tenel/cases";
import { renderFigure, spanWidths } from "./figure.ts";

/** A profile, which has a length on its vertical axis, stands upright. */
export function renderPlot(plot: Plot): Markup {
  const { title, caption } = plot;
  const isProfile = !plot.toScale && plot.y.unit === "m" && !["s", "m"].includes(plot.x.unit ?? "");
  const span = isProfile ? "third" : "half";
  const height = isProfile || plot.toScale ? 344 : 274;
  const { drawing, legend } = drawPlot(plot, [spanWidths[span], height], isProfile);
  return renderFigure({ title, span, height, drawing, legend, caption });
}
