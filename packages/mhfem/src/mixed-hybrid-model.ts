import { Reduction } from "@tenel/containers";
import type { Device, DeviceArray, Precision } from "@tenel/device";
import { BlowUpError, type Field, type Model, type ModelState } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import { advanceKernel, amountOf, readTransfers } from "./budget.ts";
import { CellSystem } from "./cell-system.ts";
import { checkedTimeStep, checkOptions } from "./check-options.ts";
import { checkedValue, pointAt } from "./coefficient-values.ts";
import { emptyingRate } from "./courant.ts";
import type { Budget, Equation, MixedHybridOptions } from "./equation.ts";
import { FaceSystem } from "./face-system.ts";
import { SolveFailure } from "./linear-system.ts";
import { requireSupportedCells } from "./local-matrices.ts";
import { Memory } from "./memory.ts";
import { Sampler } from "./sampler.ts";
import { type DeviceScheme, discretise, type System, termsOf } from "./scheme.ts";
import { Sides } from "./sides.ts";

/** The mixed-hybrid finite element scheme for a system of `Equation`s. Fields are cell values. */
export class MixedHybridModel implements Model {
  readonly mesh: Mesh;
  /** Of the fields: `device.choosePrecision("f64")`. */
  readonly precision: Precision;
  readonly fieldNames: readonly string[];
  readonly #equations: readonly Equation[];
  readonly #memory: Memory;
  readonly #sampler: Sampler;
  readonly #scheme: DeviceScheme;
  readonly #system: System;
  readonly #greatest: Reduction<"max">;
  readonly #initialAmounts: readonly number[];
  #timeStep: number;
  #time = 0;
  #steps = 0;

