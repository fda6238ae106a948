import type { Curve, Fact, Plot, ReportItem, ReportSection } from "@tenel/cases";
import { branchNames } from "@tenel/parametric";
import type { VesicleShape } from "./shape.ts";
import { vesicleSurface } from "./surface.ts";
import type { VesicleSweep } from "./sweep.ts";

const energy = { label: "Energy E/8πκ" };
const volume = { label: "Reduced volume" };

export function shapeFacts(shape: VesicleShape): Fact[] {
  const { neckDiameter } = shape;
  return [
    { ...volume, value: shape.reducedVolume },
    { label: "Spontaneous curvature", value: shape.spontaneousCurvature },
    { ...energy, value: shape.energy.toFixed(6) },
    { label: "Height", value: shape.height },
    { label: "Width", value: shape.width },
    { label: "Pole distance", value: shape.poleDistance },
    ...(neckDiameter === undefined ? [] : [{ label: "Neck diameter", value: neckDiameter }]),
    { label: "Tension", value: shape.tension },
    { label: "Pressure", value: shape.pressure },
  ];
}

export function reportShape(shape: VesicleShape): ReportSection {
  const rows = shape.branches.map((each) => [each.branch, each.stability, each.energy.toFixed(6)]);
  const columns = [{ label: "Branch" }, { label: "Stability" }, energy];
  const items: ReportItem[] = [
    ...drawShape(shape),
    { type: "facts", title: "At area 4π", facts: shapeFacts(shape) },
  ];
  if (rows.length > 0) items.push({ type: "table", title: "Branches here", columns, rows });
  return { title: "Shape", items };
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

function drawShape(shape: VesicleShape): ReportItem[] {
  const { points, connectivity: triangles } = vesicleSurface(shape).data;
  const title = `The ${shape.branch} at v = ${shape.reducedVolume}`;
  const caption = "Seen from 30° above the equator.";
  return [{ type: "surface", title, caption, points, triangles }, section(shape)];
}

function section({ meridian: { r, z }, branch }: VesicleShape): Plot {
  const x = [...r, ...r.toReversed().map((value) => -value)];
  return {
    type: "plot",
    title: "Section through the axis",
    x: { label: "x" },
    y: { label: "z" },
    toScale: true,
    curves: [{ label: branch, x, y: [...z, ...z.toReversed()] }],
  };
}
