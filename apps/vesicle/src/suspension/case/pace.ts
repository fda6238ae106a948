import { sidesOf } from "@tenel/cases";
import type { FluidPlan } from "../../fluid/plan.ts";
import type { SuspensionInput } from "./schema.ts";

/** Both in s. */
interface Pace {
  /** Over which the frames are spread at first. */
  readonly span: number;
  /** Between two samples. */
  readonly longestGap: number;
}

/**
 * Of a run towards an outflow, if it is one. That may end long before `time.end`, and a sample must
 * see the vesicle arrive.
 */
export function paceToOutflow(
  input: SuspensionInput,
  { grid, fastest }: FluidPlan,
  interfaceWidth: number,
): Pace | undefined {
  const extents = grid.shape.map((sites) => sites * grid.spacing);
  const lengths = sidesOf(input).flatMap(({ type }, side) =>
    type === "outflow" ? extents[side >> 1] : [],
  );
  if (lengths.length === 0) return undefined;
  const length = Math.max(...lengths);
  const pull = Math.hypot(...(input.acceleration ?? []));
  const { density, dynamicViscosity } = input.fluid;
  const poiseuille = (density * pull * Math.min(...extents) ** 2) / (8 * dynamicViscosity);
  const speed = fastest + Math.min(poiseuille, Math.sqrt(2 * pull * length));
  return { span: Math.min(input.time.end, length / speed), longestGap: interfaceWidth / speed };
}
