import { condition, nonNegative, positive, quantity, real } from "@tenel/cases";
import { collisionNames, streamingNames, velocitySetNames } from "@tenel/lbm";
import { z } from "zod";

/** One value for each axis, of which `domain.min` gives the number. */
function vector<T extends z.ZodType>(item: T): z.ZodArray<T> {
  return z.array(item).min(2).max(3);
}

/** A point in space, in m. */
export const position = vector(real("m"));

const velocity = vector(quantity("m/s"));
const name = z.string().min(1).max(100);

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

const side = z
  .discriminatedUnion("type", [
    z.strictObject({ type: z.literal("wall").default("wall"), velocity: velocity.optional() }),
    z.strictObject({ type: z.literal("slip") }),
    z.strictObject({ type: z.literal("periodic") }),
    z.strictObject({ type: z.literal("inflow"), velocity, turbulence: turbulence.optional() }),
    z.strictObject({ type: z.literal("outflow"), absorbingLength: positive("m").optional() }),
  ])
  .optional();

const body = z.strictObject({
  name,
  box: z.strictObject({ min: position, max: position }).optional(),
  sphere: z.strictObject({ center: position, radius: positive("m") }).optional(),
  cylinder: z.strictObject({ start: position, end: position, radius: positive("m") }).optional(),
  where: condition().optional(),
  file: z.string().min(1).optional(),
  scale: z.union([positive(), vector(positive())]).optional(),
  rotate: z.union([real("degrees"), z.array(real("degrees")).length(3)]).optional(),
  translate: position.optional(),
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
  domain: z.strictObject({ min: position, max: position, spacing: positive("m") }),
  referenceSpeed: positive("m/s"),
  velocitySet: z.enum(velocitySetNames).optional(),
  collision: z.enum(collisionNames).optional(),
  smagorinsky: positive().optional(),
  streaming: z.enum(streamingNames).optional(),
  boundaries: z
    .strictObject({ xMin: side, xMax: side, yMin: side, yMax: side, zMin: side, zMax: side })
    .prefault({}),
  initialVelocity: velocity.optional(),
  initialPressure: quantity("Pa").optional(),
  acceleration: vector(real("m/s²")).optional(),
  bodies: z.array(body).default([]),
  time: z.strictObject({
    end: positive("s"),
    averageFrom: nonNegative("s").optional(),
    step: positive("s").optional(),
  }),
  probes: z.array(z.strictObject({ name, points: z.array(position).min(1) })).default([]),
  output: z.strictObject({ every: positive("s").optional() }).default({}),
});

export type FlowInput = z.output<typeof flowSchema>;
export type BodyInput = z.output<typeof body>;
export type SideInput = NonNullable<z.output<typeof side>>;
