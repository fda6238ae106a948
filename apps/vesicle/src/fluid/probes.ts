import {
  componentColumns,
  type Histories,
  type HistoryRow,
  type Json,
  type Plot,
  plotOverTime,
  probeCurves,
} from "@tenel/cases";
import { type DeviceArray, type KernelArray, Owner, type Resource } from "@tenel/device";
import { type Interpolator, interpolator } from "@tenel/ndarray";
import type { Model } from "@tenel/time-stepping";
import { axisNames } from "@tenel/unstructured-mesh";
import type { FluidPlan } from "./plan.ts";

interface Sampling {
  readonly points: KernelArray;
  readonly fields: readonly KernelArray[];
  readonly values: KernelArray;
  readonly interpolate: Interpolator;
}

const sampleKernel = (i: number, { points, fields, values, interpolate }: Sampling): void => {
  const found = interpolate(fields, points[3 * i], points[3 * i + 1], points[3 * i + 2]);
  for (let k = 0; k < fields.length; k++) values[fields.length * i + k] = found[k];
};

type Reading = { point: number[]; velocity: number[]; pressure: number };

/** The velocity and the pressure of a model at the points of a case's `probes`. */
export class Probes implements Resource {
  readonly #plan: FluidPlan;
  readonly #model: Model;
  readonly #owner = new Owner();
  readonly #interpolate: Interpolator;
  readonly #arrays: readonly { points: DeviceArray; values: DeviceArray }[];

  constructor(plan: FluidPlan, model: Model) {
    const { grid, periodic, input } = plan;
    const [{ device, type }] = model.field("pressure").components;
    this.#plan = plan;
    this.#model = model;
    this.#interpolate = interpolator(grid, "linear", { periodic, extrapolate: true });
    this.#arrays = input.probes.map(({ points }) => ({
      points: this.#owner.own(
        device.upload(
          type,
          points.flatMap(([x, y, z = 0]) => [x, y, z]),
        ),
      ),
      values: this.#owner.own(device.allocate(type, (grid.dimension + 1) * points.length)),
    }));
  }

  /** The history `probe-NAME` of each, with one row for each point. */
  async sample(): Promise<Histories> {
    const rowOf = ({ point, velocity, pressure }: Reading): HistoryRow => ({
      ...Object.fromEntries(point.map((at, axis) => [axisNames[axis], at])),
      ...componentColumns("velocity", velocity),
      pressure,
    });
    const found = await this.#read();
    return Object.fromEntries(found.map(([name, each]) => [`probe-${name}`, each.map(rowOf)]));
  }

  /** The entry `probes` of summary.json. */
  async summary(): Promise<Json> {
    return Object.fromEntries(await this.#read());
  }

  plots(histories: Histories): Plot[] {
    return this.#plan.input.probes.flatMap(({ name, points }) => {
      const rows = (histories[`probe-${name}`] ?? []).map((row) => ({
        ...row,
        speed: Math.hypot(row.velocityX, row.velocityY, row.velocityZ ?? 0),
      }));
      return Object.entries({ speed: "m/s", pressure: "Pa" }).flatMap(([label, unit]) =>
        plotOverTime(`Probe ${name}: ${label}`, { label, unit }, probeCurves(points, rows, label)),
      );
    });
  }

  dispose(): void {
    this.#owner.dispose();
  }

  async #read(): Promise<[string, Reading[]][]> {
    if (this.#arrays.length === 0) return [];
    const fields = ["velocity", "pressure"].flatMap((each) => this.#model.field(each).components);
    const found: [string, Reading[]][] = [];
    for (const [index, { name, points }] of this.#plan.input.probes.entries()) {
      const args = { ...this.#arrays[index], fields, interpolate: this.#interpolate };
      args.values.device.parallelFor(points.length, sampleKernel, args);
      const values = [...(await args.values.read())];
      const readings = points.map((point, i) => {
        const own = values.slice(fields.length * i, fields.length * (i + 1));
        return { point, velocity: own.slice(0, -1), pressure: own[point.length] };
      });
      found.push([name, readings]);
    }
    return found;
  }
}
