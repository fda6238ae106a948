import type { Curve, Plot, ReportItem, ReportSection } from "@tenel/cases";
import { branchNames, type Meridian } from "@tenel/parametric/axisymmetric";
import type { Reading } from "./relaxation/relaxation.ts";
import { type AnyShape, shapeFacts } from "./summary.ts";
import { vesicleSurface } from "./surface.ts";
import type { VesicleSweep } from "./sweep.ts";

const energy = { label: "Energy E/8πκ" };
const volume = { label: "Reduced volume" };

export function reportShape(shape: AnyShape): ReportSection[] {
  const rows = shape.branches.map((each) => [each.branch, each.stability, each.energy.toFixed(6)]);
  const columns = [{ label: "Branch" }, { label: "Stability" }, energy];
  const items: ReportItem[] = [
    ...drawShape(shape),
    { type: "facts", title: "At area 4π", facts: shapeFacts(shape) },
  ];
  if (rows.length > 0) {
    items.push({ type: "table", title: "Axisymmetric branches here", columns, rows });
  }
  return [{ title: "Shape", items }, ...("history" in shape ? [reportHistory(shape.history)] : [])];
}

export function reportHistory(history: readonly Reading[]): ReportSection {
  const time = { label: "Time" };
  const curve = (label: string, key: keyof Reading): Curve => ({
    label,
    x: history.map((reading) => reading.time),
    y: history.map((reading) => reading[key]),
  });
  const errors = [curve("Area", "areaError"), curve("Volume", "volumeError")];
  return {
    title: "Relaxation",
    text: "Time is that of the gradient flow at area 4π, with a rigidity and a mobility of 1.",
    items: [
      { type: "plot", title: "Energy", x: time, y: energy, curves: [curve("Energy", "energy")] },
      {
        type: "plot",
        title: "Constraints",
        x: time,
        y: { label: "Relative error" },
        curves: errors,
      },
    ],
  };
}

export function reportSweep({ points, crossings, samples }: VesicleSweep): ReportSection[] {
  const curves = (quantity: "energy" | "height"): Curve[] =>
    branchNames.flatMap((branch) => {
      const own = points.filter((point) => point.branch === branch);
      const x = own.map((point) => point.reducedVolume);
      const dashed = own.map((point) => point.stability === "saddle");
      return own.length > 0
        ? [{ label: branch, x, y: own.map((point) => point[quantity]), dashed }]
        : [];
    });
  const caption = points.some((point) => point.stability === "saddle")
    ? "Dashed parts are saddles."
    : undefined;
  const items: ReportItem[] = [
    { type: "plot", title: "Energy", x: volume, y: energy, curves: curves("energy"), caption },
    { type: "plot", title: "Height", x: volume, y: { label: "Height" }, curves: curves("height") },
  ];
  if (crossings.length > 0) {
    items.push({
      type: "table",
      title: "Crossings",
      columns: [{ label: "Lowest below" }, { label: "Lowest above" }, volume, energy],
      rows: crossings.map((at) => [
        at.below,
        at.above,
        at.reducedVolume.toFixed(4),
        at.energy.toFixed(4),
      ]),
    });
  }
  return [
    { title: "Energy diagram", items },
    { title: "Shapes along the sweep", items: samples.flatMap(drawShape) },
  ];
}

function drawShape(shape: AnyShape): ReportItem[] {
  const { points, connectivity: triangles } = vesicleSurface(shape).data;
  const name = shape.branch === "other" ? "shape" : shape.branch;
  const title = `The ${name} at v = ${Number(shape.reducedVolume.toPrecision(5))}`;
  const caption = "Seen from 30° above the xy plane.";
  return [{ type: "surface", title, caption, points, triangles }, section(shape)];
}

function section(shape: AnyShape): Plot {
  const { across, along } = "section" in shape ? shape.section : mirror(shape.meridian);
  return {
    type: "plot",
    title: "Section through the axis",
    x: { label: "Across the axis" },
    y: { label: "Along the axis" },
    toScale: true,
    curves: [{ label: shape.branch, x: across, y: along }],
  };
}

function mirror({ r, z }: Meridian): { across: number[]; along: number[] } {
  const across = [...r, ...r.toReversed().map((value) => -value)];
  return { across, along: [...z, ...z.toReversed()] };
}
