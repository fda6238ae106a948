import { z } from "zod";
import { CaseError, condition, point, positive, quantity, readCase } from "../src/index.ts";

const side = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("wall") }),
  z.strictObject({ type: z.literal("inflow"), velocity: z.array(quantity("m/s")).length(2) }),
]);

/** A kind with one of each sort of key. */
export const tank = {
  name: "tank",
  description: "A tank",
  examples: [],
  schema: z.strictObject({
    fluid: z.strictObject({ density: positive().default(1), viscosity: positive("m²/s") }),
    sides: z.record(z.string(), side).optional(),
    bodies: z
      .array(z.strictObject({ name: z.string(), at: point(), where: condition().optional() }))
      .default([]),
  }),
  check: ({ bodies }) =>
    bodies.flatMap(({ at }, index) =>
      at[0] < 0 ? [{ path: ["bodies", index, "at"], message: "it is outside; move it" }] : [],
    ),
  plan: () => ({ facts: {}, notes: [], bytes: 0, start: () => undefined }),
};

export const tankText = `kind: tank
fluid:
  density: 1000
  viscosity: 1e-6   # at 20 °C
sides:
  left: { type: inflow, velocity: ["2 * y", 0] }
bodies:
  - name: rock
    at: [1, 2]
  - name: reed
    at: [3, 4]
`;

export function read(content, overrides = [], kind = tank) {
  return readCase(content, { name: "case.yaml", kinds: [kind], overrides });
}

/** The lines of the message with which a case is refused. */
export function refusal(content, overrides = []) {
  try {
    read(content, overrides);
  } catch (error) {
    if (error instanceof CaseError) return error.message.split("\n");
    throw error;
  }
  throw new Error("the case was accepted");
}
