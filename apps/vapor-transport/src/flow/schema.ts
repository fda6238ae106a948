import {
  bodySchema,
  boundariesOf,
  domainKeys,
  nonNegative,
  position,
  positive,
  quantity,
  sideSchemas,
  velocity,
} from "@tenel/cases";
import { collisionNames, streamingNames, velocitySetNames } from "@tenel/lbm";
import { z } from "zod";

const turbulence = z.strictObject({
  kineticEnergy: positive("m²/s²"),
  lengthScale: positive("m"),
  timeScale: positive("s").optional(),
  modes: z.int().min(2).max(100_000).optional(),
  seed: z
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .optional(),
});

const side = z.discriminatedUnion("type", [
  sideSchemas.wall,
  sideSchemas.slip,
  sideSchemas.periodic,
  sideSchemas.inflow.extend({ turbulence: turbulence.optional() }),
  sideSchemas.outflow.extend({ absorbingLength: positive("m").optional() }),
]);

const body = bodySchema.extend({
  velocity: velocity.optional(),
  pivot: position.optional(),
  staircase: z.boolean().optional(),
});

/** The keys of `kind: flow`. */
export const flowSchema = z.strictObject({
  fluid: z.strictObject({
    density: positive("kg/m³").default(1),
    kinematicViscosity: positive("m²/s"),
  }),
  domain: domainKeys.domain,
  referenceSpeed: positive("m/s"),
  velocitySet: z.enum(velocitySetNames).optional(),
  collision: z.enum(collisionNames).optional(),
  smagorinsky: positive().optional(),
  streaming: z.enum(streamingNames).optional(),
  boundaries: boundariesOf(side),
  initialVelocity: domainKeys.initialVelocity,
  initialPressure: quantity("Pa").optional(),
  acceleration: domainKeys.acceleration,
  bodies: z.array(body).default([]),
  time: z.strictObject({
    end: positive("s"),
    averageFrom: nonNegative("s").optional(),
    step: positive("s").optional(),
  }),
  probes: domainKeys.probes,
  output: domainKeys.output,
});

export type FlowInput = z.output<typeof flowSchema>;
export type SideInput = z.output<typeof side>;
