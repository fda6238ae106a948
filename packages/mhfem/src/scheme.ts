import type { DeviceArray, Int, KernelArray } from "@tenel/device";
import type { BorrowedState, ModelState, SharedArray } from "@tenel/time-stepping";
import { type BoundaryData, boundaryData } from "./boundary-data.ts";
import { type FaceFlow, type Sampled, varies } from "./coefficient-values.ts";
import type { Equation, Terms } from "./equation.ts";
import type { SolverStatistics } from "./linear-system.ts";
import { type LocalMatrices, localMatrices } from "./local-matrices.ts";
import { type Mobility, upwindMobilities } from "./mobility.ts";
import type { MixedHybridOptions } from "./options.ts";
import type { Sampler } from "./sampler.ts";
import type { SideArrays } from "./sides.ts";

/** The terms of one equation in one unknown, frozen at the start of the step. */
export interface DiscreteTerms<A = KernelArray> {
  readonly storage: Sampled<A>;
  /** D is a scalar or a tensor, and the other is absent. */
  readonly diffusivity: Sampled<A>;
  readonly tensor: readonly (readonly Sampled<A>[])[] | undefined;
  readonly reaction: Sampled<A>;
  readonly advection: FaceFlow<A> | undefined;
  readonly conservativeAdvection: FaceFlow<A> | undefined;
  /** Σ_E u_E of each cell, which a system leaves here for the budget. */
  readonly divergence: A | undefined;
}

export interface DiscreteEquation<A = KernelArray> extends Mobility<A> {
  /** The unknown in each cell, and how much the step changes it. */
  readonly values: A;
  readonly change: A;
  /** One for each unknown. */
  readonly terms: readonly DiscreteTerms<A>[];
  readonly source: Sampled<A>;
  /** w_E of each side. */
  readonly drift: A | undefined;
  readonly boundary: BoundaryData<A>;
  /** Since time 0, through each boundary face. */
  readonly outflow: A;
  /** In unit time, in the latest step. */
  readonly outflowRate: A;
  /** m v of the latest step through each face, along its normal, if it is to be kept. */
  readonly flow: A | undefined;
  /** Since time 0, in each cell: the parts of `Budget` that this equation has. */
  readonly divergence: A | undefined;
  readonly production: A | undefined;
  /** Σ N δZ of all steps, where N varies and the amount is not given. */
  readonly stored: A | undefined;
}

/** All that the kernels of a step know of the problem. */
export interface Scheme<A = KernelArray, Index = number> {
  readonly sides: SideArrays<A, Index>;
  readonly matrices: LocalMatrices<A>;
  readonly equations: readonly DiscreteEquation<A>[];
  /** Whether advection is upwinded implicitly. */
  readonly isImplicit: boolean;
}

export type DeviceScheme = Scheme<DeviceArray, Int>;

/** A way to solve (4.26) for the change of a step. */
export interface System {
  /** Arrays that one step hands to the next. */
  readonly state: Readonly<Record<string, DeviceArray | SharedArray>>;
  readonly statistics: SolverStatistics;
  /** The rest of what it carries over. It is restored after the arrays, from the model's state. */
  borrowSolver(): BorrowedState;
  restoreSolver(state: ModelState): void;
  /** Arrays that only save work, and that a state may lack. Ranks have none. */
  readonly caches: Readonly<Record<string, DeviceArray>>;
  /** Changes nothing that the next step would read. */
  solve(timeStep: number): Promise<void>;
  /** Writes `change` from the solution. */
  preview(timeStep: number): void;
  /** Writes the owned `change`, `direction`, `flow` and outflows, and moves `state` on. */
  accept(timeStep: number): void;
}

/** The terms of an equation in each of the unknowns. */
export function termsOf(equation: Equation, equations: readonly Equation[]): Terms[] {
  const coupling = new Map(Object.entries(equation.coupling ?? {}));
  return equations.map(({ name }) =>
    name === equation.name
      ? { ...equation, storage: equation.storage ?? 1 }
      : (coupling.get(name) ?? {}),
  );
}

export function discretise(sampler: Sampler, options: MixedHybridOptions): DeviceScheme {
  const { memory, sides } = sampler;
  const { equations, lumping, upwind } = options;
  const perCell = (isNeeded: boolean): DeviceArray | undefined =>
    isNeeded ? memory.zeros(sides.mesh.cellCount) : undefined;
  const boundaries = equations.map((equation) => boundaryData(sampler, equation));
  const mobilities = upwindMobilities(sampler, options, boundaries);

  const discrete = equations.map((equation, i): DiscreteEquation<DeviceArray> => {
    const terms = termsOf(equation, equations).map((given, j): DiscreteTerms<DeviceArray> => {
      const of = i === j ? `"${equation.name}"` : `"${equations[j].name}" in "${equation.name}"`;
      const least = i === j ? 0 : undefined;
      const { diffusivity } = given;
      const isTensor = typeof diffusivity === "object";
      const what = `the diffusivity of ${of}`;
      return {
        storage: sampler.cells(`the storage of ${of}`, given.storage),
        diffusivity: isTensor ? undefined : sampler.cells(what, diffusivity, least),
        tensor: isTensor ? sampler.tensor(what, diffusivity, least) : undefined,
        reaction: sampler.cells(`the reaction of ${of}`, given.reaction),
        advection: sampler.velocity(`the advection of ${of}`, given.advection),
        conservativeAdvection: sampler.velocity(
          `the conservativeAdvection of ${of}`,
          given.conservativeAdvection,
        ),
        divergence: perCell(given.advection !== undefined),
      };
    });
    if (equation.drift && !terms.some((term) => term.diffusivity ?? term.tensor)) {
      throw new RangeError(`"${equation.name}" has a drift, so it needs a diffusivity too`);
    }
    const source = sampler.cells(`the source of "${equation.name}"`, equation.source);
    const isStorageVarying = termsOf(equation, equations).some(({ storage }) => varies(storage));
    return {
      values: sampler.unknowns[i],
      change: memory.zeros(sides.mesh.cellCount),
      terms,
      source,
      drift: sampler.drift(`the drift of "${equation.name}"`, equation.drift),
      boundary: boundaries[i],
      ...mobilities[i],
      outflow: memory.zeros(sides.boundaryFaces.length),
      outflowRate: memory.zeros(sides.boundaryFaces.length),
      flow: equation.keepFlux ? memory.zeros(sides.mesh.faces.count) : undefined,
      divergence: perCell(terms.some((term) => term.advection)),
      production: perCell(source !== undefined || terms.some((term) => term.reaction)),
      stored: perCell(isStorageVarying && equation.amount === undefined),
    };
  });
  const hasTensors = discrete.some(({ terms }) => terms.some((term) => term.tensor));
  return {
    sides: sides.arrays,
    matrices: localMatrices(memory, sides, lumping, hasTensors),
    equations: discrete,
    isImplicit: upwind === "implicit",
  };
}
