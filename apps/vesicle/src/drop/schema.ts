import { domainKeys, nonNegative, positive, quantity } from "@tenel/cases";
import { z } from "zod";
import { ellipsoidKeys } from "../fluid/ellipsoid-keys.ts";

const fluid = z.strictObject({ density: positive("kg/m³"), dynamicViscosity: positive("Pa s") });

const shape = z.strictObject({ ...ellipsoidKeys, level: quantity().optional() });

/** The keys of `kind: drop`. */
export const dropSchema = z.strictObject({
  inside: fluid,
  outside: fluid,
  interface: z.strictObject({
    surfaceTension: nonNegative("N/m").optional(),
    rigidity: nonNegative("J").optional(),
    fixedArea: z.boolean().optional(),
  }),
  drops: z.array(shape).min(1).max(100),
  ...domainKeys,
  time: z.strictObject({ end: positive("s"), step: positive("s").optional() }),
});

export type DropInput = z.output<typeof dropSchema>;
export type ShapeInput = z.output<typeof shape>;
