import { type Communicator, type Device, Owner } from "@tenel/device";
import {
  type BorrowedState,
  copyState,
  type Field,
  type Model,
  type ModelState,
} from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import { MixedHybridModel } from "../mixed-hybrid-model.ts";
import type { MixedHybridOptions } from "../options.ts";
import { type Anchors, requirePressureAnchorTogether } from "./flow-boundaries.ts";
import type { Medium } from "./medium.ts";
import type { MassBalance } from "./porous-options.ts";

/** One fluid, and the equation that conserves it. */
export interface Phase {
  readonly equation: string;
  /** The name of the field that holds the equation's flux. */
  readonly velocity: string;
  /** In kg for each unit of the equation's amount. */
  readonly density: number;
  /** Mass of the owned cells that the amount leaves out, because it never changes. */
  readonly fixedMass?: number;
}

/** A porous model in the solver's terms. */
export interface Statement<Name extends string> {
  readonly medium: Medium;
  readonly system: MixedHybridOptions;
  readonly phases: Readonly<Record<Name, Phase>>;
  /** Where the flow is incompressible. */
  readonly anchors?: Anchors;
}

/** The options that all porous models take. */
export const sharedKeys = ["materials", "initial", "boundaries", "gravity", "timeStep", "solver"];

/** What Darcy, gas and two-phase flow share. Fields are cell values. */
export abstract class PorousFlow<Name extends string = string> implements Model {
  readonly mesh: Mesh;
  /** For each cell, its index in `materials`. */
  readonly cellMaterials: Int32Array;
  readonly fieldNames: readonly string[];
  /** If the mesh is one of several pieces. All ranks must then call each async method together. */
  readonly communicator: Communicator | undefined;
  protected readonly solver: MixedHybridModel;
  protected readonly owner = new Owner();
  readonly #phases: readonly (readonly [string, Phase])[];
  /** Those that the ranks have yet to check together. */
  #anchors: Anchors | undefined;

  protected constructor(device: Device, { medium, system, phases, anchors }: Statement<Name>) {
    const { mesh, cellMaterials, records } = medium;
    const options = { materials: records, cellMaterials, ...system };
    this.mesh = mesh;
    this.cellMaterials = cellMaterials;
    this.solver = this.owner.own(new MixedHybridModel(device, mesh, options));
    this.communicator = this.solver.communicator;
    this.#anchors = anchors;
    this.#phases = Object.entries<Phase>(phases);
    // A potential is the solver's business; the pressure is derived from it.
    const scalars = this.solver.fieldNames.filter((name) => !/potential$/i.test(name));
    this.fieldNames = [...scalars, ...this.#phases.map(([, { velocity }]) => velocity)];
  }

  get time(): number {
    return this.solver.time;
  }

  get steps(): number {
    return this.solver.steps;
  }

  get timeStep(): number {
    return this.solver.timeStep;
  }

  set timeStep(timeStep: number) {
    this.solver.timeStep = timeStep;
  }

  /** The work of the linear solver and of step control. */
  get statistics(): MixedHybridModel["statistics"] {
    return this.solver.statistics;
  }

  async step(): Promise<void> {
    if (this.communicator && this.#anchors) {
      await requirePressureAnchorTogether(this.communicator, this.mesh, this.#anchors);
    }
    this.#anchors = undefined;
    return this.solver.step();
  }

  /** A velocity is that of the latest step, and zero before the first. */
  field(name: string): Field {
    if (!this.fieldNames.includes(name)) {
      throw new RangeError(
        `there is no field "${name}"; choose from ${this.fieldNames.join(", ")}`,
      );
    }
    const phase = this.#phases.find(([, { velocity }]) => velocity === name)?.[1];
    const field = phase
      ? { ...this.solver.flux(phase.equation), unit: "m/s" }
      : this.solver.field(name);
    return { ...field, remedy: "use a shorter time step" };
  }

  async massBalance(): Promise<Record<Name, MassBalance>> {
    const fixedMasses = Float64Array.from(this.#phases, ([, { fixedMass = 0 }]) => fixedMass);
    await this.communicator?.allReduce(fixedMasses, "sum");
    const balances: Record<string, MassBalance> = {};
    for (const [index, [name, { equation, density }]] of this.#phases.entries()) {
      const fixedMass = fixedMasses[index];
      const budget = await this.solver.budget(equation);
      const inKilograms = (groups: Readonly<Record<string, number>>): Record<string, number> =>
        Object.fromEntries(Object.entries(groups).map(([group, flow]) => [group, density * flow]));
      balances[name] = {
        mass: fixedMass + density * budget.amount,
        initialMass: fixedMass + density * budget.initialAmount,
        production: density * budget.production,
        outflow: inKilograms(budget.outflow),
        totalOutflow: density * budget.totalOutflow,
        outflowRate: inKilograms(budget.outflowRate),
        imbalance: density * budget.imbalance,
      };
    }
    return balances;
  }

  async saveState(): Promise<ModelState> {
    return copyState(await this.borrowState());
  }

  borrowState(): Promise<BorrowedState> {
    return this.solver.borrowState();
  }

  restoreState(state: ModelState): void {
    this.solver.restoreState(state);
  }

  dispose(): void {
    this.owner.dispose();
  }
}
