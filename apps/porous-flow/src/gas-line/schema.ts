import { itemName, nonNegative, positive, quantity, real } from "@tenel/cases";
import { z } from "zod";

const fluid = z.strictObject({
  molarMass: positive("kg/mol"),
  specificHeat: positive("J/(kg K)"),
  criticalPoint: z
    .strictObject({ pressure: positive("Pa"), temperature: positive("K") })
    .optional(),
  compressibilityFactor: positive().optional(),
});

const initial = z.strictObject({ pressure: quantity("Pa"), temperature: quantity("K") });

const boundary = z
  .strictObject({
    pressure: quantity("Pa").optional(),
    massRate: quantity("kg/s").optional(),
    temperature: quantity("K").optional(),
  })
  .optional();

const control = z.strictObject({ stops: z.array(positive("s")).optional() });
const time = z.strictObject({ end: positive("s"), step: positive("s").optional() });

const probe = z.strictObject({
  name: itemName,
  points: z.array(z.array(real("m")).length(1)).min(1),
});
const recording = {
  probes: z.array(probe).default([]),
  output: z.strictObject({ every: positive("s").optional() }).default({}),
};

/** The keys of `kind: gas-well`. */
export const wellSchema = z.strictObject({
  fluid: fluid.extend({ dynamicViscosity: positive("Pa s") }),
  reservoir: z.strictObject({
    wellRadius: positive("m"),
    outerRadius: positive("m"),
    thickness: positive("m"),
    porosity: positive().max(1),
    permeability: positive("m²"),
    volumetricHeatCapacity: positive("J/(m³ K)"),
    thermalConductivity: nonNegative("W/(m K)"),
  }),
  mesh: z
    .strictObject({
      cells: z.int().min(2).max(100_000).default(400),
      grading: positive().optional(),
    })
    .prefault({}),
  initial,
  boundaries: z.strictObject({ well: boundary, outer: boundary }),
  solver: z
    .strictObject({ scheme: z.enum(["conservative", "linearized"]).default("conservative") })
    .prefault({}),
  time: time.extend({
    control: control
      .extend({
        growth: real().min(1).optional(),
        maxStep: positive("s").optional(),
        pressureChange: positive("Pa").optional(),
      })
      .optional(),
  }),
  ...recording,
});

/** The keys of `kind: gas-pipeline`. */
export const pipelineSchema = z.strictObject({
  fluid,
  pipe: z.strictObject({
    length: positive("m"),
    diameter: positive("m"),
    frictionFactor: positive(),
    heatTransferCoefficient: nonNegative("W/(m² K)"),
    ambientTemperature: quantity("K"),
  }),
  mesh: z.strictObject({ cells: z.int().min(2).max(10_000).default(50) }).prefault({}),
  initial: z.union([z.literal("steady"), initial]),
  boundaries: z.strictObject({ inlet: boundary, outlet: boundary }),
  solver: z
    .strictObject({
      sweeps: z.enum(["forward", "backward", "alternating", "averaged"]).default("averaged"),
      weight: nonNegative().max(1).default(1),
    })
    .prefault({}),
  time: time.extend({ control: control.optional() }),
  ...recording,
});

export type BoundaryInput = NonNullable<z.output<typeof boundary>>;
export type WellInput = z.output<typeof wellSchema>;
export type PipelineInput = z.output<typeof pipelineSchema>;
export type LineInput = WellInput | PipelineInput;
