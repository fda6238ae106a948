import {
  CaseError,
  type CasePlan,
  type Fact,
  fastestGiven,
  type PlanContext,
  refuseAt,
  sidesOf,
} from "@tenel/cases";
import { StepError } from "@tenel/time-stepping";
import { flowOptions } from "../fluid/flow-options.ts";
import { type FluidPlan, planFluid } from "../fluid/plan.ts";
import { DropFlow } from "./model/drop-flow.ts";
import type { DropFlowOptions } from "./model/options.ts";
import type { DropStepLimits } from "./model/step-limits.ts";
import { DropRun } from "./run.ts";
import type { DropInput } from "./schema.ts";
import { startOf } from "./start.ts";

/** In 2D and 3D: on the device, and on the host for a checkpoint or a snapshot. */
const valuesPerSite = [130, 190];

const reasons: Record<DropStepLimits["limitedBy"], string> = {
  convection: "so that the flow moves the interface by less than half a spacing in a step",
  capillary: "since surface tension would make the shortest waves on the interface grow",
  bending: "since bending would make the shortest waves on the interface grow",
  gravity: "since buoyancy would make the shortest waves on the interface grow",
  maxTimeStep: "as asked",
};

/** The input has been accepted, so what the model refuses later is a failed step, not a defect. */
class ExplainedDrop extends DropFlow {
  override async step(): Promise<void> {
    try {
      await super.step();
    } catch (error) {
      const isRefusal = error instanceof Error && ["Error", "RangeError"].includes(error.name);
      throw isRefusal ? new StepError(error.message, { cause: error }) : error;
    }
  }
}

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
  const reduction = `time.step is reduced to ${timeStep.toPrecision(2)} s, ${reasons[limitedBy]}`;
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
    notes: [...plan.notes, ...describeOutflows(input), ...(isReduced ? [reduction] : [])],
    bytes: plan.bytes,
    sizeKey: plan.sizeKey,
    async start() {
      const model = refuseAt(["drops"], () => new ExplainedDrop(context.device, grid, options));
      try {
        return await DropRun.start(model, input, plan, center);
      } catch (error) {
        model.dispose();
        return refuseAt(["drops"], () => {
          throw error;
        });
      }
    },
  };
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
  throw new CaseError([{ path: ["time"], message }]);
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
