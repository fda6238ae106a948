import {
  type Argument,
  type Device,
  type DeviceArray,
  int,
  type KernelArray,
  Owner,
} from "@tenel/device";
import type { SolveResult } from "@tenel/sparse-solvers";
import { type BorrowedState, type ModelState, restoreArray } from "@tenel/time-stepping";
import { balancesOf, type MixtureBalances, type Outflows, sumOf } from "../mixture/balance.ts";
import { GasFields, worstIndex } from "../mixture/gas-fields.ts";
import { requireState } from "../mixture/saved-state.ts";
import { beginStep, flowRow, pressureRow, type Soil } from "./pressure-kernels.ts";
import type { Links } from "./soil-network.ts";
import type { Rim } from "./soil-rim.ts";
import type { SoilSetup } from "./soil-setup.ts";
import { SoilSystems } from "./soil-systems.ts";
import { heatTerms, tally, transportRow, vaporTerms } from "./transport-kernels.ts";
import { pointOf } from "./voronoi.ts";

const addChange = (i: number, args: { values: KernelArray; change: KernelArray }): void => {
  args.values[i] += args.change[i];
};

/** Rounding can stop a solve short of its tolerance when steps are very long. */
const acceptableResidual = 1e-4;

/** The soil on a device, alone or under air. A step solves for p, then T, then X. */
export class SoilLayer {
  steps = 0;
  readonly timeStep: number;
  readonly fields: GasFields;
  readonly rim: DeviceArray;
  readonly outflow: DeviceArray;
  readonly #soil: Argument<Soil>;
  readonly #systems: SoilSystems;
  readonly #tally: Readonly<Record<"halves" | "shares" | "sums", DeviceArray>>;
  readonly #parts: Omit<Rim, "table">;
  readonly #poreVolume: Float64Array;
  readonly #initialMasses: readonly number[];
  readonly #moveBoundaries: (time: number) => void;
  readonly #owner = new Owner();

