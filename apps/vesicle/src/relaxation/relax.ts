import type { Device } from "@tenel/device";
import type { BranchName } from "@tenel/parametric/axisymmetric";
import { type SimulateOptions, simulate } from "@tenel/time-stepping";
import { VesicleError } from "../error.ts";
import { equilibriumShape } from "../shape.ts";
import { spheroid } from "./ellipsoid.ts";
import type { Start } from "./method.ts";
import { planRelaxation, type RelaxationOptions } from "./plan.ts";
import { defaultEnd } from "./relaxation.ts";
import { describeRelaxation, type RelaxedShape } from "./relaxed-shape.ts";

export interface RelaxOptions
  extends RelaxationOptions,
    Partial<Pick<SimulateOptions, "end" | "signal" | "onProgress">> {}

/**
 * Lets a shape of any size settle at its own area and volume. Throws a `VesicleError` if the start
 * is no membrane, or if the membrane comes to touch itself.
 */
export async function relaxShape(
  device: Device,
  start: Start,
  options: RelaxOptions = {},
): Promise<RelaxedShape> {
  const { end = defaultEnd, signal, onProgress } = options;
  const plan = planRelaxation(start, options);
  device.requireMemory(plan.bytes, "this spacing");
  const relaxation = await plan.start(device);
  try {
    await simulate(relaxation, { end, until: () => relaxation.isSettled, signal, onProgress });
    return await describeRelaxation(relaxation);
  } finally {
    relaxation.dispose();
  }
}

/** The spheroid that relaxes to the given branch, or to the lowest. Refuses a stomatocyte. */
export function startOfBranch(
  reducedVolume: number,
  options: RelaxationOptions & { readonly branch?: BranchName } = {},
): Start {
  const shape = equilibriumShape(reducedVolume, options);
  if (shape.branch !== "stomatocyte") {
    const semiAxes = spheroid(reducedVolume, shape.branch === "oblate" ? "oblate" : "prolate");
    return { type: "ellipsoid", semiAxes };
  }
  throw new VesicleError(
    `no spheroid turns into the stomatocyte at a reduced volume of ${reducedVolume}, and no grid ` +
      "of a usual spacing holds its neck; ask for the axisymmetric method, or for another branch",
  );
}
