import { type Device, requireKnownKeys } from "@tenel/device";
import { copyState, type Field, type Model, type ModelState } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import type { MixtureBalances } from "../mixture/balance.ts";
import { type MixtureOptions, physicsOf } from "../mixture/conditions.ts";
import { gasFieldNames, requireSuitable } from "../mixture/gas-fields.ts";
import { SoilLayer } from "./soil-layer.ts";
import { type SoilOptions, soilKeys } from "./soil-options.ts";
import { soilSetup } from "./soil-setup.ts";

export interface SoilGasFlowOptions extends MixtureOptions, SoilOptions {
  /** In s. */
  readonly timeStep: number;
}

/**
 * Darcy flow of a vapour in a gas through dry soil, with dispersion and heat, on the Voronoi
 * volumes of Delaunay triangles (Pártl et al. 2019). The fields lie on the mesh's points.
 */
export class SoilGasFlow implements Model {
  readonly fieldNames: readonly string[] = gasFieldNames;
  readonly #soil: SoilLayer;

  constructor(device: Device, mesh: Mesh, options: SoilGasFlowOptions) {
    requireSuitable(device, "SoilGasFlow");
    requireKnownKeys("SoilGasFlow", options, ["mixture", "gravity", "timeStep", ...soilKeys]);
    const setup = soilSetup(mesh, physicsOf(options), options);
    device.requireMemory(setup.bytes, `soil of ${mesh.pointCount} points`);
    this.#soil = new SoilLayer(device, setup);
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
  step(): Promise<void> {
    return this.#soil.step();
  }

  field(name: string): Field {
    return this.#soil.fields.field(name);
  }

  async massBalance(): Promise<MixtureBalances> {
    return (await this.#soil.massBalance()).balances;
  }

  saveState(): Promise<ModelState> {
    return copyState(this.#soil.borrowState());
  }

  restoreState(state: ModelState): void {
    this.#soil.restoreState(state);
  }

  dispose(): void {
    this.#soil.dispose();
  }
}
