import { brief, briefPoint, CaseError, type Fact, type KeyPath } from "@tenel/cases";
import { bytesPerElement, type Device, DeviceError } from "@tenel/device";
import { inflow, type LatticeFlow, outflow, periodic, planLattice, slip, wall } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { sideNames } from "@tenel/unstructured-mesh";
import { axes, sideOf } from "../space.ts";
import { type Body, describeShifts, placeBodies } from "./bodies.ts";
import { surveyValue } from "./given-values.ts";
import type { FlowInput, SideInput } from "./schema.ts";

type LatticeOptions = ConstructorParameters<typeof LatticeFlow>[2];

/** A flow that is sized up and ready to be built. */
export interface FlowPlan {
  readonly input: FlowInput;
  readonly grid: Grid;
  readonly bodies: readonly Body[];
  readonly options: LatticeOptions;
  /** In s. */
  readonly timeStep: number;
  /** When means and RMS are sampled, in s. */
  readonly averaging: { readonly from: number; readonly every: number };
  readonly facts: Readonly<Record<string, Fact>>;
  readonly notes: readonly string[];
  readonly bytes: number;
}

export const latticeSizeKey: KeyPath = ["domain", "spacing"];

/** Besides the lattice: means and RMS (6), and a snapshot as read back (10) and as a file (10). */
const outputValuesPerSite = 26;
const leastSamples = 100;

/** Throws a `CaseError` for a flow that cannot run on the device. */
export function planFlow(input: FlowInput, device: Device): FlowPlan {
  const { fluid, domain, referenceSpeed, boundaries, time } = input;
  const grid = new Grid(domain);
  const precision = device.choosePrecision("f32");
  const empty: LatticeOptions = {
    ...fluid,
    referenceSpeed,
    collision: input.collision,
    timeStep: time.step,
    precision,
    acceleration: input.acceleration,
    initialVelocity: input.initialVelocity,
    boundaries: Object.fromEntries(sideNames.map((name) => [name, boundaryOf(boundaries[name])])),
  };
  const outputBytes = grid.size * outputValuesPerSite * bytesPerElement(precision);
  const lattice = refuseAt(time.step ? ["time", "step"] : latticeSizeKey, () =>
    planLattice(grid, empty),
  );
  const bytes = lattice.bytes + outputBytes;
  // Placing the bodies may visit every site, so a hopeless lattice is refused first.
  refuseAt(latticeSizeKey, () =>
    device.requireMemory(bytes, `a lattice of ${grid.shape.join(" × ")} sites`),
  );
  const bodies = placeBodies(input.bodies, grid);
  const placed = bodies.map(({ name, shape, velocity }) => [
    name,
    velocity ? { shape, velocity } : shape,
  ]);

  const { timeStep } = lattice;
  const isAveragedAsAsked = time.averageFrom !== undefined && time.averageFrom < time.end;
  const from = isAveragedAsAsked ? (time.averageFrom as number) : time.end / 2;
  // Samples that are closer than the flow takes from site to site add nothing.
  const every = Math.min(grid.spacing / referenceSpeed, (time.end - from) / leastSamples);
  const notes = [...describeDomain(input, grid), ...describeShifts(input.bodies, grid)];
  if (time.averageFrom !== undefined && !isAveragedAsAsked) {
    notes.push(`time.averageFrom is not before the end, so means begin at ${brief(from)} s`);
  }
  if (lattice.latticeSpeed > 0.2) {
    notes.push(
      `time.step gives the lattice a Mach number of ${lattice.machNumber.toPrecision(2)}; leave ` +
        "it out, or the run may be inaccurate or blow up",
    );
  }
  notes.push(...describeSpeeds(input, grid, bodies));
  return {
    input,
    grid,
    bodies,
    options: { ...empty, bodies: Object.fromEntries(placed) },
    timeStep,
    averaging: { from, every },
    facts: {
      shape: { label: "Sites along x, y and z", value: grid.shape },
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

/** Reports a library's refusal, or a lack of memory, at a key of the case. */
export function refuseAt<T>(path: KeyPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isMemory = error instanceof DeviceError && error.reason === "memory";
    if (!(isMemory || error instanceof RangeError)) throw error;
    throw new CaseError([{ path, message: (error as Error).message }]);
  }
}

function boundaryOf(side: SideInput): ReturnType<typeof wall> {
  if (side.type === "wall") return wall(side.velocity);
  if (side.type === "inflow") return inflow(side.velocity, { turbulence: side.turbulence });
  return { slip, periodic, outflow }[side.type]();
}

function describeDomain({ domain }: FlowInput, grid: Grid): string[] {
  if (axes.every((a) => Math.abs(grid.max[a] - domain.max[a]) < 1e-6 * grid.spacing)) return [];
  return [`domain.max moves to ${briefPoint(grid.max)} m, to hold a whole number of sites`];
}

/** Warns of given velocities for which the time step is too long. */
function describeSpeeds(input: FlowInput, grid: Grid, bodies: readonly Body[]): string[] {
  const { initialVelocity = [], boundaries, referenceSpeed } = input;
  const speeds = sideNames.map((name, side) => {
    const boundary = boundaries[name];
    const velocity = ("velocity" in boundary && boundary.velocity) || [];
    return surveyValue(velocity, ["boundaries", name, "velocity"], sideOf(grid, side), bodies);
  });
  const fastest = Math.max(
    ...speeds,
    surveyValue(initialVelocity, ["initialVelocity"], grid, bodies),
  );
  if (fastest <= 2 * referenceSpeed) return [];
  return [
    `the case sets speeds of ${fastest.toPrecision(3)} m/s, far above its referenceSpeed of ` +
      `${referenceSpeed} m/s; raise that, or the run may be inaccurate or blow up`,
  ];
}