  /** `transfer` is that of heat and of vapour to the air. */
  constructor(device: Device, setup: SoilSetup, transfer: readonly number[] = [0, 0]) {
    const { mesh, network, mixture, timeStep, gas } = setup;
    const { table, ...parts } = setup.rim;
    const [owner, count] = [this.#owner, mesh.pointCount];
    const allocate = (length: number): DeviceArray => owner.own(device.allocate("f64", length));
    const upload = (values: ArrayLike<number>): DeviceArray =>
      owner.own(device.upload("f64", values));
    this.timeStep = timeStep;
    this.fields = owner.own(
      new GasFields(device, count, {
        layer: "soil",
        position: (point) => pointOf(mesh, point),
        remedy: "check that the soil can deliver the boundary values, or use a shorter time step",
      }),
    );
    for (const [name, values] of Object.entries(gas))
      this.fields.field(name).components[0].write(values);
    this.rim = allocate(table.values.length);
    this.#moveBoundaries = table.upload(this.rim, owner);
    this.outflow = allocate(count);
    this.#systems = owner.own(new SoilSystems(device, setup));
    const { matrix, rightSide, change } = this.#systems;
    const { width, stride, values, columnIndices } = matrix;
    const links = Object.entries(network.links).map(([name, table]) => {
      const slots = new Float64Array(width * stride);
      for (let k = 0; k < width; k++)
        slots.set(table.subarray(k * count, (k + 1) * count), k * stride);
      return [name, upload(slots)];
    });
    this.#soil = {
      ...{ mixture, transfer, timeStep, rightSide, change },
      ...{ gas: this.fields.arrays, rim: this.rim, outflow: this.outflow },
      before: { pressure: allocate(count), density: allocate(count) },
      links: Object.fromEntries(links) as Links<DeviceArray>,
      massFlux: allocate(width * stride),
      poreVolume: upload(network.poreVolume),
      heatCapacity: upload(network.heatCapacity),
      matrix: { values, columns: columnIndices, width: int(width), stride: int(stride) },
    };
    const halves = parts.halves.flatMap(({ point, entry }) => [point, entry]);
    this.#tally = {
      halves: owner.own(device.upload("i32", halves)),
      shares: upload(parts.halves.flatMap(({ shares }) => shares)),
      sums: allocate(3 * parts.halves.length),
    };
    this.#parts = parts;
    this.#poreVolume = network.poreVolume;
    this.#initialMasses = this.#masses(gas.density, gas.vaporFraction);
  }

  get time(): number {
    return this.steps * this.timeStep;
  }

  async step(): Promise<void> {
    const [soil, systems, { device, length }] = [this.#soil, this.#systems, this.outflow];
    const { pressure, temperature, vaporFraction } = this.fields.arrays;
    const { change } = systems;
    this.steps++;
    this.#moveBoundaries(this.time);
    device.parallelFor(length, beginStep, soil);
    device.parallelFor(length, pressureRow, soil);
    await this.#require("pressure", await systems.solvePressure());
    device.parallelFor(length, flowRow, soil);
    device.parallelFor(length, addChange, { values: pressure, change });
    for (const [name, values, termsOf] of [
      ["temperature", temperature, heatTerms],
      ["vapour fraction", vaporFraction, vaporTerms],
    ] as const) {
      device.parallelFor(length, transportRow, { soil, termsOf });
      await this.#require(name, await systems.solveTransport());
      device.parallelFor(length, addChange, { values, change });
    }
    const halves = this.#parts.halves.length;
    device.parallelFor(halves, tally, { soil, ...this.#tally }, { vectorize: false });
    await this.fields.check(this.time);
  }

  async massBalance(): Promise<{ balances: MixtureBalances; outflows: Outflows }> {
    const { density, vaporFraction } = this.fields.arrays;
    const masses = this.#masses(await density.read(), await vaporFraction.read());
    const sums = await this.#tally.sums.read();
    const { names, halves } = this.#parts;
    const through = (name: string): number[] =>
      [0, 1, 2].map((part) =>
        sumOf(halves.length, (k) => (halves[k].name === name ? sums[3 * k + part] : 0)),
      );
    const outflows = Object.fromEntries(names.map((name) => [name, through(name)]));
    return { balances: balancesOf(masses, this.#initialMasses, outflows), outflows };
  }

  borrowState(): BorrowedState {
    return { steps: this.steps, timeStep: this.timeStep, ...this.#arrays() };
  }

  requireState(saved: ModelState): void {
    requireState("soil", saved, this.#arrays(), ["steps", "timeStep"]);
    if (saved.timeStep === this.timeStep) return;
    throw new RangeError(
      `the saved state has a timeStep of ${saved.timeStep} s, not ${this.timeStep} s; use that`,
    );
  }

  restoreState(saved: ModelState): void {
    this.requireState(saved);
    for (const [name, array] of Object.entries(this.#arrays())) restoreArray(array, saved[name]);
    this.steps = saved.steps as number;
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #arrays(): Record<string, DeviceArray> {
    const { velocity, ...scalars } = this.fields.arrays;
    const [velocityX, velocityY] = velocity;
    return { ...scalars, velocityX, velocityY, outflow: this.outflow, sums: this.#tally.sums };
  }

  #masses(density: ArrayLike<number>, fraction: ArrayLike<number>): number[] {
    const mass = (point: number): number => this.#poreVolume[point] * density[point];
    const { length } = density;
    return [sumOf(length, mass), sumOf(length, (point) => mass(point) * fraction[point])];
  }

  async #require(name: string, { converged, residual, reason }: SolveResult): Promise<void> {
    if (converged || residual <= acceptableResidual) return;
    const sizes = Array.from(await this.#systems.rightSide.read(), Math.abs);
    const point = worstIndex(sizes);
    const fault = Number.isFinite(sizes[point])
      ? `cannot be solved for (${reason})`
      : "is not finite";
    throw this.fields.stop(this.time, point, `${name} ${fault}`);
  }
}
