import {
  type Body,
  brief,
  describeDomain,
  describeProbes,
  type Fact,
  fastestGiven,
  fluidPoints,
  type PlanContext,
  placeBodies,
  refuseAt,
  surveyValue,
} from "@tenel/cases";
import { bytesPerElement } from "@tenel/device";
import { type LatticeFlowOptions, planLattice } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { latticeOptions, latticeSizeKey } from "./lattice-options.ts";
import type { FlowInput } from "./schema.ts";

/** A flow that is sized up and ready to be built. */
export interface FlowPlan {
  readonly input: FlowInput;
  readonly grid: Grid;
  readonly bodies: readonly Body[];
  readonly options: LatticeFlowOptions;
  /** In s. */
  readonly timeStep: number;
  /** When means and RMS are sampled, in s. */
  readonly averaging: { readonly from: number; readonly every: number };
  readonly facts: Readonly<Record<string, Fact>>;
  readonly notes: readonly string[];
  readonly bytes: number;
}

/** Besides the lattice: means, RMS and vorticity (9), and the set-up's lists on the host (4). */
const outputValuesPerSite = 13;
const leastSamples = 100;

/** Throws a `CaseError` for a flow that cannot run on the device. */
export async function planFlow(input: FlowInput, context: PlanContext): Promise<FlowPlan> {
  const { fluid, domain, referenceSpeed, time } = input;
  const { device } = context;
  const grid = new Grid(domain);
  const precision = device.choosePrecision("f32");
  const empty = latticeOptions(input, grid, precision);
  const { communicator } = device;
  const outputBytes =
    Math.ceil(grid.size / communicator.size) * outputValuesPerSite * bytesPerElement(precision);
  const lattice = planLattice(grid, empty, communicator);
  const bytes = lattice.bytes + outputBytes;
  // Placing the bodies may visit every site, so a hopeless lattice is refused first.
  refuseAt(latticeSizeKey, () =>
    device.requireMemory(bytes, `a lattice of ${grid.shape.join(" × ")} sites`),
  );
  const { bodies, notes: ofBodies } = await placeBodies(input.bodies, grid, context);
  const placed = bodies.map(({ name, shape, velocity, staircase }) => [
    name,
    { shape, velocity, staircase },
  ]);

  const { timeStep } = lattice;
  const isAveragedAsAsked = time.averageFrom !== undefined && time.averageFrom < time.end;
  const from = isAveragedAsAsked ? (time.averageFrom as number) : time.end / 2;
  // Samples that are closer than the flow takes from site to site add nothing.
  const every = Math.min(grid.spacing / referenceSpeed, (time.end - from) / leastSamples);
  const notes = [...describeDomain(input, grid), ...ofBodies];
  if (time.averageFrom !== undefined && !isAveragedAsAsked) {
    notes.push(`time.averageFrom is not before the end, so means begin at ${brief(from)} s`);
  }
  if (lattice.latticeSpeed > 0.2) {
    notes.push(
      `time.step gives the lattice a Mach number of ${lattice.machNumber.toPrecision(2)}; leave ` +
        "it out, or the run may be inaccurate or blow up",
    );
  }
  notes.push(...describeSpeeds(input, grid, bodies), ...describeProbes(input, grid, bodies));
  return {
    input,
    grid,
    bodies,
    options: { ...empty, bodies: Object.fromEntries(placed) },
    timeStep,
    averaging: { from, every },
    facts: {
      shape: { label: "Sites along each axis", value: grid.shape },
      sites: { label: "Sites", value: grid.size },
      spacing: { label: "Spacing", value: grid.spacing, unit: "m" },
      flowPrecision: { label: "Precision of the flow", value: precision },
      timeStep: { label: "Time step", value: timeStep, unit: "s" },
      steps: { label: "Steps", value: Math.ceil((time.end / timeStep) * (1 - 1e-9)) },
      latticeSpeed: { label: "Sites per step at the reference speed", value: lattice.latticeSpeed },
      machNumber: { label: "Mach number of the lattice", value: lattice.machNumber },
      relaxationTime: { label: "Relaxation time, in steps", value: lattice.relaxationTime },
      cellReynoldsNumber: {
        label: "Reynolds number of one spacing",
        value: (referenceSpeed * grid.spacing) / fluid.kinematicViscosity,
      },
      averageFrom: { label: "Means and RMS from", value: from, unit: "s" },
    },
    notes,
    bytes,
  };
}

/** Warns of given velocities for which the time step is too long. */
function describeSpeeds(input: FlowInput, grid: Grid, bodies: readonly Body[]): string[] {
  const { initialPressure = 0, referenceSpeed, time } = input;
  surveyValue([initialPressure], ["initialPressure"], fluidPoints(grid, bodies));
  const fastest = fastestGiven(input, grid, bodies, time.end);
  if (fastest <= 2 * referenceSpeed) return [];
  return [
    `the case sets speeds of ${fastest.toPrecision(3)} m/s, far above its referenceSpeed of ` +
      `${referenceSpeed} m/s; raise that, or the run may be inaccurate or blow up`,
  ];
}
