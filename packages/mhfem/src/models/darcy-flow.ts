import { type Device, type KernelArray, portable, requireKnownKeys } from "@tenel/device";
import type { BorrowedState, ModelState, Quantity } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import type { Equation } from "../equation.ts";
import {
  type Anchors,
  type ClaimedBoundary,
  claimBoundaries,
  requireOneCondition,
  requirePressureAnchor,
} from "./flow-boundaries.ts";
import { checkedGravity, requireInRange, requireLiquid, valueInRange } from "./input-checks.ts";
import { valuesAtLandmarks } from "./landmarks.ts";
import { Medium, type PointFunction } from "./medium.ts";
import { PorousFlow, type Statement, sharedKeys } from "./porous-flow.ts";
import type { DarcyFlowOptions, FlowBoundary } from "./porous-options.ts";
import { affine, liquidCondition, pressureOf } from "./potential.ts";

const shiftKernel = (cell: number, args: { values: KernelArray; shift: number }): void => {
  args.values[cell] += args.shift;
};

/**
 * One liquid that fills the pores, with the fields `pressure` and `velocity`:
 *
 *     Φ c ∂p/∂t + ∇ · u = f / ρ,    u = -K (∇p - ρ g) / μ
 */
export class DarcyFlow extends PorousFlow<"fluid"> {
  /** The pressure from which the potential counts. Pieces choose another than the whole mesh. */
  readonly #reference: number;

  constructor(device: Device, mesh: Mesh, options: DarcyFlowOptions) {
    const statement = stateDarcyFlow(mesh, options);
    super(device, statement);
    this.#reference = statement.reference;
  }

  override async borrowState(): Promise<BorrowedState> {
    return { ...(await super.borrowState()), reference: this.#reference };
  }

  override restoreState(state: ModelState): void {
    if (this.communicator && state.reference === undefined) {
      throw new RangeError(
        "the saved state has no reference pressure; resume it in one process, and save it again",
      );
    }
    super.restoreState(state);
    const shift = Number(state.reference ?? this.#reference) - this.#reference;
    const [values] = this.solver.field("potential").components;
    if (shift !== 0) values.device.parallelFor(values.length, shiftKernel, { values, shift });
  }
}

const optionKeys = [...sharedKeys, "fluid", "source"];

function stateDarcyFlow(
  mesh: Mesh,
  options: DarcyFlowOptions,
): Statement<"fluid"> & { reference: number } {
  requireKnownKeys("DarcyFlow", options, optionKeys);
  const { fluid, source = 0, timeStep = 1 } = options;
  requireLiquid("fluid", fluid);
  const { density, dynamicViscosity, compressibility = 0 } = fluid;
  requireInRange("fluid.compressibility", compressibility, { from: 0 });
  const medium = new Medium(mesh, options.materials);
  const boundaries = claimBoundaries(mesh, options.boundaries);
  for (const { name, given } of boundaries) requireOneCondition(`the boundary "${name}"`, given);
  const weight = checkedGravity(mesh.dimension, options.gravity).map((part) => density * part);
  const [reference, initial, anchors] =
    compressibility > 0
      ? givenStart(mesh, options, weight)
      : restingStart(mesh, boundaries, weight);
  const potential = { density, weight, reference };

  const scope = { compressibility, fluidity: 1 / dynamicViscosity };
  const storage = portable(scope, ({ compressibility }): PointFunction => {
    return (_x, _y, _z, _t, _unknowns, { porosity }) => porosity * compressibility;
  });
  const equation: Equation = {
    name: "potential",
    unit: "Pa",
    initial,
    storage: compressibility > 0 ? storage : 0,
    diffusivity: medium.permeabilityTimes(portable(scope, (scope) => () => scope.fluidity)),
    source: affine(source, 1 / density),
    keepFlux: true,
    boundaries: Object.fromEntries(
      boundaries.map(({ name, given }) => [name, liquidCondition(given, potential)]),
    ),
  };
  const derivedFields = { pressure: { value: pressureOf(0, potential), unit: "Pa" } };
  const measures = mesh.cellGeometry.measures.subarray(0, mesh.ownedCellCount);
  const fixedMass = measures.reduce((sum, measure, cell) => {
    const { porosity } = medium.records[medium.cellMaterials[cell]];
    return sum + density * measure * porosity * (1 - compressibility * initial[cell]);
  }, 0);
  return {
    ...{ medium, anchors, reference },
    system: { ...options.solver, equations: [equation], derivedFields, timeStep },
    phases: { fluid: { equation: "potential", velocity: "velocity", density, fixedMass } },
  };
}

/** The reference of the potential, its value in each cell, and what anchors it. */
type Start = [number, Float64Array, Anchors?];

/** A reference on which all pieces agree; nothing, for a whole mesh. */
function commonReference({ piece }: Mesh, pressure: Quantity): number | undefined {
  return piece && (valuesAtLandmarks(pressure, piece.bounds)[0] ?? 0);
}

function givenStart(mesh: Mesh, { initial }: DarcyFlowOptions, weight: readonly number[]): Start {
  if (!initial) throw new RangeError("a compressible fluid needs initial.pressure; give it in Pa");
  const { measures, centroids } = mesh.cellGeometry;
  const given = affine(initial.pressure, 1, 0, weight);
  const values = measures.map((_, cell) =>
    valueInRange("initial.pressure", given, centroids, cell),
  );
  const reference = commonReference(mesh, given) ?? values[0];
  return [reference, values.map((value) => value - reference)];
}

/** The liquid at rest, under the first pressure that a boundary gives. */
function restingStart(
  mesh: Mesh,
  boundaries: readonly ClaimedBoundary<FlowBoundary>[],
  weight: readonly number[],
): Start {
  const anchors = boundaries.flatMap(({ name, given: { pressure }, faces }) =>
    pressure === undefined || (faces.length === 0 && !mesh.piece) ? [] : { name, pressure, faces },
  );
  requirePressureAnchor(mesh, anchors);
  const [{ name, pressure, faces }] = anchors;
  const given = affine(pressure, 1, 0, weight);
  const { centroids } = mesh.faceGeometry;
  const reference =
    commonReference(mesh, given) ??
    valueInRange(`the pressure on "${name}"`, given, centroids, faces[0]);
  return [reference, new Float64Array(mesh.cellCount), anchors];
}
