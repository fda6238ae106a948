import type { CaseKind, CasePlan, PlanContext, Problem } from "@tenel/cases";
import { GasWell, type GasWellOptions, RealGas } from "@tenel/gas-flow";
import { quantityAt } from "@tenel/time-stepping";
import { gasWell } from "../examples/gas-well.ts";
import { checkFirstStep } from "../steps.ts";
import { checkLine, type Ends } from "./check.ts";
import { bytesPerCell, gasFacts, longRunNotes, tryOut } from "./plan.ts";
import type { Layout } from "./report.ts";
import { LineRun } from "./run.ts";
import { stopsOf } from "./schedule.ts";
import { type WellInput, wellSchema } from "./schema.ts";

/** Of step control. The change is a share of the initial pressure, and the step one of the run. */
const defaults = { first: 1, growth: 1.064, pressureChange: 0.01, longest: 0.005 };
const cellsPerSecond = 4e5;
/** In m²: a million darcy, which is beyond the coarsest gravel. */
const greatestPermeability = 1e-6;

type Steps = Pick<GasWellOptions, "timeStep" | "timeStepGrowth" | "maxPressureChange"> & {
  readonly maxTimeStep: number;
};

const endsOf = ({ reservoir }: WellInput): Ends => [
  ["well", reservoir.wellRadius],
  ["outer", reservoir.outerRadius],
];

function checkWell(input: WellInput): Problem[] {
  const { wellRadius, outerRadius, permeability } = input.reservoir;
  if (outerRadius <= wellRadius) {
    const message = `outerRadius is ${outerRadius} m; put it beyond wellRadius, ${wellRadius} m`;
    return [{ path: ["reservoir", "outerRadius"], message }];
  }
  const problems = [...checkLine(input, endsOf(input)), ...checkFirstStep(input.time)];
  if (permeability > greatestPermeability) {
    const message = `permeability is ${permeability} m², which no rock has; write mD or D after it`;
    problems.push({ path: ["reservoir", "permeability"], message });
  }
  return problems;
}

/** A step without control is fixed, as in `kind: porous`. */
function stepsOf({ time, initial, reservoir }: WellInput): Steps {
  const { end, step, control } = time;
  if (step !== undefined && !control) return { timeStep: step, maxTimeStep: step };
  const pressure = quantityAt(initial.pressure, reservoir.outerRadius, 0, 0, 0);
  return {
    timeStep: step ?? defaults.first,
    timeStepGrowth: control?.growth ?? defaults.growth,
    maxTimeStep: control?.maxStep ?? Math.max(defaults.longest * end, step ?? 0),
    maxPressureChange: control?.pressureChange ?? defaults.pressureChange * pressure,
  };
}

function notesOn({ time, mesh, reservoir }: WellInput, steps: Steps, firstRing: number): string[] {
  const longest = (steps.timeStepGrowth ?? 1) > 1 ? steps.maxTimeStep : steps.timeStep;
  const remedy = "use longer ones, since any length is stable";
  const notes = longRunNotes(time.end / longest, mesh.cells, cellsPerSecond, remedy);
  if (firstRing > reservoir.wellRadius) {
    notes.push("the first ring is wider than the well, which blurs the cooling; use more cells");
  }
  return notes;
}

async function planWell(input: WellInput, { device }: PlanContext): Promise<CasePlan> {
  const { reservoir, mesh, initial, boundaries, solver } = input;
  const { dynamicViscosity, ...gas } = input.fluid;
  const fluid = new RealGas(gas);
  const steps = stepsOf(input);
  const options: GasWellOptions = {
    ...{ fluid, dynamicViscosity, reservoir, initial, boundaries },
    ...{ ...mesh, ...solver, ...steps },
  };
  const start = await tryOut(() => new GasWell(device, options), ["mesh"]);
  const [pressure, temperature] = [start.profiles.pressure[0], start.profiles.temperature[0]];
  const { porosity, permeability, outerRadius } = reservoir;
  const crossing = (porosity * dynamicViscosity * outerRadius ** 2) / (4 * permeability * pressure);
  const firstRing = start.nodes[1] - start.nodes[0];
  const layout: Layout = {
    ends: endsOf(input),
    frameShares: [0.01, 0.1, 0.25, 0.5],
    axis: { label: "log₁₀ of the radius in m" },
    alongAxis: Math.log10,
  };
  return {
    facts: {
      scheme: { label: "Scheme", value: solver.scheme },
      cells: { label: "Rings", value: mesh.cells },
      spacing: { label: "Width of the first ring", value: firstRing, unit: "m" },
      ...gasFacts(fluid, pressure, temperature),
      mass: { label: "Gas in place", value: start.mass, unit: "kg" },
      crossingTime: { label: "Time until the edge is felt", value: crossing, unit: "s" },
      timeStep: { label: "First time step", value: start.timeStep, unit: "s" },
      maxStep: { label: "Longest time step", value: steps.maxTimeStep, unit: "s" },
    },
    notes: notesOn(input, steps, firstRing),
    bytes: bytesPerCell * mesh.cells,
    sizeKey: ["mesh"],
    start: () => {
      const stops = stopsOf(input, layout.ends);
      return new LineRun(new GasWell(device, { ...options, stops }), input, layout);
    },
  };
}

const kind: CaseKind<WellInput> = {
  name: "gas-well",
  description: "A real gas flows to a well, and cools as it expands",
  schema: wellSchema,
  examples: [gasWell],
  prefersF64: true,
  check: checkWell,
  plan: planWell,
};

/** The kind `gas-well`, with its example, for `readCase`. */
export const gasWellKind: CaseKind = kind;
