import { type Argument, type Device, type DeviceArray, int, Owner } from "@tenel/device";
import {
  type BorrowedState,
  type Field,
  type ModelState,
  RungeKuttaMerson,
  restoreArray,
} from "@tenel/time-stepping";
import { balancesOf, type MixtureBalances, type Outflows, sumOf } from "../mixture/balance.ts";
import { GasFields, worstIndex } from "../mixture/gas-fields.ts";
import { requireState } from "../mixture/saved-state.ts";
import { changes, fluxes, gatherFields, primitives } from "./air-kernels.ts";
import type { AirSetup } from "./air-setup.ts";
import { cornerCounts, element, type Shape, stateBlocks } from "./layout.ts";
import { sideFluxes } from "./side-kernel.ts";

/** A check costs a fifth of a step. */
const stepsBetweenChecks = 16;

/** The air on a device, alone or above a soil. A stage of a step is four launches. */
export class AirLayer {
  time = 0;
  steps = 0;
  readonly state: DeviceArray;
  readonly work: DeviceArray;
  readonly shape: Argument<Shape>;
  readonly #setup: Omit<AirSetup, "state" | "work" | "faces">;
  readonly #hasSoil: boolean;
  readonly #faces: DeviceArray;
  readonly #fields: GasFields;
  readonly #merson: RungeKuttaMerson;
  readonly #moveBoundaries: (time: number) => void;
  readonly #initialMasses: readonly number[];
  /** For each slope, the launches that fill it. Merson's method always pairs it with one state. */
  readonly #stages = new WeakMap<DeviceArray, () => void>();
  readonly #owner = new Owner();

