import { condition, nonNegative, positive, quantity, real } from "@tenel/cases";
import { z } from "zod";

/** Three values, one for each axis. */
function triple<T extends z.ZodType>(item: T): z.ZodArray<T> {
  return z.array(item).length(3);
}

/** A point in space, in m. */
export const position = triple(real("m"));

const velocity = triple(quantity("m/s"));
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
    z.strictObject({ type: z.literal("outflow") }),
  ])
  .default({ type: "wall" });

const body = z.strictObject({
  name,
  box: z.strictObject({ min: position, max: position }).optional(),
  sphere: z.strictObject({ center: position, radius: positive("m") }).optional(),
  cylinder: z.strictObject({ start: position, end: position, radius: positive("m") }).optional(),
  where: condition().optional(),
  velocity: velocity.optional(),
});

/** The keys of `kind: flow`. */
export const flowSchema = z.strictObject({
  fluid: z.strictObject({
    density: positive("kg/m³").default(1),
    kinematicViscosity: positive("m²/s"),
  }),
  domain: z.strictObject({ min: position, max: position, spacing: positive("m") }),
  referenceSpeed: positive("m/s"),
  collision: z.enum(["cumulant", "parametrised-cumulant"]).optional(),
  boundaries: z
    .strictObject({ xMin: side, xMax: side, yMin: side, yMax: side, zMin: side, zMax: side })
    .prefault({}),
  initialVelocity: velocity.optional(),
  acceleration: triple(real("m/s²")).optional(),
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
export type SideInput = z.output<typeof side>;
