import {
  condition,
  itemName,
  nonNegative,
  positive,
  quantity,
  real,
  sideSchemas,
} from "@tenel/cases";
import { z } from "zod";
import { meshFiles, selection } from "../schema.ts";

const position = z.array(real("m")).length(2);
const velocity = z.array(quantity("m/s")).length(2);
const pressure = quantity("Pa");
const temperature = quantity("K");
const vaporFraction = quantity().optional();

const component = z.strictObject({
  molarMass: positive("kg/mol"),
  specificHeat: positive("J/(kg K)"),
});
const initial = z.strictObject({ pressure, temperature, vaporFraction });

const { wall, inflow, outflow, slip, periodic } = sideSchemas;
const side = z
  .discriminatedUnion("type", [
    wall.extend({ velocity: velocity.optional(), temperature: temperature.optional() }),
    inflow.extend({ velocity, temperature: temperature.optional(), vaporFraction }),
    outflow.extend({ pressure: pressure.optional() }),
    slip,
    periodic,
  ])
  .optional();

const air = z.strictObject({
  domain: z.strictObject({ min: position, max: position, spacing: positive("m") }),
  initial,
  initialVelocity: velocity.optional(),
  boundaries: z.strictObject({ xMin: side, xMax: side, yMin: side, yMax: side }).default({}),
});

const box = z
  .strictObject({ min: position, max: position, cells: z.array(z.int().min(1)).length(2) })
  .transform((given) => ({ ...given, simplices: true }));

const material = z.strictObject({
  name: itemName.optional(),
  ...selection,
  porosity: positive().max(1),
  permeability: positive("m²"),
  density: positive("kg/m³"),
  specificHeat: positive("J/(kg K)"),
  thermalConductivity: nonNegative("W/(m K)"),
  dispersivity: nonNegative("m").default(0),
});

const soilBoundary = z.strictObject({
  where: condition().optional(),
  pressure: pressure.optional(),
  massFlux: quantity("kg/(m² s)").optional(),
  temperature: temperature.optional(),
  vaporFraction,
});

const soil = z.strictObject({
  mesh: z.union([meshFiles[0], box, meshFiles[1]]),
  materials: z.array(material).min(1),
  initial,
  boundaries: z.record(z.string(), soilBoundary).default({}),
  slipCoefficient: positive().default(1),
});

/** The keys of `kind: soil-atmosphere`. */
export const soilAtmosphereSchema = z.strictObject({
  mixture: z.strictObject({
    gas: component,
    vapor: component,
    dynamicViscosity: positive("Pa s"),
    thermalConductivity: nonNegative("W/(m K)"),
    diffusivity: nonNegative("m²/s"),
    thermalDiffusionFactor: real().default(0),
  }),
  gravity: z.array(real("m/s²")).length(2).optional(),
  air,
  soil: soil.optional(),
  time: z.strictObject({ end: positive("s"), step: positive("s").optional() }),
  probes: z.array(z.strictObject({ name: itemName, points: z.array(position).min(1) })).default([]),
  output: z.strictObject({ every: positive("s").optional() }).default({}),
});

export type SoilAtmosphereInput = z.output<typeof soilAtmosphereSchema>;
