import { z } from "zod";
import { condition, positive, quantity, real } from "../values.ts";

/** One value for each axis, of which `domain.min` gives the number. */
export function vector<T extends z.ZodType>(item: T): z.ZodArray<T> {
  return z.array(item).min(2).max(3);
}

/** A point in space, in m. */
export const position = vector(real("m"));
export const velocity = vector(quantity("m/s"));
export const itemName = z.string().min(1).max(100);

/** Each `type` of a side. */
export const sideSchemas = {
  wall: z.strictObject({ type: z.literal("wall").default("wall"), velocity: velocity.optional() }),
  slip: z.strictObject({ type: z.literal("slip") }),
  periodic: z.strictObject({ type: z.literal("periodic") }),
  inflow: z.strictObject({ type: z.literal("inflow"), velocity }),
  outflow: z.strictObject({ type: z.literal("outflow") }),
};

/** The key `boundaries`. */
export function boundariesOf<T extends z.ZodType>(given: T) {
  const side = given.optional();
  return z
    .strictObject({ xMin: side, xMax: side, yMin: side, yMax: side, zMin: side, zMax: side })
    .prefault({} as never);
}

/** A body at rest. */
export const bodySchema = z.strictObject({
  name: itemName,
  box: z.strictObject({ min: position, max: position }).optional(),
  sphere: z.strictObject({ center: position, radius: positive("m") }).optional(),
  cylinder: z.strictObject({ start: position, end: position, radius: positive("m") }).optional(),
  where: condition().optional(),
  file: z.string().min(1).optional(),
  scale: z.union([positive(), vector(positive())]).optional(),
  rotate: z.union([real("degrees"), z.array(real("degrees")).length(3)]).optional(),
  translate: position.optional(),
});

const { wall, slip, periodic, inflow, outflow } = sideSchemas;

/** The keys of every kind that has a fluid on a grid. */
export const domainKeys = {
  domain: z.strictObject({ min: position, max: position, spacing: positive("m") }),
  boundaries: boundariesOf(z.discriminatedUnion("type", [wall, slip, periodic, inflow, outflow])),
  initialVelocity: velocity.optional(),
  acceleration: vector(real("m/s²")).optional(),
  bodies: z.array(bodySchema).default([]),
  probes: z.array(z.strictObject({ name: itemName, points: z.array(position).min(1) })).default([]),
  output: z.strictObject({ every: positive("s").optional() }).default({}),
};

type Keys = z.output<z.ZodObject<typeof domainKeys>>;

/** With the keys that only some kinds allow. */
export interface BodyInput extends z.output<typeof bodySchema> {
  velocity?: z.output<typeof velocity>;
  pivot?: number[];
  staircase?: boolean;
}

export interface DomainInput extends Keys {
  bodies: BodyInput[];
}