  constructor(device: Device, { state, work, faces, ...setup }: AirSetup, hasSoil: boolean) {
    const { grid, shape, tolerance, maxTimeStep } = setup;
    const owner = this.#owner;
    this.#setup = setup;
    this.#hasSoil = hasSoil;
    this.shape = { ...shape, cells: shape.cells.map(int), sideFaces: int(shape.sideFaces) };
    this.state = owner.own(device.upload("f64", state));
    this.work = owner.own(device.allocate("f64", work.values.length));
    this.#moveBoundaries = work.upload(this.work, owner);
    this.#faces = owner.own(device.upload("i32", faces));
    this.#fields = owner.own(
      new GasFields(device, grid.size, {
        layer: "air",
        position: (site) => grid.position(site),
        remedy: "check that the boundary values stay those of a slow flow, with a way out for it",
      }),
    );
    const rate = this.#rate.bind(this);
    this.#merson = owner.own(
      new RungeKuttaMerson(this.state, { rate, tolerance, timeStep: maxTimeStep }),
    );
    this.#initialMasses = this.#masses(state);
  }

  get timeStep(): number {
    return Math.min(this.#merson.timeStep, this.#setup.maxTimeStep);
  }

  /** Returns the length of the step. */
  async step(longest = this.#setup.maxTimeStep): Promise<number> {
    const step = await this.#merson.step(this.time, longest).catch((error) => this.#explain(error));
    this.time += step;
    if (++this.steps % stepsBetweenChecks === 0) await this.check();
    return step;
  }

  /** Counts the duration down by itself, since a late time has too few digits for that. */
  async advance(duration: number, end: number): Promise<void> {
    for (let left = duration; left > 0; ) {
      left -= await this.step(left / Math.ceil(left / this.timeStep));
    }
    this.time = end;
    await this.check();
  }

  check(): Promise<void> {
    this.#gatherFields();
    return this.#fields.check(this.time);
  }

  field(name: string): Field {
    this.#gatherFields();
    return this.#fields.field(name);
  }

  async massBalance(): Promise<{ balances: MixtureBalances; outflows: Outflows }> {
    const { grid, shape, sides } = this.#setup;
    const state = await this.state.read();
    const through = (first: number, count: number): number[] =>
      stateBlocks(shape).outflows.map(
        (block) => grid.spacing * sumOf(count, (k) => state[block + first + k]),
      );
    const outflows = Object.fromEntries(
      sides.map(({ name, first, count }) => [name, through(first, count)]),
    );
    return { balances: balancesOf(this.#masses(state), this.#initialMasses, outflows), outflows };
  }

  borrowState(): BorrowedState {
    const { time, steps, state } = this;
    return { time, steps, timeStep: this.#merson.timeStep, state };
  }

  requireState(saved: ModelState): void {
    requireState("air", saved, { state: this.state }, ["time", "steps", "timeStep"]);
  }

  restoreState(saved: ModelState): void {
    this.requireState(saved);
    restoreArray(this.state, saved.state);
    this.time = saved.time as number;
    this.steps = saved.steps as number;
    this.#merson.timeStep = saved.timeStep as number;
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #masses(state: ArrayLike<number>): number[] {
    const { density, vapor } = stateBlocks(this.#setup.shape);
    const area = this.#setup.grid.spacing ** 2;
    return [density, vapor].map((block) => area * sumOf(vapor - density, (c) => state[block + c]));
  }

  #prepare(state: DeviceArray, slope: DeviceArray | undefined): void {
    const { work, shape } = this;
    const { cells, sideFaces } = this.#setup.shape;
    const { gasConstants, specificHeats } = this.#setup.mixture;
    const gas = { state, work, shape, gasConstants, specificHeats };
    work.device.parallelFor([cells[0], cells[1]], primitives, gas);
    const sides = { state, work, shape, gasConstants, specificHeats, slope, faces: this.#faces };
    work.device.parallelFor(sideFaces, sideFluxes, sides, { vectorize: false });
  }

  #rate(time: number, state: DeviceArray, slope: DeviceArray): void {
    const stage = this.#stages.get(slope) ?? state.device.record(() => this.#stage(state, slope));
    this.#stages.set(slope, stage);
    this.#moveBoundaries(time);
    stage();
  }

  #stage(state: DeviceArray, slope: DeviceArray): void {
    const { work, shape } = this;
    const { mixture, gravity, grid } = this.#setup;
    const [corners, perSpacing] = [cornerCounts(this.#setup.shape), 1 / grid.spacing];
    this.#prepare(state, slope);
    work.device.parallelFor(corners, fluxes, { state, work, shape, mixture, perSpacing });
    const args = { state, work, shape, slope, gravity, perSpacing, hasSoil: this.#hasSoil };
    work.device.parallelFor(corners, changes, args);
  }

  #gatherFields(): void {
    const { state, work, shape } = this;
    const [columns, rows] = this.#setup.shape.cells;
    this.#moveBoundaries(this.time);
    this.#prepare(state, undefined);
    const fields = this.#fields.arrays;
    work.device.parallelFor([columns, rows], gatherFields, { state, work, shape, fields });
  }

  /** No step met the tolerance: finds the cell that changes fastest just ahead. */
  async #explain(cause: unknown): Promise<never> {
    await this.check();
    const { grid, shape, maxTimeStep } = this.#setup;
    const slope = this.state.device.allocate("f64", this.state.length);
    this.#rate(this.time + maxTimeStep, this.state, slope);
    const rates = await slope.read();
    slope.dispose();
    const { energy, momentum } = stateBlocks(shape);
    const scores = Array.from({ length: grid.size }, (_, site) => {
      const index = [site % shape.cells[0], Math.floor(site / shape.cells[0])];
      const faces = momentum.flatMap((block, axis) =>
        [0, 1].map((by) => rates[block + element(shape, index, axis, by)]),
      );
      return Math.hypot(rates[energy + element(shape, index)], ...faces);
    });
    const site = worstIndex(scores);
    const fault = Number.isFinite(scores[site]) ? "too large for the tolerance" : "not finite";
    throw Object.assign(this.#fields.stop(this.time, site, `rate of change is ${fault}`), {
      cause,
    });
  }
}
