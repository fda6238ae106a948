import type { Axis, Picture, ReportSection } from "@tenel/cases";
import { interpolate, type Layer, type LayerFields, type Layers, stencilAt } from "./layers.ts";

/** One scalar, by layer. */
export type Scalar = Readonly<Record<string, Float64Array>>;

export interface Frame {
  readonly time: number;
  readonly vaporFraction: Scalar;
}

interface Canvas {
  readonly frame: Pick<Picture, "axes" | "min" | "max" | "shape" | "solid">;
  paint(scalar: Scalar): Float64Array;
}

/** Along the longer side, and along the shorter at least. */
const pixels = { most: 360, least: 60 };
const vapor = { label: "vapour fraction" };

export function scalarOf(
  fields: LayerFields,
  pick: (ofLayer: LayerFields[string], layer: string) => Float64Array,
): Scalar {
  return Object.fromEntries(Object.entries(fields).map(([name, each]) => [name, pick(each, name)]));
}

/** Pixels over some layers, with lines at the surface and between materials. */
function canvasOf(layers: Layers, shown: readonly Layer[]): Canvas {
  const boxes = shown.map((layer) => (layer === "soil" && layers.mesh?.bounds) || layers.grid);
  const along = (pick: (axis: number) => number): [number, number] => [pick(0), pick(1)];
  const min = along((axis) => Math.min(...boxes.map((box) => box.min[axis])));
  const max = along((axis) => Math.max(...boxes.map((box) => box.max[axis])));
  const extents = along((axis) => max[axis] - min[axis]);
  const pitch = Math.max(...extents) / pixels.most;
  const shape = along((axis) => Math.max(pixels.least, Math.round(extents[axis] / pitch)));
  const points = Array.from({ length: shape[0] * shape[1] }, (_, pixel) => {
    const index = [pixel % shape[0], Math.floor(pixel / shape[0])];
    return along((axis) => min[axis] + ((index[axis] + 0.5) * extents[axis]) / shape[axis]);
  });
  const stencils = points.map((point) => stencilAt(layers, point));
  const regions = stencils.map((each) => layers.cellMaterials?.[each?.cell ?? -1] ?? "air");
  const solid = Uint8Array.from(regions, (region, pixel) => {
    const others = [pixel % shape[0] > 0 ? pixel - 1 : pixel, pixel + shape[0]];
    return Number(
      !stencils[pixel] || others.some((other) => (regions[other] ?? region) !== region),
    );
  });
  return {
    frame: { axes: ["x", "y"], min, max, shape, solid },
    paint: (scalar) =>
      Float64Array.from(stencils, (each) => (each ? interpolate(each, scalar[each.layer]) : NaN)),
  };
}

/** Both layers in one picture, and each on its own where their values lie orders apart. */
export function drawLayers(
  layers: Layers,
  { first, last }: Readonly<Record<"first" | "last", LayerFields>>,
  frames: readonly Frame[],
): ReportSection[] {
  const names = Object.keys(last) as Layer[];
  const whole = canvasOf(layers, names);
  const draw = (canvas: Canvas, title: string, quantity: Axis, scalar: Scalar): Picture => {
    return { type: "picture", title, quantity, ...canvas.frame, values: canvas.paint(scalar) };
  };
  const fraction = scalarOf(last, ({ vaporFraction }) => vaporFraction[0]);
  const temperature = scalarOf(last, (each) => each.temperature[0]);
  const speed = scalarOf(last, ({ velocity: [u, v] }) => u.map((x, i) => Math.hypot(x, v[i])));
  const rise = scalarOf(last, ({ pressure: [now] }, layer) =>
    now.map((value, i) => value - first[layer].pressure[0][i]),
  );
  const apart = names.map((layer): ReportSection => {
    const canvas = names.length > 1 ? canvasOf(layers, [layer]) : whole;
    const change = { label: "pressure change", unit: "Pa" };
    const items = [
      ...(names.length > 1 ? [draw(canvas, "Vapour", vapor, fraction)] : []),
      draw(
        canvas,
        layer === "air" ? "Speed" : "Darcy speed",
        { label: "speed", unit: "m/s" },
        speed,
      ),
      { ...draw(canvas, "Change of the pressure since the start", change, rise), signed: true },
    ];
    return { title: layer === "air" ? "Air" : "Soil", items };
  });
  const film = frames.map(({ time, vaporFraction }) => {
    return { label: `t = ${Number(time.toPrecision(3))} s`, values: whole.paint(vaporFraction) };
  });
  const items: ReportSection["items"] = [
    draw(whole, "Vapour", vapor, fraction),
    draw(whole, "Temperature", { label: "temperature", unit: "K" }, temperature),
    { type: "film", title: "Vapour over time", quantity: vapor, ...whole.frame, frames: film },
  ];
  return [{ title: "Vapour and heat", items }, ...apart];
}
