import type { Fact, Json } from "@tenel/cases";
import type { RelaxedShape } from "./relaxation/relaxed-shape.ts";
import type { VesicleShape } from "./shape.ts";

/** The result of any method. */
export type AnyShape = VesicleShape | RelaxedShape;

/** The entries of summary.json. */
export function summariseShape(shape: AnyShape): Record<string, Json> {
  const bulky = ["meridian", "surface", "section", "history", "warnings"];
  const kept = Object.entries(shape).filter(([key]) => !bulky.includes(key));
  return Object.fromEntries(kept.filter(([, value]) => value !== undefined));
}

export function warningsOf(shape: AnyShape): string[] {
  const saddle = `this ${shape.branch} is a saddle of the energy, and a real vesicle would leave it`;
  return [
    ...("warnings" in shape ? shape.warnings : []),
    ...(shape.stability === "saddle" ? [saddle] : []),
  ];
}

export function shapeFacts(shape: AnyShape): Fact[] {
  const facts: [string, Fact["value"] | undefined][] = [
    ["Reduced volume", shape.reducedVolume],
    ["Spontaneous curvature", shape.spontaneousCurvature],
    ["Energy E/8πκ", shape.energy.toFixed(6)],
    ["Height", shape.height],
    ["Width", shape.width],
    ["Pole distance", shape.poleDistance],
  ];
  if (shape.method === "axisymmetric") {
    const { neckDiameter, tension, pressure } = shape;
    facts.push(["Neck diameter", neckDiameter], ["Tension", tension], ["Pressure", pressure]);
  } else {
    const [area, volume] = [shape.areaError, shape.volumeError].map((e) => e.toExponential(1));
    facts.push(["Relative error of the area", area], ["Relative error of the volume", volume]);
  }
  return facts.flatMap(([label, value]) => (value === undefined ? [] : [{ label, value }]));
}
