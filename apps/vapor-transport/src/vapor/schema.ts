import { position, positive, quantity } from "@tenel/cases";
import { z } from "zod";
import { defaultCourantNumber } from "../coupling/transport-options.ts";
import { flowSchema } from "../flow/schema.ts";

const path = z.string().min(1);

const box = z.strictObject({
  min: position,
  max: position,
  spacing: positive("m").optional(),
  bodySpacing: positive("m").optional(),
});

/** The keys of `kind: vapor-transport`. */
export const vaporSchema = flowSchema.extend({
  transport: z.strictObject({
    mesh: z.union([path.transform((file) => ({ file })), box, z.strictObject({ file: path })]),
    diffusivity: positive("m²/s"),
    initial: quantity().default(0),
    boundaries: z.record(z.string(), z.strictObject({ humidity: quantity() })).default({}),
    interpolation: z.enum(["linear", "cubic"]).default("linear"),
    upwind: z.enum(["explicit", "implicit"]).default("explicit"),
    conservative: z.boolean().default(false),
    courantNumber: positive().default(defaultCourantNumber),
    maxStep: positive("s").optional(),
  }),
});

export type BoxInput = z.output<typeof box>;
export type VaporInput = z.output<typeof vaporSchema>;
