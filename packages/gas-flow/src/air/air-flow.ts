import { type Device, requireKnownKeys } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import {
  copyState,
  type Field,
  type Model,
  type ModelState,
  type StepOptions,
} from "@tenel/time-stepping";
import type { MixtureBalances } from "../mixture/balance.ts";
import { type MixtureOptions, physicsOf } from "../mixture/conditions.ts";
import { gasFieldNames, requireSuitable } from "../mixture/gas-fields.ts";
import { AirLayer } from "./air-layer.ts";
import { type AirOptions, airKeys } from "./air-options.ts";
import { airSetup } from "./air-setup.ts";

export interface AirFlowOptions extends MixtureOptions, AirOptions {}

/**
 * Slow compressible flow of a vapour in a gas, with heat and gravity, in 2D (Pártl et al. 2016):
 *
 *     ∂ρ/∂t + ∇·(ρ v) = 0                 ∂(ρ v)/∂t + ∇·(ρ v ⊗ v - τ) + ∇p = ρ g
 *     ∂(ρ X)/∂t + ∇·(ρ X v + j) = 0       ∂(ρ c_V T)/∂t + ∇·(ρ c_p T v + Q) = v·∇p + τ:∇v
 *
 * Steps adapt, and resolve sound. The fields lie on the grid's sites.
 */
export class AirFlow implements Model {
  readonly fieldNames: readonly string[] = gasFieldNames;
  readonly #air: AirLayer;

  constructor(device: Device, grid: Grid, options: AirFlowOptions) {
    requireSuitable(device, "AirFlow");
    requireKnownKeys("AirFlow", options, ["mixture", "gravity", ...airKeys]);
    const setup = airSetup(grid, physicsOf(options), options);
    device.requireMemory(setup.bytes, `air of ${grid.shape.join(" × ")} cells`);
    this.#air = new AirLayer(device, setup, false);
  }

  get time(): number {
    return this.#air.time;
  }

  get steps(): number {
    return this.#air.steps;
  }

  get timeStep(): number {
    return this.#air.timeStep;
  }

  /** Throws a `GasFlowError` within 16 steps of a state that no gas can have. */
  async step(options?: StepOptions): Promise<void> {
    await this.#air.step();
    if (options?.fields) await this.#air.check();
  }

  field(name: string): Field {
    return this.#air.field(name);
  }

  async massBalance(): Promise<MixtureBalances> {
    return (await this.#air.massBalance()).balances;
  }

  saveState(): Promise<ModelState> {
    return copyState(this.#air.borrowState());
  }

  restoreState(state: ModelState): void {
    this.#air.restoreState(state);
  }

  dispose(): void {
    this.#air.dispose();
  }
}
