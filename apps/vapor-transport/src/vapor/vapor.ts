import {
  type Curve,
  curveOf,
  type Histories,
  type Json,
  plotOverTime,
  type ReportSection,
} from "@tenel/cases";
import { Reduction } from "@tenel/containers";
import { type Device, type KernelArray, Owner } from "@tenel/device";
import type { Budget, MixedHybridModel } from "@tenel/mhfem";
import type { Mesh } from "@tenel/unstructured-mesh";
import { CoupledModel } from "../coupling/coupled-model.ts";
import type { GridFlow, TransportOptions } from "../coupling/transport-options.ts";
import type { Cargo } from "../flow/run.ts";

/** In m³ of saturated air. `imbalance` is what the other terms leave unexplained. */
type VaporBudget = Omit<Budget, "production">;

const history = "vapor";

const twice = (i: number, { values }: { values: KernelArray }): number[] => [values[i], values[i]];

/** The humidity of a case, with its range and its budget. */
export class Vapor implements Cargo {
  readonly model: CoupledModel;
  readonly mesh: Mesh;
  readonly #owner = new Owner();
  readonly #humidity: MixedHybridModel;
  readonly #extremes: Reduction<readonly ["min", "max"]>;

  /** The options have the one scalar `humidity`. */
  constructor(device: Device, flow: GridFlow, options: TransportOptions) {
    this.mesh = options.mesh;
    this.model = this.#owner.own(new CoupledModel(device, flow, options));
    this.#humidity = this.model.scalar("humidity");
    const { precision } = this.#humidity;
    this.#extremes = this.#owner.own(new Reduction(device, precision, ["min", "max"]));
  }

  async sample(): Promise<Histories> {
    const { amount, totalOutflow, divergence, imbalance } = await this.#budget();
    const [minHumidity, maxHumidity] = await this.#range();
    const row = { amount, totalOutflow, divergence, imbalance, minHumidity, maxHumidity };
    return { [history]: [row] };
  }

  async summary(): Promise<Record<string, Json>> {
    return {
      transportSteps: this.#humidity.steps,
      humidityRange: await this.#range(),
      vaporBudget: await this.#budget(),
    };
  }

  async report(histories: Histories): Promise<ReportSection[]> {
    const { amount, initialAmount, outflow, divergence, imbalance } = await this.#budget();
    const rows: [string, number][] = [
      ["Gain within the mesh", amount - initialAmount],
      ...Object.entries(outflow).map(([name, value]): [string, number] => [
        `Inflow through ${name}`,
        -value,
      ]),
      ["Made by the divergence of the velocity", divergence],
      ["Unexplained", imbalance],
    ];
    const unit = this.mesh.dimension === 2 ? "m³/m" : "m³";
    const columns = [{ label: "Term" }, { label: "Saturated air", unit }];
    const curve = (label: string, column: string): Curve =>
      curveOf(label, histories[history] ?? [], column);
    const range = [curve("greatest", "maxHumidity"), curve("least", "minHumidity")];
    const text =
      "Amounts are integrals of the relative humidity over the mesh, and so volumes of saturated " +
      "air; at 25 °C, 1 m³ of it holds 23 g of water.";
    const items = [
      { type: "table", title: "Since the start", columns, rows } as const,
      ...plotOverTime("Vapor within the mesh", columns[1], [curve("amount", "amount")]),
      ...plotOverTime("Range of the humidity", { label: "relative humidity" }, range),
    ];
    return [{ title: "Vapor budget", text, items }];
  }

  dispose(): void {
    this.#owner.dispose();
  }

  async #budget(): Promise<VaporBudget> {
    const { production: _none, ...budget } = await this.#humidity.budget("humidity");
    return budget;
  }

  #range(): Promise<number[]> {
    const [values] = this.#humidity.field("humidity").components;
    return this.#extremes.read(this.mesh.ownedCellCount, twice, { values });
  }
}
