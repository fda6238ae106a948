import { Reduction } from "@tenel/containers";
import {
  type Communicator,
  type Device,
  type DeviceArray,
  type Precision,
  requirePositive,
} from "@tenel/device";
import {
  type BorrowedState,
  copyState,
  type Field,
  fitsArray,
  type Model,
  type ModelState,
  restoreArray,
  type SharedArray,
  withShare,
} from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import { checkGroupsTogether } from "./boundary-data.ts";
import { advanceKernel, type Budget, Ledger } from "./budget.ts";
import { requireSupportedCells } from "./cell-shapes.ts";
import { CellSystem } from "./cell-system.ts";
import { canEliminateFaces, checkOptions } from "./check-options.ts";
import type { Material } from "./coefficient.ts";
import { emptyingRate } from "./courant.ts";
import type { Equation } from "./equation.ts";
import { FaceSystem } from "./face-system.ts";
import { explainFailure } from "./failures.ts";
import { Fields } from "./fields.ts";
import type { Support } from "./ghosts.ts";
import { initialValues } from "./initial-values.ts";
import { SolveFailure, type SolverStatistics } from "./linear-system.ts";
import { materialTable } from "./materials.ts";
import { Memory } from "./memory.ts";
import type { MixedHybridOptions } from "./options.ts";
import { Sampler } from "./sampler.ts";
import { type DeviceScheme, discretise, type System } from "./scheme.ts";
import { Sides } from "./sides.ts";
import { StepController } from "./step-control.ts";

/** The arrays of an equation that one step hands to the next. */
const stateParts = {
  ...{ values: "cells", direction: "faces", flow: "faces" },
  ...{ outflow: "boundary", outflowRate: "boundary" },
  ...{ divergence: "cells", production: "cells", stored: "cells" },
} as const;

/**
 * The mixed-hybrid finite element scheme for a system of `Equation`s. Fields are cell values. `M`
 * is the type of a material. On a piece from `cutPiece`, it is one rank's part of one model.
 */
export class MixedHybridModel<M = Material> implements Model {
  readonly mesh: Mesh;
  /** Of the fields: `device.choosePrecision("f64")`. */
  readonly precision: Precision;
  /** The unknowns, and then the derived fields. */
  readonly fieldNames: readonly string[];
  /** If the mesh is one of several pieces. All ranks must then call each async method together. */
  readonly communicator: Communicator | undefined;
  readonly #memory: Memory;
  readonly #sampler: Sampler;
  readonly #scheme: DeviceScheme;
  readonly #system: System;
  readonly #fields: Fields;
  readonly #ledgers: readonly Ledger[];
  readonly #control: StepController | undefined;
  readonly #greatest: Reduction<"max">;
  /** The equations whose boundaries the ranks have yet to check together. */
  #unchecked: readonly Equation[];
  #timeStep: number;
  #time = 0;
  #steps = 0;
  #retries = 0;

