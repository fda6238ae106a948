import {
  axesOf,
  type CasePlan,
  type Fact,
  fluidPoints,
  overlap,
  type PlanContext,
  quote,
  refuse,
  refuseAt,
  sideOf,
  sidesOf,
  surveyValue,
} from "@tenel/cases";
import type { Device } from "@tenel/device";
import type { Bounds } from "@tenel/geometry";
import { fixedValue } from "@tenel/mhfem";
import { axisNames, cutPiece, type Mesh } from "@tenel/unstructured-mesh";
import { balancedSlabs } from "../coupling/balanced-slabs.ts";
import { defaultMaxLatticeSteps, type TransportOptions } from "../coupling/transport-options.ts";
import { chooseTransportStep } from "../coupling/transport-step.ts";
import { latticeSizeKey } from "../flow/lattice-options.ts";
import { type FlowPlan, planFlow } from "../flow/plan.ts";
import { FlowRun } from "../flow/run.ts";
import { carveBodies } from "./carve.ts";
import { meshKey } from "./check.ts";
import { type MeshPlan, planMesh } from "./mesh-plan.ts";
import type { VaporInput } from "./schema.ts";
import { Vapor } from "./vapor.ts";
import { wallsOf } from "./walls.ts";

/** Throws a `CaseError` for a case that cannot run on the device. */
export async function planVapor(input: VaporInput, context: PlanContext): Promise<CasePlan> {
  const { device } = context;
  const flow = await planFlow(input, context);
  const planned = await planMesh(input, flow, context);
  const { bounds, sizeKey } = planned;
  checkValues(input, bounds, flow);
  return {
    facts: { ...flow.facts, ...transportFacts(input, planned, flow.timeStep, device) },
    notes: [...flow.notes, ...planned.notes, ...describeWrapping(bounds, flow)],
    bytes: flow.bytes + planned.bytes,
    sizeKey: planned.bytes > flow.bytes ? sizeKey : latticeSizeKey,
    start() {
      const mesh = refuseAt(sizeKey, () => carveBodies(planned.build(), flow.grid, flow.bodies));
      if (!mesh) refuse(meshKey, "the transport mesh lies wholly in bodies; move it into the air");
      const options = transportOptions(input, flow, mesh);
      const { rank, size } = device.communicator;
      const slabs =
        size > 1 ? refuseAt(sizeKey, () => balancedSlabs(flow.grid, mesh, size)) : undefined;
      const own = { ...options, mesh: slabs ? cutPiece(mesh, slabs.partition, rank) : mesh };
      const cut = { ...flow, options: { ...flow.options, parts: slabs?.parts } };
      return new FlowRun(device, cut, (lattice) => new Vapor(device, lattice, own));
    },
  };
}

function refuseUntouched(name: string): never {
  const message =
    `${quote(name)} does not border on a cell of the transport mesh; enlarge the mesh, use a ` +
    "smaller spacing for it, or remove this boundary";
  refuse(["transport", "boundaries", name], message);
}

function describeWrapping(layout: Bounds, { input, grid }: FlowPlan): string[] {
  const wraps = (axis: number): boolean =>
    sidesOf(input)[2 * axis].type === "periodic" &&
    grid.shape[axis] > 1 &&
    layout.max[axis] - layout.min[axis] > (grid.shape[axis] - 1) * grid.spacing;
  return axesOf(grid)
    .filter(wraps)
    .map(
      (axis) =>
        `the flow is periodic in ${axisNames[axis]}, but the humidity is not: what leaves the ` +
        "transport mesh does not come back",
    );
}

function checkValues(input: VaporInput, layout: Bounds, { bodies }: FlowPlan): void {
  const { transport } = input;
  const sides = "file" in transport.mesh ? [] : sidesOf(input);
  surveyValue([transport.initial], ["transport", "initial"], fluidPoints(layout, bodies));
  for (const [name, { humidity }] of Object.entries(transport.boundaries)) {
    const path = ["transport", "boundaries", name, "humidity"];
    const side = sides.findIndex((each) => each.name === name);
    if (side >= 0) surveyValue([humidity], path, fluidPoints(sideOf(layout, side), bodies));
    const bounds = bodies.find((body) => body.name === name)?.bounds;
    if (sides.length > 0 && bounds && !overlap(bounds, layout)) refuseUntouched(name);
  }
}

function transportFacts(
  { referenceSpeed, transport }: VaporInput,
  { facts, cells, narrowest, widest }: MeshPlan,
  timeStep: number,
  device: Device,
): Record<string, Fact> {
  const { courantNumber, diffusivity, maxStep = defaultMaxLatticeSteps * timeStep } = transport;
  const courant = (referenceSpeed * timeStep) / narrowest;
  const step = chooseTransportStep(courant, courantNumber, maxStep / timeStep);
  return {
    ...facts,
    boxCells: { label: "Cells, before holes are cut", value: cells },
    cellWidths: { label: "Narrowest and widest cell", value: [narrowest, widest], unit: "m" },
    transportPrecision: { label: "Precision of the transport", value: device.precision },
    transportStep: {
      label: "Transport step at the reference speed",
      value: (timeStep * step.latticeSteps) / step.substeps,
      unit: "s",
    },
    maxCourantNumber: { label: "Bound on the transport's Courant number", value: courantNumber },
    cellPecletNumber: {
      label: "Péclet number of the widest cell",
      value: (referenceSpeed * widest) / diffusivity,
    },
  };
}

function transportOptions(input: VaporInput, flow: FlowPlan, mesh: Mesh): TransportOptions {
  const { diffusivity, initial, upwind, conservative, interpolation, courantNumber, maxStep } =
    input.transport;
  const conditions = Object.entries(input.transport.boundaries).map(([name, { humidity }]) => {
    if (!mesh.faceGroups.has(name)) refuseUntouched(name);
    return [name, fixedValue(humidity)] as const;
  });
  const boundaries = Object.fromEntries(conditions);
  return {
    mesh,
    scalars: { humidity: { diffusivity, initial, boundaries, upwind, conservative } },
    interpolation,
    walls: wallsOf(flow, mesh),
    courantNumber,
    maxTimeStep: maxStep,
    end: input.time.end,
  };
}
