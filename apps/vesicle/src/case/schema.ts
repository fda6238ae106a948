import { nonNegative, positive, quantity, real } from "@tenel/cases";
import { z } from "zod";
import { relaxationMethods } from "../methods.ts";
import { osmosisSchema } from "../osmosis/schema.ts";

const start = z.strictObject({
  ellipsoid: z.strictObject({ semiAxes: z.array(positive()).length(3) }).optional(),
  torus: z.strictObject({ majorRadius: positive(), minorRadius: positive() }).optional(),
  file: z.string().min(1).optional(),
  outline: quantity().optional(),
});

/** The keys of `kind: vesicle`. Without `osmosis`, all but the start's are at area 4π. */
export const vesicleSchema = z.strictObject({
  start,
  method: z.enum(relaxationMethods).optional(),
  spontaneousCurvature: real().min(-2).max(2).optional(),
  spacing: positive().optional(),
  interfaceWidth: positive().optional(),
  margin: nonNegative().optional(),
  osmosis: osmosisSchema.optional(),
  time: z
    .strictObject({
      end: positive().optional(),
      tolerance: positive().optional(),
      step: positive().optional(),
    })
    .default({}),
  output: z.strictObject({ every: positive().optional() }).default({}),
});

export type VesicleInput = z.output<typeof vesicleSchema>;
