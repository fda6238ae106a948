import {
  type Device,
  type DeviceArray,
  type KernelArray,
  portable,
  requireF64,
  requireKnownKeys,
} from "@tenel/device";
import { type Field, quantityAt } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import {
  type BoundaryCondition,
  diffusiveFlux,
  fixedValue,
  totalFlux,
} from "../boundary-conditions.ts";
import type { Equation } from "../equation.ts";
import { claimBoundaries, requireOneCondition } from "./flow-boundaries.ts";
import { checkedGravity, requireInRange, valueInRange } from "./input-checks.ts";
import { valuesAtLandmarks } from "./landmarks.ts";
import { Medium, type PointFunction } from "./medium.ts";
import { PorousFlow, type Statement, sharedKeys } from "./porous-flow.ts";
import type { FlowBoundary, IdealGasFlowOptions } from "./porous-options.ts";

/** In J/(mol K). */
const gasConstant = 8.314462618;

interface Division {
  readonly fluxes: readonly KernelArray[];
  readonly density: KernelArray;
  readonly velocity: readonly KernelArray[];
}

const velocityKernel = (cell: number, { fluxes, density, velocity }: Division): void => {
  velocity.forEach((component, axis) => {
    component[cell] = density[cell] > 0 ? fluxes[axis][cell] / density[cell] : 0;
  });
};

/**
 * An isothermal ideal gas (Klinkovský 2015), with the fields `pressure`, `density` and `velocity`:
 *
 *     Φ ∂ρ/∂t + ∇ · (ρ u) = f,    u = -K (∇p - ρ g) / μ,    ρ = p M / (R T)
 */
export class IdealGasFlow extends PorousFlow<"fluid"> {
  readonly #device: Device;
  #velocity: readonly DeviceArray[] | undefined;

  constructor(device: Device, mesh: Mesh, options: IdealGasFlowOptions) {
    requireF64(device, "gas flow", "small differences of large pressures drive it");
    super(device, stateGasFlow(mesh, options));
    this.#device = device;
  }

  override field(name: string): Field {
    const field = super.field(name);
    if (name === "density") {
      return { ...field, remedy: "the pressure fell below 0: draw less gas, or shorten the step" };
    }
    if (name !== "velocity") return field;
    const { cellCount } = this.mesh;
    const fluxes = field.components;
    this.#velocity ??= fluxes.map(() => this.owner.own(this.#device.allocate("f64", cellCount)));
    const [density] = super.field("density").components;
    const velocity = this.#velocity;
    this.#device.parallelFor(cellCount, velocityKernel, { fluxes, density, velocity });
    return { ...field, components: velocity };
  }
}

function stateGasFlow(mesh: Mesh, options: IdealGasFlowOptions): Statement<"fluid"> {
  requireKnownKeys("IdealGasFlow", options, [...sharedKeys, "fluid", "source", "upwind"]);
  const { fluid, source, timeStep, upwind = false } = options;
  for (const key of ["molarMass", "temperature", "dynamicViscosity"] as const) {
    requireInRange(`fluid.${key}`, fluid?.[key], { above: 0 });
  }
  const medium = new Medium(mesh, options.materials);
  const gravity = checkedGravity(mesh.dimension, options.gravity);
  const range = upwind ? { from: 0 } : { above: 0 };
  const { measures, centroids } = mesh.cellGeometry;
  const initial = measures.map((_, cell) =>
    valueInRange(
      "the absolute initial.pressure",
      options.initial?.pressure,
      centroids,
      cell,
      range,
    ),
  );

  const perPascal = fluid.molarMass / (gasConstant * fluid.temperature);
  /** factor · ρ^power */
  const densityTo = (power: number, factor: number): PointFunction =>
    portable({ perPascal, power, factor }, ({ perPascal, power, factor }): PointFunction => {
      return (_x, _y, _z, _t, [p]) => factor * (perPascal * Math.max(p, 0)) ** power;
    });
  const [density, fluidity] = [densityTo(1, 1), 1 / fluid.dynamicViscosity];
  const boundaries = claimBoundaries(mesh, options.boundaries).map(({ name, given, faces }) => {
    requireOneCondition(`the boundary "${name}"`, given);
    const what = `the absolute pressure on "${name}"`;
    for (const face of faces) {
      valueInRange(what, given.pressure ?? 0, mesh.faceGeometry.centroids, face, { from: 0 });
    }
    return [name, gasCondition(given, density, upwind)];
  });
  const storage = portable({ perPascal }, ({ perPascal }): PointFunction => {
    return (_x, _y, _z, _t, _unknowns, { porosity }) => porosity * perPascal;
  });
  const equation: Equation = {
    ...{ name: "pressure", unit: "Pa", initial, storage, source, keepFlux: true },
    mobility: upwind ? density : 1,
    diffusivity: medium.permeabilityTimes(densityTo(upwind ? 0 : 1, fluidity)),
    drift:
      options.gravity && medium.permeabilityAlong(gravity, densityTo(upwind ? 1 : 2, fluidity)),
    boundaries: Object.fromEntries(boundaries),
  };
  // A pressure below 0 by more than rounding has no density, which stops a guarded run.
  const elsewhere = mesh.piece
    ? valuesAtLandmarks(options.initial.pressure, mesh.piece.bounds)
    : [];
  const least =
    -1e-6 * initial.reduce((most, value) => Math.max(most, value), Math.max(1, ...elsewhere));
  const value = portable({ perPascal, least }, ({ perPascal, least }): PointFunction => {
    return (_x, _y, _z, _t, [p]) => (p < least ? 0 / 0 : perPascal * Math.max(p, 0));
  });
  const derivedFields = { density: { value, unit: "kg/m³" } };
  return {
    medium,
    system: { ...options.solver, equations: [equation], derivedFields, timeStep },
    phases: { fluid: { equation: "pressure", velocity: "velocity", density: 1 } },
  };
}

/** A volume flux has the density of the cell behind the face. */
function gasCondition(
  { pressure, massFlux, volumeFlux }: FlowBoundary,
  density: PointFunction,
  upwind: boolean,
): BoundaryCondition {
  if (pressure !== undefined) return fixedValue(pressure);
  if (massFlux !== undefined && massFlux !== 0) return totalFlux(massFlux);
  if (upwind || volumeFlux === undefined) return diffusiveFlux(volumeFlux ?? 0);
  return totalFlux(
    portable({ density, volumeFlux, quantityAt }, (scope): PointFunction => {
      return (x, y, z, t, unknowns, material) =>
        scope.density(x, y, z, t, unknowns, material) *
        scope.quantityAt(scope.volumeFlux, x, y, z, t);
    }),
  );
}
