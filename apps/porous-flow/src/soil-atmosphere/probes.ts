import {
  briefPoint,
  componentColumns,
  formatPath,
  type Histories,
  type Json,
  type Plot,
  plotOverTime,
  probeCurves,
  refuse,
} from "@tenel/cases";
import { interpolate, type LayerFields, type Layers, type Stencil, stencilAt } from "./layers.ts";
import type { SoilAtmosphereInput } from "./schema.ts";

interface Reading {
  readonly point: readonly number[];
  readonly layer: string;
  readonly scalars: Readonly<Record<string, number>>;
  readonly velocity: readonly number[];
}

const plotted = [
  { column: "vaporFraction", label: "vapour fraction" },
  { column: "temperature", label: "temperature", unit: "K" },
];

/** Named points in either layer. */
export class Probes {
  readonly #probes: SoilAtmosphereInput["probes"];
  readonly #stencils: readonly (readonly Stencil[])[];

  /** Refuses a point that lies in neither. */
  constructor(probes: SoilAtmosphereInput["probes"], layers: Layers) {
    this.#probes = probes;
    this.#stencils = probes.map(({ points }, probe) =>
      points.map((point, index) => {
        const path = ["probes", probe, "points", index];
        const where = layers.mesh ? "the air or the soil" : "the air";
        const message = `${formatPath(path)} lies at ${briefPoint(point)} m; move it into ${where}`;
        return stencilAt(layers, point) ?? refuse(path, message);
      }),
    );
  }

  sample(fields: LayerFields): Histories {
    const histories = this.#read(fields).map(([name, readings]) => [
      `probe-${name}`,
      readings.map(({ point: [x, y], scalars, velocity }) => {
        return { x, y, ...scalars, ...componentColumns("velocity", velocity) };
      }),
    ]);
    return Object.fromEntries(histories);
  }

  summary(fields: LayerFields): Json {
    const entries = this.#read(fields).map(([name, readings]) => [
      name,
      readings.map(({ scalars, ...rest }) => ({ ...rest, ...scalars })),
    ]);
    return Object.fromEntries(entries);
  }

  plots(histories: Histories): Plot[] {
    return this.#probes.flatMap(({ name, points }) =>
      plotted.flatMap(({ column, ...y }) => {
        const curves = probeCurves(points, histories[`probe-${name}`] ?? [], column);
        return plotOverTime(`Probe ${name}: ${y.label}`, y, curves);
      }),
    );
  }

  #read(fields: LayerFields): [string, Reading[]][] {
    return this.#probes.map(({ name, points }, probe) => [
      name,
      this.#stencils[probe].map((stencil, index) => {
        const { velocity, ...others } = fields[stencil.layer];
        const at = (values: Float64Array): number => interpolate(stencil, values);
        const scalars = Object.entries(others).map(([field, [values]]) => [field, at(values)]);
        return {
          point: points[index],
          layer: stencil.layer,
          scalars: Object.fromEntries(scalars),
          velocity: velocity.map(at),
        };
      }),
    ]);
  }
}
