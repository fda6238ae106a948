import type { Fact } from "@tenel/cases";
import type { Device, Precision } from "@tenel/device";
import { checkChoice, checkSpontaneousCurvature } from "../branches.ts";
import { VesicleError } from "../error.ts";
import { type RelaxationMethodName, relaxationMethods } from "../methods.ts";
import { planLevelSet } from "./level-set.ts";
import type { RelaxationMethod, Start } from "./method.ts";
import { planPhaseField } from "./phase-field.ts";
import { Relaxation } from "./relaxation.ts";
import { planSpline } from "./spline.ts";
import { normaliseStart } from "./start.ts";

/** Lengths, curvatures and times are those at area 4π, κ = 1 and a mobility of 1. */
export interface RelaxationOptions {
  /** `level-set` by default for a surface, and else `spline`. */
  readonly method?: RelaxationMethodName;
  /** C, the preferred sum of the principal curvatures. 0 by default. */
  readonly spontaneousCurvature?: number;
  /** The length of a grid cell or of an element. Each method has its own default. */
  readonly spacing?: number;
  /** ε of the phase field's profile, tanh(d / √2ε). */
  readonly interfaceWidth?: number;
  /** Room on every side of the grid, beyond what the membrane is expected to need. */
  readonly margin?: number;
  /** The shape has settled when its energy falls by less than this share per unit of time. */
  readonly tolerance?: number;
}

export interface RelaxationPlan {
  readonly facts: Readonly<Record<string, Fact>>;
  readonly bytes: number;
  start(device: Device): Promise<Relaxation>;
}

const planners: Readonly<Record<RelaxationMethodName, RelaxationMethod>> = {
  spline: planSpline,
  "level-set": planLevelSet,
  "phase-field": planPhaseField,
};

/** The least reduced volume of a start. Thinner ones have edges that no default resolves. */
const leastReducedVolume = 0.3;

export function methodFor(start: Start["type"], options: RelaxationOptions): RelaxationMethodName {
  return options.method ?? (start === "surface" ? "level-set" : "spline");
}

export function precisionOf(method: RelaxationMethodName): Precision | undefined {
  return method === "spline" ? "f64" : undefined;
}

/** Sizes up the relaxation of a start of any size. Refuses it with a `VesicleError`. */
export function planRelaxation(given: Start, options: RelaxationOptions = {}): RelaxationPlan {
  checkOptions(options);
  const method = methodFor(given.type, options);
  const { spontaneousCurvature = 0, spacing, interfaceWidth, margin = 0, tolerance } = options;
  if (interfaceWidth !== undefined && method !== "phase-field") {
    throw new VesicleError(
      `the ${method} method has no interface width; leave it out`,
      "interfaceWidth",
    );
  }
  if (margin > 0 && method === "spline") {
    throw new VesicleError(
      "the spline method has no grid, and so no margin; leave it out",
      "margin",
    );
  }
  const { radius, genus, ...start } = normaliseStart(given);
  const reducedVolume = (3 * start.volume) / (4 * Math.PI);
  if (!(reducedVolume >= leastReducedVolume)) {
    throw new VesicleError(
      `the start has a reduced volume of ${Math.floor(1e3 * reducedVolume) / 1e3}, outside the ` +
        `supported range; give a fuller shape, with ${leastReducedVolume} or more`,
    );
  }
  const reach = [
    start.reach[0] + margin,
    start.reach[1] + margin,
    start.reach[2] + margin,
  ] as const;
  const plan = planners[method]({ ...start, reach, spacing, interfaceWidth, spontaneousCurvature });
  const goal = { method, reducedVolume, spontaneousCurvature, radius, genus, tolerance };
  return {
    facts: {
      method: { label: "Method", value: method },
      reducedVolume: { label: "Reduced volume", value: reducedVolume },
      radius: { label: "Radius of a sphere of that area", value: radius },
      ...plan.facts,
    },
    bytes: plan.bytes,
    start: (device) => Relaxation.start(device, plan, goal),
  };
}

function checkOptions(options: RelaxationOptions): void {
  checkChoice("method that relaxes a shape, named", options.method, relaxationMethods);
  checkSpontaneousCurvature(options.spontaneousCurvature ?? 0);
  for (const key of ["spacing", "interfaceWidth", "tolerance", "margin"] as const) {
    const value = options[key] ?? 1;
    if (Number.isFinite(value) && (value > 0 || (value === 0 && key === "margin"))) continue;
    throw new VesicleError(`the ${key} cannot be ${value}; give a positive number`);
  }
}
