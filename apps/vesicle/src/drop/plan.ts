import {
  CaseError,
  type CasePlan,
  type Fact,
  fastestGiven,
  type PlanContext,
  refuse,
  refuseAt,
} from "@tenel/cases";
import { StepError } from "@tenel/time-stepping";
import { flowOptions } from "../fluid/flow-options.ts";
import { type FluidPlan, planFluid } from "../fluid/plan.ts";
import { DropFlow } from "./model/drop-flow.ts";
import type { DropFlowOptions } from "./model/options.ts";
import type { DropStepLimits } from "./model/step-limits.ts";
import { describeReduction, describeWeight } from "./notes.ts";
import { DropRun } from "./run.ts";
import type { DropInput } from "./schema.ts";
import { startOf } from "./start.ts";

/** In 2D and 3D: on the device, and on the host for a checkpoint or a snapshot. */
const valuesPerSite = [130, 190];

export async function planDrop(input: DropInput, context: PlanContext): Promise<CasePlan> {
  const { inside, outside, time, domain } = input;
  const { surfaceTension, rigidity, fixedArea } = input.interface;
  const plan = await planFluid(input, context, {
    bytesPerSite: 8 * valuesPerSite[domain.min.length - 2],
  });
  const { grid } = plan;
  const { level, center, radius } = startOf(input.drops, grid);
  const physics = {
    level,
    inside,
    outside,
    surfaceTension,
    rigidity,
    fixedArea,
    ...flowOptions(plan),
  };
  const options = { ...physics, maxTimeStep: time.step ?? stepWithoutForces(plan, physics) };
  const speed = fastestGiven(input, grid, plan.bodies, 0);
  const { timeStep, limitedBy } = limitsOf(plan, options, speed);
  const isReduced = time.step !== undefined && timeStep < time.step;
  const reductions = isReduced ? [describeReduction({ timeStep, limitedBy })] : [];
  const promisedStep = isReduced ? undefined : time.step;
  return {
    facts: {
      ...plan.facts,
      ...(radius && numbersOf(input, plan, radius)),
      timeStep: { label: "Time step at the start", value: timeStep, unit: "s" },
      limitedBy: { label: "Limited by", value: limitName(limitedBy, input) },
      steps: {
        label: "Steps of that length",
        value: Math.ceil((time.end / timeStep) * (1 - 1e-9)),
      },
    },
    notes: [...plan.notes, ...describeWeight(input), ...reductions],
    bytes: plan.bytes,
    sizeKey: plan.sizeKey,
    async start() {
      const model = refuseAt(["drops"], () => new DropFlow(context.device, grid, options));
      try {
        return await DropRun.start(model, input, plan, { center, promisedStep });
      } catch (error) {
        model.dispose();
        if (error instanceof StepError) {
          throw new CaseError([{ path: ["boundaries"], message: error.message }]);
        }
        return refuseAt(["drops"], () => {
          throw error;
        });
      }
    },
  };
}

function limitsOf({ grid }: FluidPlan, options: DropFlowOptions, speed: number): DropStepLimits {
  return refuseAt(["drops"], () => DropFlow.stepLimits(grid, options, speed));
}

function limitName(limit: DropStepLimits["limitedBy"], { time }: DropInput): string {
  if (limit !== "maxTimeStep") return limit;
  return time.step === undefined ? "convection" : "time.step";
}

/** Where no force limits the step, a flow that starts from rest still needs one. */
function stepWithoutForces(plan: FluidPlan, options: DropFlowOptions): number | undefined {
  if (limitsOf(plan, options, 0).timeStep < Infinity) return undefined;
  if (plan.fastest > 0) return limitsOf(plan, options, plan.fastest).timeStep;
  const message =
    "neither the interface, nor buoyancy, nor a given velocity sets the time step; give time.step";
  refuse(["time"], message);
}

/** Those that apply, with the diameter D of the first drop and the outer fluid's ρ and μ. */
function numbersOf(
  input: DropInput,
  { grid, fastest }: FluidPlan,
  radius: number,
): Record<string, Fact> {
  const { density, dynamicViscosity } = input.outside;
  const { surfaceTension = 0 } = input.interface;
  const buoyancy =
    Math.hypot(...(input.acceleration ?? [])) * Math.abs(density - input.inside.density);
  const diameter = 2 * radius;
  const numbers = {
    resolution: { label: "Spacings in a radius", value: radius / grid.spacing },
    reynoldsNumber: {
      label: "Reynolds number, ρUD/μ",
      value: (density * fastest * diameter) / dynamicViscosity,
    },
    capillaryNumber: {
      label: "Capillary number, μU/σ",
      value: (dynamicViscosity * fastest) / surfaceTension,
    },
    eotvosNumber: {
      label: "Eötvös number, ΔρgD²/σ",
      value: (buoyancy * diameter ** 2) / surfaceTension,
    },
    galileiNumber: {
      label: "Galilei number, √(ρΔρgD³)/μ",
      value: Math.sqrt(density * buoyancy * diameter ** 3) / dynamicViscosity,
    },
  };
  return Object.fromEntries(
    Object.entries(numbers).filter(([, { value }]) => value > 0 && value < Infinity),
  );
}
