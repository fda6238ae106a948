import {
  axesOf,
  type Body,
  CaseError,
  extentsOf,
  type Fact,
  flattened,
  type KeyPath,
  meshFileAt,
  overlap,
  type PlanContext,
  refuseAt,
} from "@tenel/cases";
import type { Device } from "@tenel/device";
import type { Bounds } from "@tenel/geometry";
import { requireSupportedCells } from "@tenel/mhfem";
import { boxMesh, gradedAxis, type Mesh } from "@tenel/unstructured-mesh";
import { faceWidths } from "../coupling/face-velocity.ts";
import type { FlowPlan } from "../flow/plan.ts";
import { checkGroups, checkWithin, meshKey } from "./check.ts";
import type { BoxInput, VaporInput } from "./schema.ts";

/** A transport mesh that is sized up, before the bodies are cut out of it. */
export interface MeshPlan {
  readonly bounds: Bounds;
  readonly cells: number;
  /** Of cells, in m. */
  readonly narrowest: number;
  readonly widest: number;
  readonly facts: Readonly<Record<string, Fact>>;
  readonly notes: readonly string[];
  readonly bytes: number;
  readonly sizeKey: KeyPath;
  build(): Mesh;
}

interface Layout extends Bounds {
  /** The widest cell, in m. */
  readonly spacing: number;
  /** The widest cell beside a body, in m. */
  readonly bodySpacing: number;
}

/** The mesh on the host, MHFEM, the face velocities and a snapshot, from measured peaks in f64. */
const bytesPerCell = 2000;
/** Of those, what every rank needs for the whole mesh, before it cuts its piece out. */
const wholeBytesPerCell = 500;

function bytesOf(cells: number, { communicator: { size } }: Device): number {
  return Math.ceil(cells * (size > 1 ? wholeBytesPerCell + bytesPerCell / size : bytesPerCell));
}

/** Throws a `CaseError` for a mesh that does not suit the flow or the device. */
export async function planMesh(
  input: VaporInput,
  flow: FlowPlan,
  context: PlanContext,
): Promise<MeshPlan> {
  const given = input.transport.mesh;
  if (!("file" in given)) return planBox(given, flow, context.device);
  const { mesh, warnings } = await meshFileAt(context, given.file, meshKey);
  const { dimension } = flow.grid;
  if (mesh.dimension !== dimension) {
    const message = `${given.file} is a ${mesh.dimension}D mesh, but the domain is ${dimension}D`;
    throw new CaseError([{ path: meshKey, message: `${message}; make them alike` }]);
  }
  const readGroups = (): string[] => {
    requireSupportedCells(mesh);
    return [...mesh.faceGroups.keys()];
  };
  const groups = refuseAt(meshKey, readGroups, given.file);
  const bounds = flattened(mesh.bounds, dimension);
  const problems = [...checkWithin(bounds, input.domain), ...checkGroups(input, groups, "group")];
  if (problems.length > 0) throw new CaseError(problems);
  return {
    ...sizesOf(mesh.cellCount, faceWidths(mesh), context.device),
    bounds,
    facts: {},
    notes: warnings.map((warning) => `${given.file}: ${warning}`),
    sizeKey: meshKey,
    build: () => mesh,
  };
}

function sizesOf(
  cells: number,
  widths: Float64Array,
  device: Device,
): Pick<MeshPlan, "cells" | "bytes" | "narrowest" | "widest"> {
  return {
    cells,
    bytes: bytesOf(cells, device),
    narrowest: widths.reduce((a, b) => Math.min(a, b)),
    widest: widths.reduce((a, b) => Math.max(a, b)),
  };
}

function planBox(box: BoxInput, flow: FlowPlan, device: Device): MeshPlan {
  const layout = layoutOf(box, flow);
  const sizeKey = [...meshKey, "spacing"];
  const nodes = refuseAt(sizeKey, () => {
    const fewest = extentsOf(layout).reduce((cells, side) => (cells * side) / layout.spacing, 1);
    device.requireMemory(flow.bytes + bytesOf(fewest, device), "this case with its transport mesh");
    return meshNodes(layout, flow.bodies);
  });
  const shape = nodes.map(({ length }) => length - 1);
  const widths = nodes.flatMap((axis) => [...axis.subarray(1)].map((node, i) => node - axis[i]));
  const cells = shape.reduce((a, b) => a * b);
  return {
    ...sizesOf(cells, Float64Array.from(widths), device),
    bounds: layout,
    facts: { meshShape: { label: "Cells along each axis", value: shape } },
    notes: [],
    sizeKey,
    build: () => boxMesh(nodes),
  };
}

/** A side of the mesh that lies on the domain's `max` moves with it. */
function layoutOf(box: BoxInput, { input: { domain }, grid }: FlowPlan): Layout {
  const min = box.min.map((at, axis) => Math.max(at, grid.min[axis]));
  const max = box.max.map((at, axis) => {
    const isOnSide = at > domain.max[axis] - 1e-6 * grid.spacing;
    return isOnSide ? grid.max[axis] : Math.min(at, grid.max[axis]);
  });
  const { spacing = grid.spacing, bodySpacing = grid.spacing } = box;
  return { min, max, spacing, bodySpacing: Math.min(spacing, bodySpacing) };
}

/** The nodes of each axis, graded towards the bodies and with a node on each of their sides. */
function meshNodes(layout: Layout, bodies: readonly Body[]): Float64Array[] {
  const { min, max, spacing, bodySpacing } = layout;
  const boxes = bodies.flatMap(({ bounds }) => (bounds && overlap(bounds, layout)) ?? []);
  return axesOf(layout).map((axis) => {
    // A sliver between a body and a side of the mesh would shorten every transport step.
    const sliver = Math.min(bodySpacing, max[axis] - min[axis]) / 3;
    const settle = (at: number): number =>
      at < min[axis] + sliver ? min[axis] : at > max[axis] - sliver ? max[axis] : at;
    const intervals = boxes.map((box) => ({
      min: settle(box.min[axis]),
      max: settle(box.max[axis]),
      spacing: bodySpacing,
    }));
    return gradedAxis({ min: min[axis], max: max[axis], spacing, intervals });
  });
}
