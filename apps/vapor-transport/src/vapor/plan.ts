import { CaseError, type CasePlan, type Fact, type KeyPath, quote } from "@tenel/cases";
import type { Device } from "@tenel/device";
import { fixedValue } from "@tenel/mhfem";
import type { Grid } from "@tenel/ndarray";
import type { Quantity } from "@tenel/time-stepping";
import { axisNames, type Mesh, sideNames } from "@tenel/unstructured-mesh";
import { defaultMaxLatticeSteps, type TransportOptions } from "../coupling/transport-options.ts";
import { chooseTransportStep } from "../coupling/transport-step.ts";
import { surveyValue } from "../flow/given-values.ts";
import { type FlowPlan, latticeSizeKey, planFlow, refuseAt } from "../flow/plan.ts";
import { FlowRun } from "../flow/run.ts";
import { axes, extentsOf, overlap, sideOf } from "../space.ts";
import type { VaporInput } from "./schema.ts";
import { buildMesh, type MeshLayout, meshNodes } from "./transport-mesh.ts";
import { Vapor } from "./vapor.ts";

const meshKey: KeyPath = ["transport", "mesh"];

/** The mesh on the host, MHFEM, the face velocities and a snapshot, from measured peaks in f64. */
const bytesPerCell = 2000;

/** Throws a `CaseError` for a case that cannot run on the device. */
export function planVapor(input: VaporInput, device: Device): CasePlan {
  const flow = planFlow(input, device);
  const { grid, bodies } = flow;
  const layout = layoutOf(input, grid);
  const sizeKey = [...meshKey, "spacing"];
  const bytesFor = (cells: number): number => flow.bytes + cells * bytesPerCell;
  const nodes = refuseAt(sizeKey, () => {
    const fewest = extentsOf(layout).reduce((cells, side) => (cells * side) / layout.spacing, 1);
    device.requireMemory(bytesFor(fewest), "this case with its transport mesh");
    return meshNodes(layout, bodies);
  });
  checkValues(input, layout, flow);
  const cells = nodes.reduce((count, { length }) => count * (length - 1), 1);
  return {
    facts: { ...flow.facts, ...transportFacts(input, nodes, flow.timeStep, device) },
    notes: [...flow.notes, ...describeWrapping(input, layout, grid)],
    bytes: bytesFor(cells),
    sizeKey: cells * bytesPerCell > flow.bytes ? sizeKey : latticeSizeKey,
    start() {
      const mesh = refuseAt(sizeKey, () => buildMesh(nodes, grid, bodies));
      if (!mesh) refuse(meshKey, "the transport mesh lies wholly in bodies; move it into the air");
      const options = transportOptions(input, flow, mesh);
      return new FlowRun(device, flow, (lattice) => new Vapor(device, lattice, options));
    },
  };
}

function refuse(path: KeyPath, message: string): never {
  throw new CaseError([{ path, message }]);
}

function refuseUntouched(name: string): never {
  const message =
    `${quote(name)} does not border on a cell of the transport mesh; enlarge the mesh, use a ` +
    "smaller spacing for it, or remove this boundary";
  refuse(["transport", "boundaries", name], message);
}

/** A side of the mesh that lies on the domain's `max` moves with it. */
function layoutOf({ domain, transport: { mesh } }: VaporInput, grid: Grid): MeshLayout {
  const min = axes.map((axis) => Math.max(mesh.min[axis], grid.min[axis]));
  const max = axes.map((axis) => {
    const isOnSide = mesh.max[axis] > domain.max[axis] - 1e-6 * grid.spacing;
    return isOnSide ? grid.max[axis] : Math.min(mesh.max[axis], grid.max[axis]);
  });
  const { spacing = grid.spacing, bodySpacing = grid.spacing } = mesh;
  return { min, max, spacing, bodySpacing: Math.min(spacing, bodySpacing) };
}

function describeWrapping({ boundaries }: VaporInput, layout: MeshLayout, grid: Grid): string[] {
  const wraps = (axis: number): boolean =>
    boundaries[sideNames[2 * axis]].type === "periodic" &&
    grid.shape[axis] > 1 &&
    layout.max[axis] - layout.min[axis] > (grid.shape[axis] - 1) * grid.spacing;
  return axes
    .filter(wraps)
    .map(
      (axis) =>
        `the flow is periodic in ${axisNames[axis]}, but the humidity is not: what leaves the ` +
        "transport mesh does not come back",
    );
}

function checkValues({ transport }: VaporInput, layout: MeshLayout, { bodies }: FlowPlan): void {
  surveyValue([transport.initial], ["transport", "initial"], layout, bodies);
  for (const [name, { humidity }] of Object.entries(transport.boundaries)) {
    const path = ["transport", "boundaries", name, "humidity"];
    const side = (sideNames as readonly string[]).indexOf(name);
    if (side >= 0) surveyValue([humidity], path, sideOf(layout, side), bodies);
    const bounds = bodies.find((body) => body.name === name)?.bounds;
    if (bounds && !overlap(bounds, layout)) refuseUntouched(name);
  }
}

function transportFacts(
  { referenceSpeed, transport }: VaporInput,
  nodes: readonly Float64Array[],
  timeStep: number,
  device: Device,
): Record<string, Fact> {
  const { courantNumber, diffusivity, maxStep = defaultMaxLatticeSteps * timeStep } = transport;
  const shape = nodes.map(({ length }) => length - 1);
  const widths = nodes.flatMap((axis) => [...axis.subarray(1)].map((node, i) => node - axis[i]));
  const narrowest = widths.reduce((a, b) => Math.min(a, b));
  const widest = widths.reduce((a, b) => Math.max(a, b));
  const courant = (referenceSpeed * timeStep) / narrowest;
  const step = chooseTransportStep(courant, courantNumber, maxStep / timeStep);
  return {
    meshShape: { label: "Cells along x, y and z", value: shape },
    boxCells: { label: "Cells, before holes are cut", value: shape[0] * shape[1] * shape[2] },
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
    maxStep,
    end: input.time.end,
  };
}

/** The bodies, and the sides of the mesh that lie on closed sides of the lattice. */
function wallsOf({ input, grid, bodies }: FlowPlan, mesh: Mesh): TransportOptions["walls"] {
  const rest = [0, 0, 0];
  const walls = bodies.map(({ name, velocity = rest }): [string, readonly Quantity[]] => [
    name,
    velocity,
  ]);
  for (const [side, name] of sideNames.entries()) {
    const boundary = input.boundaries[name];
    const gap = sideOf(mesh.bounds, side).min[side >> 1] - sideOf(grid, side).min[side >> 1];
    if (Math.abs(gap) > 1e-6 * grid.spacing) continue;
    if (boundary.type === "wall") walls.push([name, boundary.velocity ?? rest]);
    if (boundary.type === "slip") walls.push([name, rest]);
  }
  return Object.fromEntries(walls.filter(([name]) => mesh.faceGroups.has(name)));
}
