import { briefPoint, formatPath, type KeyPath } from "@tenel/cases";
import type { Grid } from "@tenel/ndarray";
import type { SoilAtmosphereInput } from "./schema.ts";

/** How a run gets to its end. Without soil, each of its steps is one of the air. */
export interface Pace {
  readonly steps: number;
  readonly timeStep: number;
  readonly airStepsPerStep: number;
  /** The air's own longest step over that which the soil leaves it. */
  readonly slowdown: number;
}

/** Updates of a cell of the air in about a minute, and those that a step costs besides its cells. */
const updates = { perMinute: 4e8, perStep: 400 };
/** In K. Air is a liquid below about 80 K. */
const coldest = 80;

const brief = (value: number): number => Number(value.toPrecision(5));

/** What a user should know before a run. */
export function caseNotes(input: SoilAtmosphereInput, grid: Grid, pace: Pace): string[] {
  const { max } = input.air.domain;
  const hasMoved = grid.max.some((at, axis) => Math.abs(at - max[axis]) > 1e-6 * grid.spacing);
  const moved = `air.domain.max moves to ${briefPoint(grid.max)} m, to hold a whole number of cells`;
  return [...(hasMoved ? [moved] : []), ...coldNotes(input), ...paceNotes(input, grid, pace)];
}

function coldNotes({ air, soil }: SoilAtmosphereInput): string[] {
  const inside = (value: unknown, path: KeyPath): string[] => {
    if (path.at(-1) === "temperature" && typeof value === "number" && value < coldest) {
      return [`${formatPath(path)} is ${value} K; if you mean °C, write that after it`];
    }
    if (typeof value !== "object" || value === null) return [];
    return Object.entries(value).flatMap(([key, part]) => inside(part, [...path, key]));
  };
  return inside({ air, soil }, []);
}

function paceNotes({ time, soil }: SoilAtmosphereInput, grid: Grid, pace: Pace): string[] {
  const { steps, timeStep, airStepsPerStep, slowdown } = pace;
  const minutesPerStep = (airStepsPerStep * (grid.size + updates.perStep)) / updates.perMinute;
  const notes: string[] = [];
  if (soil && steps * timeStep > time.end * (1 + 1e-6)) {
    notes.push(`the run ends at ${brief(steps * timeStep)} s, after a whole number of steps`);
  }
  if (slowdown > 2) {
    notes.push(
      `the soil is so permeable that the air takes ${brief(Math.round(slowdown))} times as many ` +
        "steps; check that soil.materials give the permeability in m²",
    );
  }
  if (steps * minutesPerStep > 60) {
    notes.push("the air resolves sound, so this takes hours; twice the spacing costs an eighth");
  }
  if (minutesPerStep > 1) {
    notes.push(
      "a step takes minutes, and a run reports and stops only between two; shorten time.step",
    );
  }
  return notes;
}
