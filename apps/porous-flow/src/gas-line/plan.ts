import { type Fact, type KeyPath, refuse } from "@tenel/cases";
import { GasFlowError, type RealGas } from "@tenel/gas-flow";
import { type LineFlow, type Profiles, readProfiles } from "./profiles.ts";

interface Start {
  readonly nodes: Float64Array;
  readonly timeStep: number;
  readonly mass: number;
  readonly profiles: Profiles;
}

/** Of the model, its solver and the frames of the report. */
export const bytesPerCell = 600;

/** A note on a run of more than a minute or so. `pace` is the cells that take a step in 1 s. */
export function longRunNotes(steps: number, cells: number, pace: number, remedy: string): string[] {
  const minutes = (steps * cells) / pace / 60;
  if (minutes < 1) return [];
  const count = Number(steps.toPrecision(2)).toLocaleString("en-US");
  return [`some ${count} steps would take ${minutes < 60 ? "minutes" : "hours"}; ${remedy}`];
}

/**
 * Builds a model, which is cheap, to see its start. A state that no gas has is refused at `initial`,
 * and any other fault at `path`.
 */
export async function tryOut(build: () => LineFlow, path: KeyPath): Promise<Start> {
  let model: LineFlow;
  try {
    model = build();
  } catch (error) {
    if (error instanceof GasFlowError) {
      refuse(["initial"], `at ${error.position} m, ${error.reason}; ${error.remedy}`);
    }
    if (error instanceof RangeError) refuse(path, error.message);
    throw error;
  }
  const { nodes, timeStep } = model;
  const start = {
    nodes,
    timeStep,
    mass: model.massBalance().mass,
    profiles: await readProfiles(model),
  };
  model.dispose();
  return start;
}

export function gasFacts(
  fluid: RealGas,
  pressure: number,
  temperature: number,
): Record<string, Fact> {
  const { compressibilityFactor, jouleThomsonCoefficient } = fluid.properties(
    pressure,
    temperature,
  );
  return {
    compressibilityFactor: { label: "Compressibility factor", value: compressibilityFactor },
    jouleThomsonCoefficient: {
      label: "Joule-Thomson coefficient",
      value: jouleThomsonCoefficient,
      unit: "K/Pa",
    },
  };
}
