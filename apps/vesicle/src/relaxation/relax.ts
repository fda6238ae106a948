import type { Device } from "@tenel/device";
import type { BranchName } from "@tenel/parametric/axisymmetric";
import { type SimulateOptions, simulate } from "@tenel/time-stepping";
import { VesicleError } from "../error.ts";
import { equilibriumShape } from "../shape.ts";
import { vesicleSurface } from "../surface.ts";
import { spheroid } from "./ellipsoid.ts";
import type { Start } from "./method.ts";
import { methodFor, planRelaxation, type RelaxationOptions } from "./plan.ts";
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

/**
 * A start that relaxes to the given branch, or to the lowest: a spheroid or, since none of those
 * turns into a stomatocyte, the axisymmetric method's own, which only the phase field holds.
 */
export function startOfBranch(
  reducedVolume: number,
  options: RelaxationOptions & { readonly branch?: BranchName } = {},
): Start {
  const shape = equilibriumShape(reducedVolume, options);
  if (shape.branch !== "stomatocyte") {
    const semiAxes = spheroid(reducedVolume, shape.branch === "oblate" ? "oblate" : "prolate");
    return { type: "ellipsoid", semiAxes };
  }
  const method = methodFor("surface", options);
  if (method === "phase-field") return { type: "surface", mesh: vesicleSurface(shape) };
  const fault =
    method === "spline"
      ? "starts from an ellipsoid, which does not turn into the stomatocyte"
      : "drifts away from the stomatocyte";
  throw new VesicleError(
    `the ${method} method ${fault} at a reduced volume of ${reducedVolume}; ask for the ` +
      "axisymmetric or the phase-field method, or for another branch",
  );
}
