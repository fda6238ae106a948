import { type Device, Owner, requireChoice } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import {
  copyState,
  type Field,
  type Model,
  type ModelState,
  restoreArray,
} from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import { AirLayer } from "../air/air-layer.ts";
import type { MixtureBalances } from "../mixture/balance.ts";
import { gasFieldNames, requireSuitable } from "../mixture/gas-fields.ts";
import { requireState } from "../mixture/saved-state.ts";
import { SoilLayer } from "../soil/soil-layer.ts";
import { Exchange } from "./exchange.ts";
import { coupledSetup, type SoilAtmosphereOptions } from "./plan.ts";

/** What has risen through the surface since time 0, as each layer counts it, per m of depth. */
export interface SurfaceCrossing {
  readonly leftSoil: number;
  readonly enteredAir: number;
}

export interface SoilAtmosphereBalances {
  /** The surface is the air's boundary `yMin`, and the soil's boundary `surface`. */
  readonly air: MixtureBalances;
  readonly soil: MixtureBalances;
  /** In kg, and in J for the heat, which is that conducted. */
  readonly surface: Readonly<Record<"mixture" | "vapor" | "heat", SurfaceCrossing>>;
}

/**
 * An `AirFlow` above a `SoilGasFlow` (Pártl et al. 2019). In each step the soil feels the air's
 * normal stress, temperature and vapour, averaged over the step before. The air then takes the
 * soil's mass flux and surface values, and slips over it by the law of Beavers and Joseph.
 */
export class SoilAtmosphere implements Model {
  /** `air.pressure` … `soil.velocity`. */
  readonly fieldNames: readonly string[] = ["air", "soil"].flatMap((layer) =>
    gasFieldNames.map((name) => `${layer}.${name}`),
  );
  readonly #air: AirLayer;
  readonly #soil: SoilLayer;
  readonly #exchange: Exchange;
  readonly #isAirFirst: boolean;
  readonly #owner = new Owner();

  constructor(device: Device, grid: Grid, mesh: Mesh, options: SoilAtmosphereOptions) {
    requireSuitable(device, "SoilAtmosphere");
    const { air, soil, surface } = coupledSetup(grid, mesh, options);
    const purpose = `air of ${grid.shape.join(" × ")} cells over soil of ${mesh.pointCount} points`;
    device.requireMemory(air.bytes + soil.bytes, purpose);
    this.#air = this.#owner.own(new AirLayer(device, air, true));
    this.#soil = this.#owner.own(new SoilLayer(device, soil, surface.transfer));
    this.#exchange = this.#owner.own(new Exchange(this.#air, this.#soil, air, surface));
    this.#isAirFirst = options.isAirFirst === true;
  }

  get time(): number {
    return this.#soil.time;
  }

  get steps(): number {
    return this.#soil.steps;
  }

  get timeStep(): number {
    return this.#soil.timeStep;
  }

  /** Throws a `GasFlowError` at a state that no gas can have. */
  async step(): Promise<void> {
    const end = (this.steps + 1) * this.timeStep;
    if (this.#isAirFirst) await this.#stepAir(end);
    this.#exchange.toSoil();
    await this.#soil.step();
    if (!this.#isAirFirst) await this.#stepAir(end);
  }

  field(name: string): Field {
    requireChoice("the field", name, this.fieldNames);
    const [layer, quantity] = name.split(".");
    return (layer === "air" ? this.#air : this.#soil.fields).field(quantity);
  }

  async massBalance(): Promise<SoilAtmosphereBalances> {
    const [air, soil] = [await this.#air.massBalance(), await this.#soil.massBalance()];
    const [mixture, vapor, heat] = soil.outflows.surface.map((leftSoil, part) => ({
      leftSoil,
      enteredAir: -air.outflows.yMin[part],
    }));
    return { air: air.balances, soil: soil.balances, surface: { mixture, vapor, heat } };
  }

  saveState(): Promise<ModelState> {
    const [air, soil] = [this.#air.borrowState(), this.#soil.borrowState()];
    return copyState({ air, soil, ...this.#exchange.arrays });
  }

  restoreState(state: ModelState): void {
    const [air, soil] = [state.air as ModelState, state.soil as ModelState];
    const { arrays } = this.#exchange;
    requireState("surface", state, arrays, []);
    this.#soil.requireState(soil);
    this.#air.restoreState(air);
    this.#soil.restoreState(soil);
    for (const [name, array] of Object.entries(arrays)) restoreArray(array, state[name]);
  }

  dispose(): void {
    this.#owner.dispose();
  }

  async #stepAir(end: number): Promise<void> {
    this.#exchange.toAir();
    await this.#air.advance(this.timeStep, end);
    this.#exchange.takeMeans();
  }
}
