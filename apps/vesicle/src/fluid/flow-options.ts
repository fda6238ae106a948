import { type NamedSide, sidesOf } from "@tenel/cases";
import {
  type Boundary,
  type IncompressibleFlowOptions,
  inflow,
  outflow,
  periodic,
  slip,
  wall,
} from "@tenel/navier-stokes";
import type { FluidPlan } from "./plan.ts";

/** The options of an `IncompressibleFlow` that the shared keys of a case give. */
export function flowOptions({
  input,
  bodies,
}: FluidPlan): Pick<
  IncompressibleFlowOptions,
  "boundaries" | "bodies" | "initialVelocity" | "acceleration"
> {
  const { initialVelocity, acceleration } = input;
  return {
    boundaries: Object.fromEntries(sidesOf(input).map((side) => [side.name, boundaryOf(side)])),
    bodies: Object.fromEntries(bodies.map(({ name, shape }) => [name, shape])),
    initialVelocity,
    acceleration,
  };
}

function boundaryOf(side: NamedSide): Boundary {
  if (side.type === "wall") return wall(side.velocity);
  if (side.type === "inflow") return inflow(side.velocity);
  return { outflow, slip, periodic }[side.type]();
}