  constructor(device: Device, mesh: Mesh, given: MixedHybridOptions<M>) {
    // Materials are checked to be records of numbers, and come back to the functions as they came.
    const options = given as MixedHybridOptions;
    checkOptions(mesh, options);
    requireSupportedCells(mesh);
    const memory = new Memory(device);
    this.mesh = mesh;
    this.precision = memory.precision;
    this.#memory = memory;
    requirePositive({ timeStep: options.timeStep });
    this.#timeStep = options.timeStep;
    const initial = options.equations.map((each) => initialValues(mesh, each, this.precision));
    try {
      const sides = new Sides(memory, mesh);
      const unknowns = initial.map((values) => memory.reals(values));
      const materials = materialTable(memory, mesh.cellCount, options);
      this.#sampler = new Sampler(memory, sides, unknowns, materials);
      this.#scheme = discretise(this.#sampler, options);
      const { equations } = this.#scheme;
      this.#system =
        canEliminateFaces(mesh, options) && options.system !== "faces"
          ? new CellSystem(memory, sides, this.#scheme, options)
          : new FaceSystem(memory, sides, this.#scheme, options, initial);
      this.#fields = new Fields(this.#sampler, this.#scheme, options);
      this.#ledgers = equations.map((_, i) => new Ledger(sides, equations, i, options, initial));
      const changes = equations.map(({ change }) => change);
      this.#control = options.stepControl && new StepController(this.#sampler, changes, options);
      this.#greatest = memory.own(new Reduction(device, this.precision, "max"));
    } catch (error) {
      memory.dispose();
      throw error;
    }
    this.fieldNames = this.#fields.names;
    this.communicator = this.#sampler.sides.ghosts?.communicator;
    this.#unchecked = this.communicator ? options.equations : [];
  }

  get time(): number {
    return this.#time;
  }

  get steps(): number {
    return this.#steps;
  }

  get timeStep(): number {
    return this.#control?.fitted(this.#time, this.#timeStep) ?? this.#timeStep;
  }

  set timeStep(timeStep: number) {
    requirePositive({ timeStep });
    this.#timeStep = timeStep;
  }

  /** The work since the model was made. `retries` counts the steps that step control refused. */
  get statistics(): SolverStatistics & { readonly retries: number } {
    return { ...this.#system.statistics, retries: this.#retries };
  }

  /** Algorithm 2, step 5. A step that throws leaves the model as it was. */
  async step(): Promise<void> {
    for (const equation of this.#unchecked)
      await checkGroupsTogether(this.#sampler.sides, equation);
    this.#unchecked = [];
    let wanted = this.#timeStep;
    let timeStep = this.timeStep;
    let outcome = await this.#attempt(timeStep);
    while (typeof outcome !== "number" || !(outcome <= 1)) {
      const shorter = this.#control?.shorter(timeStep, typeof outcome === "number" ? outcome : 1);
      if (shorter === undefined) {
        const { precision } = this;
        const attempt = { step: this.#steps + 1, time: this.#time + timeStep, timeStep, precision };
        throw explainFailure(outcome, attempt, this.#fields);
      }
      this.#retries++;
      wanted = timeStep = shorter;
      outcome = await this.#attempt(timeStep);
    }
    this.#system.accept(timeStep);
    const args = { scheme: this.#scheme, timeStep };
    this.#memory.device.parallelFor(this.mesh.ownedCellCount, advanceKernel, args);
    await this.#renewGhosts();
    this.#time += timeStep;
    this.#steps++;
    if (this.#control) this.#timeStep = this.#control.next(wanted, timeStep, outcome);
  }

  field(name: string): Field {
    return this.#fields.field(name, this.#time);
  }

  /** m (w - Σ D ∇Z) of the latest step in each cell, for an equation with `keepFlux`. */
  flux(name: string): Field {
    return this.#fields.flux(name);
  }

  /** The greatest share of a cell that advection empties in a step of the present length. */
  async courantNumber(): Promise<number> {
    const { timeStep } = this;
    this.#sampler.update(this.#time, timeStep);
    const { ownedCellCount } = this.mesh;
    return timeStep * (await this.#greatest.read(ownedCellCount, emptyingRate, this.#scheme));
  }

  async budget(name: string): Promise<Budget> {
    return this.#ledgers[this.#fields.unknownOf(name)].read(this.#time);
  }

  async saveState(): Promise<ModelState> {
    return copyState(await this.borrowState());
  }

  async borrowState(): Promise<BorrowedState> {
    return {
      ...{ time: this.#time, steps: this.#steps, timeStep: this.#timeStep, retries: this.#retries },
      ...Object.fromEntries(this.#stateArrays()),
      ...this.#system.caches,
      solver: this.#system.borrowSolver(),
    };
  }

  restoreState(state: ModelState): void {
    const caches = Object.entries(this.#system.caches).filter(([key]) => key in state);
    const arrays = [...this.#stateArrays(), ...caches];
    const misfit =
      ["time", "steps", "timeStep", "retries"].find((key) => typeof state[key] !== "number") ??
      arrays.find(([key, array]) => !fitsArray(array, state[key]))?.[0];
    if (misfit !== undefined) {
      throw new RangeError(
        `the saved state has no "${misfit}" that fits this model; ` +
          "restore it into a model with the mesh and the equations that it came from",
      );
    }
    this.timeStep = state.timeStep as number;
    this.#time = state.time as number;
    this.#steps = state.steps as number;
    for (const [key, array] of arrays) restoreArray(array, state[key]);
    this.#retries = state.retries as number;
    this.#system.restoreSolver(state);
  }

  dispose(): void {
    this.#memory.dispose();
  }

  /** Solves a step without taking it. Returns its load under step control, or how it failed. */
  async #attempt(timeStep: number): Promise<number | SolveFailure> {
    this.#sampler.update(this.#time, timeStep);
    try {
      await this.#system.solve(timeStep);
    } catch (error) {
      if (error instanceof SolveFailure) return error;
      throw error;
    }
    if (!this.#control?.load) return 0;
    this.#system.preview(timeStep);
    return this.#control.load(this.#time, timeStep);
  }

  async #renewGhosts(): Promise<void> {
    const { ghosts } = this.#sampler.sides;
    if (!ghosts) return;
    for (const { values, direction, flow } of this.#scheme.equations) {
      await ghosts.renew("cells", values);
      for (const array of [direction, flow]) if (array) await ghosts.renew("faces", array);
    }
  }

  #stateArrays(): [string, DeviceArray | SharedArray][] {
    const { ghosts } = this.#sampler.sides;
    const parts = Object.entries(stateParts) as [keyof typeof stateParts, Support][];
    const own = this.#scheme.equations.flatMap((equation, i) =>
      parts.flatMap(([part, on]): [string, DeviceArray | SharedArray][] => {
        const array = equation[part];
        return array
          ? [[`${this.fieldNames[i]}.${part}`, withShare(array, ghosts?.share(on))]]
          : [];
      }),
    );
    return [...own, ...Object.entries(this.#system.state)];
  }
}