  constructor(device: Device, mesh: Mesh, options: MixedHybridOptions) {
    checkOptions(mesh, options);
    requireSupportedCells(mesh);
    const { equations } = options;
    const memory = new Memory(device);
    this.mesh = mesh;
    this.precision = memory.precision;
    this.fieldNames = equations.map(({ name }) => name);
    this.#equations = equations;
    this.#memory = memory;
    this.#timeStep = checkedTimeStep(options.timeStep);
    const initial = equations.map((equation) => initialValues(mesh, equation, this.precision));
    this.#initialAmounts = equations.map((each) =>
      amountOf(mesh, termsOf(each, equations), initial, 0),
    );
    try {
      const sides = new Sides(memory, mesh);
      const unknowns = initial.map((values) => memory.reals(values));
      this.#sampler = new Sampler(memory, sides, unknowns);
      this.#scheme = discretise(this.#sampler, options);
      const canEliminateFaces = equations.length === 1 && this.#scheme.matrices.isDiagonal;
      this.#system =
        canEliminateFaces && options.system !== "faces"
          ? new CellSystem(memory, sides, this.#scheme, options)
          : new FaceSystem(memory, sides, this.#scheme, options, initial);
      this.#greatest = memory.own(new Reduction(device, this.precision, "max"));
    } catch (error) {
      memory.dispose();
      throw error;
    }
  }

  get time(): number {
    return this.#time;
  }

  get steps(): number {
    return this.#steps;
  }

  get timeStep(): number {
    return this.#timeStep;
  }

  set timeStep(timeStep: number) {
    this.#timeStep = checkedTimeStep(timeStep);
  }

  /** Algorithm 2, step 5. A step that throws leaves the model as it was. */
  async step(): Promise<void> {
    const timeStep = this.#timeStep;
    this.#sampler.update(this.#time, timeStep);
    try {
      await this.#system.solve(timeStep);
    } catch (error) {
      throw error instanceof SolveFailure ? this.#explain(error) : error;
    }
    const args = { scheme: this.#scheme, timeStep };
    this.#memory.device.parallelFor(this.mesh.cellCount, advanceKernel, args);
    this.#time += timeStep;
    this.#steps++;
  }

  field(name: string): Field {
    const i = this.#indexOf(name);
    const { unit = "", limit } = this.#equations[i];
    const { centroids } = this.mesh.cellGeometry;
    return {
      components: [this.#scheme.equations[i].values],
      unit,
      limit,
      remedy: `use a shorter time step${this.#scheme.isImplicit ? "" : ", or implicit upwinding"}`,
      position: (cell) => pointAt(centroids, cell).slice(0, this.mesh.dimension),
    };
  }

  /** The greatest share of a cell that advection empties in a step of the present length. */
  async courantNumber(): Promise<number> {
    const timeStep = this.#timeStep;
    this.#sampler.update(this.#time, timeStep);
    return timeStep * (await this.#greatest.read(this.mesh.cellCount, emptyingRate, this.#scheme));
  }

  async budget(name: string): Promise<Budget> {
    const i = this.#indexOf(name);
    const time = this.#time;
    const [transfers, ...unknowns] = await Promise.all([
      readTransfers(this.#sampler.sides, this.#scheme.equations[i]),
      ...this.#sampler.unknowns.map((unknown) => unknown.read()),
    ]);
    const amount = amountOf(
      this.mesh,
      termsOf(this.#equations[i], this.#equations),
      unknowns,
      time,
    );
    return { amount, initialAmount: this.#initialAmounts[i], ...transfers };
  }

  async saveState(): Promise<ModelState> {
    const clock = { time: this.#time, steps: this.#steps, timeStep: this.#timeStep };
    const arrays = this.#stateArrays().map(async ([key, array]) => [key, await array.read()]);
    return { ...clock, ...Object.fromEntries(await Promise.all(arrays)) };
  }

  restoreState(state: ModelState): void {
    const arrays = this.#stateArrays();
    const saved = (key: string) => state[key] as ArrayLike<number>;
    const misfit =
      ["time", "steps", "timeStep"].find((key) => typeof state[key] !== "number") ??
      arrays.find(([key, array]) => saved(key)?.length !== array.length)?.[0];
    if (misfit !== undefined) {
      throw new RangeError(
        `the saved state has no "${misfit}" that fits this model; ` +
          "restore it into a model with the mesh and the equations that it came from",
      );
    }
    this.timeStep = state.timeStep as number;
    this.#time = state.time as number;
    this.#steps = state.steps as number;
    for (const [key, array] of arrays) array.write(saved(key));
  }

  dispose(): void {
    this.#memory.dispose();
  }

  #indexOf(name: string): number {
    if (this.fieldNames.includes(name)) return this.fieldNames.indexOf(name);
    throw new RangeError(`there is no field "${name}"; choose from ${this.fieldNames.join(", ")}`);
  }

  #stateArrays(): [string, DeviceArray][] {
    const parts = ["values", "direction", "outflow", "divergence", "production"] as const;
    const own = this.#scheme.equations.flatMap((equation, i) =>
      parts.flatMap((part): [string, DeviceArray][] =>
        equation[part] ? [[`${this.fieldNames[i]}.${part}`, equation[part]]] : [],
      ),
    );
    return [...own, ...Object.entries(this.#system.state)];
  }

  #explain({ result, place }: SolveFailure): Error {
    const step = this.#steps + 1;
    const time = this.#time + this.#timeStep;
    if (place) {
      const field = this.fieldNames[place.equation];
      const { position, unit, remedy } = this.field(field);
      return new BlowUpError({
        ...{ step, time, field, unit, value: Number.NaN, position: position(place.cell) },
        remedy: `check that the coefficients are finite there, or ${remedy}`,
      });
    }
    const shorter = `use a shorter time step${this.precision === "f32" ? " or f64" : ""}`;
    const remedy =
      result.reason === "iteration-limit"
        ? `${shorter}, or raise maxIterations`
        : `${shorter}, and give an equation without storage a fixed value somewhere`;
    return new Error(
      `the linear solve of step ${step} (t = ${Number(time.toPrecision(4))} s) ended with ` +
        `"${result.reason}" after ${result.iterations} iterations, at a residual of ` +
        `${result.residual.toExponential(1)}; ${remedy}`,
    );
  }
}

/** Rounded as the device will hold them, so that the budget starts from the same amount. */
function initialValues(mesh: Mesh, equation: Equation, precision: Precision): Float64Array {
  const { name, initial = 0 } = equation;
  const { measures, centroids } = mesh.cellGeometry;
  const what = `the initial value of "${name}"`;
  if (typeof initial === "object" && initial.length !== measures.length) {
    throw new RangeError(
      `${what} has ${initial.length} numbers; give one for each of the ${measures.length} cells`,
    );
  }
  return measures.map((_, cell) => {
    const given = typeof initial === "object" ? initial[cell] : initial;
    const value = checkedValue(what, given, pointAt(centroids, cell));
    return precision === "f32" ? Math.fround(value) : value;
  });
}
