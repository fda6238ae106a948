import type { Axis } from "@tenel/cases";
import type { PorousFlow } from "@tenel/mhfem";
import { positionOf } from "../domain/places.ts";
import type { Head } from "../head.ts";
import type { PorousInput } from "../schema.ts";

/** By name, and then by component: a value for each cell. */
export type CellFields = Readonly<Record<string, readonly Float64Array[]>>;

/** A field as a report shows it. Of a velocity, that is its magnitude. */
export interface Shown extends Axis {
  readonly field: string;
}

const pressure = { field: "pressure", label: "pressure", unit: "Pa" };
const head = { field: "head", label: "hydraulic head", unit: "m" };
const speed = { field: "velocity", label: "Darcy speed", unit: "m/s" };

/** The first of each model is followed through time. */
export const shownFields: Readonly<Record<PorousInput["model"], readonly Shown[]>> = {
  darcy: [head, pressure, speed],
  gas: [pressure, speed],
  "two-phase": [
    { field: "nonWettingSaturation", label: "non-wetting saturation" },
    { field: "capillaryPressure", label: "capillary pressure", unit: "Pa" },
    { ...head, label: "wetting head" },
    { ...speed, field: "wettingVelocity", label: "wetting Darcy speed" },
  ],
};

export const isVelocity = (field: string): boolean => /velocity$/i.test(field);

export const sentenceOf = (label: string): string => label[0].toUpperCase() + label.slice(1);

/** The model's fields at its present time, and the head where it has one. */
export async function readFields(model: PorousFlow, head: Head | undefined): Promise<CellFields> {
  const fields: Record<string, Float64Array[]> = {};
  for (const name of model.fieldNames) {
    const read = await Promise.all(model.field(name).components.map((each) => each.read()));
    fields[name] = read.map((values) => new Float64Array(values));
  }
  if (!head) return fields;
  const { centroids } = model.mesh.cellGeometry;
  const [pressures] = fields.pressure ?? fields.wettingPressure;
  const heads = pressures.map((value, cell) => head.at(value, positionOf(centroids, cell)));
  return { ...fields, head: [heads] };
}

export function valuesOf(fields: CellFields, { field }: Shown): ArrayLike<number> {
  const components = fields[field];
  if (!isVelocity(field)) return components[0];
  return components[0].map((_, cell) => Math.hypot(...components.map((each) => each[cell])));
}
