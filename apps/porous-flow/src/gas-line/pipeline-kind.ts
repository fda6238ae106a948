import type { CaseKind, CasePlan, PlanContext, Problem } from "@tenel/cases";
import { GasPipeline, type GasPipelineOptions, RealGas } from "@tenel/gas-flow";
import { gasPipeline } from "../examples/gas-pipeline.ts";
import { aboveZero, survey } from "../survey.ts";
import { checkLine, type Ends, placesAlong } from "./check.ts";
import { bytesPerCell, gasFacts, longRunNotes, tryOut } from "./plan.ts";
import type { Layout } from "./report.ts";
import { LineRun } from "./run.ts";
import { stopsOf } from "./schedule.ts";
import { type PipelineInput, pipelineSchema } from "./schema.ts";

const cellsPerSecond = 3e6;

const endsOf = ({ pipe }: PipelineInput): Ends => [
  ["inlet", 0],
  ["outlet", pipe.length],
];

function checkPipeline(input: PipelineInput): Problem[] {
  const { pipe, time } = input;
  const ends = endsOf(input);
  const path = ["pipe", "ambientTemperature"];
  const ambient = survey(path, pipe.ambientTemperature, aboveZero, placesAlong(ends), time.end);
  return [...ambient, ...checkLine(input, ends)];
}

function notesOn({ time, solver, mesh }: PipelineInput, first: number): string[] {
  const notes: string[] = [];
  const step = `${Number(first.toPrecision(3))} s`;
  if (time.step !== undefined && first < time.step) {
    const fault =
      solver.weight < 1
        ? `be unstable at a weight of ${solver.weight}`
        : "outrun the sweeps, or carry the gas too far through a cell";
    notes.push(`time.step starts at ${step}, since ${time.step} s would ${fault}`);
  }
  const remedy =
    first === time.step
      ? "use a longer time.step, or none"
      : "they lengthen as the flow rises, and half the mesh.cells take a sixth of the time";
  return [...notes, ...longRunNotes(time.end / first, mesh.cells, cellsPerSecond, remedy)];
}

async function planPipeline(input: PipelineInput, { device }: PlanContext): Promise<CasePlan> {
  const { pipe, mesh, initial, boundaries, solver, time } = input;
  const fluid = new RealGas(input.fluid);
  const options: GasPipelineOptions = {
    ...{ fluid, pipe, initial, boundaries, timeStep: time.step },
    ...{ ...mesh, ...solver },
  };
  const start = await tryOut(() => new GasPipeline(device, options), ["initial"]);
  const { pressure, temperature } = start.profiles;
  const inKilometres = pipe.length >= 5000;
  const layout: Layout = {
    ends: endsOf(input),
    frameShares: [0, 0.25, 0.5, 0.75],
    axis: { label: "x", unit: inKilometres ? "km" : "m" },
    alongAxis: (x) => (inKilometres ? x / 1000 : x),
  };
  const atEnds = [pressure[0], pressure[mesh.cells]];
  return {
    facts: {
      sweeps: { label: "Sweeps", value: solver.sweeps },
      cells: { label: "Cells", value: mesh.cells },
      spacing: { label: "Spacing", value: start.nodes[1], unit: "m" },
      ...gasFacts(fluid, pressure[0], temperature[0]),
      mass: { label: "Gas in the pipe", value: start.mass, unit: "kg" },
      pressures: { label: "First pressures at the ends", value: atEnds, unit: "Pa" },
      timeStep: { label: "First time step", value: start.timeStep, unit: "s" },
    },
    notes: notesOn(input, start.timeStep),
    bytes: bytesPerCell * mesh.cells,
    sizeKey: ["mesh"],
    start: () => {
      const stops = stopsOf(input, layout.ends);
      return new LineRun(new GasPipeline(device, { ...options, stops }), input, layout);
    },
  };
}

const kind: CaseKind<PipelineInput> = {
  name: "gas-pipeline",
  description: "Transient flow of a real gas in a long pipe, with heat exchange",
  schema: pipelineSchema,
  examples: [gasPipeline],
  prefersF64: true,
  check: checkPipeline,
  plan: planPipeline,
};

/** The kind `gas-pipeline`, with its example, for `readCase`. */
export const gasPipelineKind: CaseKind = kind;
