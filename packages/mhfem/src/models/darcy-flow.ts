import { type Device, portable } from "@tenel/device";
import type { Mesh } from "@tenel/unstructured-mesh";
import type { Equation } from "../equation.ts";
import {
  type ClaimedBoundary,
  claimBoundaries,
  requireOneCondition,
  requirePressureAnchor,
} from "./flow-boundaries.ts";
import {
  checkedGravity,
  requireInRange,
  requireKnownKeys,
  requireLiquid,
  valueInRange,
} from "./input-checks.ts";
import { Medium, type PointFunction } from "./medium.ts";
import { PorousFlow, type Statement, sharedKeys } from "./porous-flow.ts";
import type { DarcyFlowOptions, FlowBoundary } from "./porous-options.ts";
import { affine, liquidCondition, pressureOf } from "./potential.ts";

/**
 * One liquid that fills the pores, with the fields `pressure` and `velocity`:
 *
 *     Φ c ∂p/∂t + ∇ · u = f / ρ,    u = -K (∇p - ρ g) / μ
 */
export class DarcyFlow extends PorousFlow<"fluid"> {
  constructor(device: Device, mesh: Mesh, options: DarcyFlowOptions) {
    super(device, stateDarcyFlow(mesh, options));
  }
}

const optionKeys = [...sharedKeys, "fluid", "source"];

function stateDarcyFlow(mesh: Mesh, options: DarcyFlowOptions): Statement<"fluid"> {
  requireKnownKeys("DarcyFlow", options, optionKeys);
  const { fluid, source = 0, timeStep = 1 } = options;
  requireLiquid("fluid", fluid);
  const { density, dynamicViscosity, compressibility = 0 } = fluid;
  requireInRange("fluid.compressibility", compressibility, { from: 0 });
  const medium = new Medium(mesh, options.materials);
  const boundaries = claimBoundaries(mesh, options.boundaries);
  for (const { name, given } of boundaries) requireOneCondition(`the boundary "${name}"`, given);
  const weight = checkedGravity(mesh.dimension, options.gravity).map((part) => density * part);
  const [reference, initial] =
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
  const fixedMass = mesh.cellGeometry.measures.reduce((sum, measure, cell) => {
    const { porosity } = medium.records[medium.cellMaterials[cell]];
    return sum + density * measure * porosity * (1 - compressibility * initial[cell]);
  }, 0);
  return {
    medium,
    system: { ...options.solver, equations: [equation], derivedFields, timeStep },
    phases: { fluid: { equation: "potential", velocity: "velocity", density, fixedMass } },
  };
}

/** The reference of the potential, and its value in each cell. */
type Start = [number, Float64Array];

function givenStart(mesh: Mesh, { initial }: DarcyFlowOptions, weight: readonly number[]): Start {
  if (!initial) throw new RangeError("a compressible fluid needs initial.pressure; give it in Pa");
  const { measures, centroids } = mesh.cellGeometry;
  const given = affine(initial.pressure, 1, 0, weight);
  const values = measures.map((_, cell) =>
    valueInRange("initial.pressure", given, centroids, cell),
  );
  return [values[0], values.map((value) => value - values[0])];
}

/** The liquid at rest, under the first pressure that a boundary gives. */
function restingStart(
  mesh: Mesh,
  boundaries: readonly ClaimedBoundary<FlowBoundary>[],
  weight: readonly number[],
): Start {
  const anchors = boundaries.flatMap(({ name, given: { pressure }, faces }) =>
    pressure === undefined || faces.length === 0 ? [] : { name, pressure, faces },
  );
  requirePressureAnchor(mesh, anchors);
  const [{ name, pressure, faces }] = anchors;
  const given = affine(pressure, 1, 0, weight);
  const { centroids } = mesh.faceGeometry;
  const reference = valueInRange(`the pressure on "${name}"`, given, centroids, faces[0]);
  return [reference, new Float64Array(mesh.cellCount)];
}
