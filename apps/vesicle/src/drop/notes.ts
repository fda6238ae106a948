import { sidesOf } from "@tenel/cases";
import { axisNames } from "@tenel/unstructured-mesh";
import type { DropStepLimits } from "./model/step-limits.ts";
import type { DropInput } from "./schema.ts";

export type Limit = Pick<DropStepLimits, "timeStep" | "limitedBy">;

const reasons: Record<DropStepLimits["limitedBy"], string> = {
  convection: "so that the flow moves the interface by less than half a spacing in a step",
  capillary: "since surface tension would make the shortest waves on the interface grow",
  bending: "since bending would make the shortest waves on the interface grow",
  gravity: "since buoyancy would make the shortest waves on the interface grow",
  maxTimeStep: "as asked",
};

export function describeReduction({ timeStep, limitedBy }: Limit): string {
  return `time.step is reduced to ${timeStep.toPrecision(2)} s, ${reasons[limitedBy]}`;
}

/** Where the sides do not bear the fluids' weight. */
export function describeWeight(input: DropInput): string[] {
  return [...describeOutflows(input), ...describeFreeFall(input)];
}

function describeOutflows(input: DropInput): string[] {
  const pullsAlong = (side: number): boolean =>
    (input.acceleration ?? []).some((part, axis) => part !== 0 && axis !== side >> 1);
  return sidesOf(input)
    .filter(({ type }, side) => type === "outflow" && pullsAlong(side))
    .map(
      ({ name }) =>
        `the outflow at ${name} has one pressure all along, so the acceleration makes the fluid ` +
        "pour through it; put an outflow at the top or the bottom",
    );
}

function describeFreeFall(input: DropInput): string[] {
  const sides = sidesOf(input);
  const isHeld =
    input.bodies.length > 0 || sides.some(({ type }) => ["wall", "inflow"].includes(type));
  const axis = (input.acceleration ?? []).findIndex(
    (part, each) => part !== 0 && sides[2 * each].type === "periodic",
  );
  if (isHeld || axis < 0) return [];
  return [
    `${axisNames[axis]} is periodic and nothing holds the fluids, so they fall freely together, ` +
      "without buoyancy; put a wall at one end",
  ];
}
