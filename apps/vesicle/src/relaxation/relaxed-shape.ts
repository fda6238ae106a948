import { axisymmetricRange } from "@tenel/parametric/axisymmetric";
import type { Mesh } from "@tenel/unstructured-mesh";
import { surveyor } from "../branches.ts";
import type { RelaxationMethodName } from "../methods.ts";
import { type Ranking, rankBranches, type Stability } from "../shape.ts";
import { type Outline, outlineOf } from "./outline.ts";
import type { Reading, Relaxation } from "./relaxation.ts";

/** Where a relaxation has got to, at area 4π and κ = 1. The branches are the axisymmetric ones. */
export interface RelaxedShape extends Outline, Omit<Reading, "time">, Omit<Ranking, "stability"> {
  readonly method: RelaxationMethodName;
  readonly reducedVolume: number;
  readonly spontaneousCurvature: number;
  /** Of the sphere with the area of the start as it was given: the unit of all lengths. */
  readonly radius: number;
  /** False if the time ran out first. */
  readonly settled: boolean;
  /** That of its branch, if it has settled on one. */
  readonly stability?: Stability;
  /** Reasons to doubt that this is the equilibrium, each with its remedy. */
  readonly warnings: readonly string[];
  readonly surface: Mesh;
  readonly history: readonly Reading[];
}

/** The relative errors that the methods keep to. */
const promised = { constraints: 1e-3, energy: 0.05 };

export async function describeRelaxation(relaxation: Relaxation): Promise<RelaxedShape> {
  const { genus, tolerance: _, ...goal } = relaxation.goal;
  const surface = await relaxation.surface();
  const { time, ...reading } = await relaxation.read();
  const outline = outlineOf(surface, genus);
  const settled = relaxation.isSettled;
  const reducedVolume = Math.min(1, goal.reducedVolume);
  const isCharted = genus === 0 && reducedVolume >= axisymmetricRange.reducedVolume[0];
  const { spontaneousCurvature } = goal;
  const ranking = isCharted
    ? rankBranches(surveyor({ spontaneousCurvature })(reducedVolume), outline.branch)
    : { metastable: [], branches: [], stability: undefined };
  const stability = settled ? ranking.stability : undefined;
  const history = [...relaxation.history.filter((at) => at.time < time), { time, ...reading }];
  const shape = { ...goal, ...outline, ...reading, ...ranking, stability, settled };
  return { ...shape, warnings: doubtsOf(shape, time), surface, history };
}

function doubtsOf(
  shape: Omit<RelaxedShape, "warnings" | "surface" | "history">,
  time: number,
): string[] {
  const percent = (share: number): string => `${(100 * Math.abs(share)).toPrecision(2)} %`;
  const doubts: string[] = [];
  if (!shape.settled) {
    doubts.push(
      `the energy still changed at t = ${Number(time.toPrecision(3))}, so this is no ` +
        "equilibrium; give the relaxation a later end",
    );
  }
  const drift = Math.max(Math.abs(shape.areaError), Math.abs(shape.volumeError));
  if (drift > promised.constraints) {
    doubts.push(`the area or the volume is off by ${percent(drift)}; use a smaller spacing`);
  }
  const exact = shape.branches.find(({ branch }) => branch === shape.branch)?.energy;
  const error = exact === undefined ? 0 : (shape.energy - exact) / Math.max(1, exact);
  if (shape.settled && Math.abs(error) > promised.energy) {
    doubts.push(
      `the energy is ${percent(error)} off that of the axisymmetric ${shape.branch}; use a ` +
        "smaller spacing",
    );
  }
  const [lowest] = shape.branches;
  if (
    shape.settled &&
    exact === undefined &&
    lowest &&
    shape.energy > lowest.energy + promised.energy
  ) {
    doubts.push(
      `this shape has more energy than the ${lowest.branch}, which has ` +
        `${lowest.energy.toPrecision(4)}; a symmetric start can rest on a saddle, so try a less ` +
        "symmetric one, or a smaller tolerance",
    );
  }
  return doubts;
}
