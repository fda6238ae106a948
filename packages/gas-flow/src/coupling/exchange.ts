import {
  type DeviceArray,
  int,
  type KernelArray,
  Owner,
  portable,
  type Resource,
} from "@tenel/device";
import type { Air } from "../air/air-kernels.ts";
import type { AirLayer } from "../air/air-layer.ts";
import type { AirSetup } from "../air/air-setup.ts";
import { element, stateBlocks, workBlocks } from "../air/layout.ts";
import type { GasArrays } from "../mixture/gas-fields.ts";
import { blend } from "../mixture/gas-mixture.ts";
import type { SoilLayer } from "../soil/soil-layer.ts";
import { rimBlocks } from "../soil/soil-rim.ts";
import type { Contact, Surface } from "./surface.ts";

/** For each of some owners, the contacts with the other layer. */
interface Contacts<Values> {
  readonly owners: Values;
  readonly offsets: Values;
  readonly others: Values;
  readonly lengths: Values;
}

interface Meeting extends Air {
  /** Normal stress, p, T and X of the air's lowest cells, over its latest step. */
  readonly means: KernelArray;
  readonly rim: KernelArray;
  readonly gas: GasArrays<KernelArray>;
  readonly outflow: KernelArray;
  readonly byPoint: Contacts<KernelArray>;
  readonly byColumn: Contacts<KernelArray>;
  readonly nearest: KernelArray;
  readonly specificHeats: readonly number[];
  readonly firstFace: number;
  readonly spacing: number;
  readonly timeStep: number;
}

const scope = { blend, element, rimBlocks, stateBlocks, workBlocks };

const takeMeans = portable(scope, ({ stateBlocks }) => (k: number, meeting: Meeting) => {
  const at = stateBlocks(meeting.shape).integrals[0] + k;
  meeting.means[k] = meeting.state[at] / meeting.timeStep;
  meeting.state[at] = 0;
});

const toSoil = portable(scope, ({ rimBlocks }) => (k: number, meeting: Meeting) => {
  const { means, rim, byPoint, shape } = meeting;
  const mean = (block: number): number => {
    let [sum, total] = [0, 0];
    for (let at = byPoint.offsets[k]; at < byPoint.offsets[k + 1]; at++) {
      sum += byPoint.lengths[at] * means[block * shape.cells[0] + byPoint.others[at]];
      total += byPoint.lengths[at];
    }
    return sum / total;
  };
  const [point, count] = [byPoint.owners[k], meeting.outflow.length];
  rim[rimBlocks.pressure * count + point] = mean(0);
  rim[rimBlocks.airTemperature * count + point] = mean(2);
  rim[rimBlocks.airFraction * count + point] = mean(3);
});

const toAir = portable(
  scope,
  ({ blend, rimBlocks, workBlocks }) =>
    (k: number, meeting: Meeting) => {
      const { work, shape, gas, outflow, byColumn } = meeting;
      let [sinking, rising, vapor, enthalpy] = [0, 0, 0, 0];
      let [covered, temperature, fraction] = [0, 0, 0];
      for (let at = byColumn.offsets[k]; at < byColumn.offsets[k + 1]; at++) {
        const [point, share] = [byColumn.others[at], byColumn.lengths[at] / meeting.spacing];
        const flux =
          (share * outflow[point]) / meeting.rim[rimBlocks.surface * outflow.length + point];
        const [up, own] = [Math.max(flux, 0), gas.vaporFraction[point]];
        sinking += up - flux;
        rising += up;
        vapor += up * own;
        enthalpy += up * blend(meeting.specificHeats, own) * gas.temperature[point];
        covered += share;
        temperature += share * gas.temperature[point];
        fraction += share * own;
      }
      const [{ side }, column] = [workBlocks(shape), byColumn.owners[k]];
      const b = meeting.firstFace + column;
      work[side.sinking + b] = sinking;
      work[side.rising + b] = rising;
      work[side.risingVapor + b] = vapor;
      work[side.risingEnthalpy + b] = enthalpy;
      work[side.temperature + b] = temperature / covered;
      work[side.fraction + b] = fraction / covered;
      work[side.restingPressure + b] = meeting.means[shape.cells[0] + column];
    },
);

const dragAir = portable(scope, ({ element, workBlocks }) => (i: number, meeting: Meeting) => {
  const { work, shape, nearest, gas } = meeting;
  const [w, c] = [workBlocks(shape), element(shape, [i, -1])];
  if (nearest[i] >= 0)
    work[w.velocity[0] + c] = (1 - work[w.slip[0] + c]) * gas.velocity[0][nearest[i]];
});

const serial = { vectorize: false };

/** Passes values between the air and the soil, on the device. */
export class Exchange implements Resource {
  /** What the exchange remembers from one step to the next. */
  readonly arrays: Readonly<Record<"means" | "sides", DeviceArray>>;
  readonly #meeting;
  readonly #owner = new Owner();

  constructor(air: AirLayer, soil: SoilLayer, setup: AirSetup, surface: Surface) {
    const { state, work, shape } = air;
    const upload = (type: "i32" | "f64", values: ArrayLike<number>): DeviceArray =>
      this.#owner.own(work.device.upload(type, values));
    const listed = (
      owner: "point" | "column",
      other: "point" | "column",
    ): Contacts<DeviceArray> => {
      const sorted = [...surface.contacts].sort((a, b) => a[owner] - b[owner]);
      const offsets = [...sorted.keys()].filter((k) => sorted[k][owner] !== sorted[k - 1]?.[owner]);
      const all = (key: keyof Contact): number[] => sorted.map((contact) => contact[key]);
      return {
        owners: upload("i32", [...new Set(all(owner))]),
        offsets: upload("i32", [...offsets, sorted.length]),
        others: upload("i32", all(other)),
        lengths: upload("f64", all("length")),
      };
    };
    const means = upload("f64", initialMeans(setup));
    const { side, length } = workBlocks(setup.shape);
    this.arrays = { means, sides: work.view(side.drive, length) };
    this.#meeting = {
      ...{ state, work, shape, means },
      ...{ rim: soil.rim, gas: soil.fields.arrays, outflow: soil.outflow, timeStep: soil.timeStep },
      byPoint: listed("point", "column"),
      byColumn: listed("column", "point"),
      nearest: upload("i32", surface.nearest),
      specificHeats: setup.mixture.specificHeats,
      firstFace: int(surface.firstFace),
      spacing: setup.grid.spacing,
    };
    this.toAir();
  }

  /** After each step of the air. */
  takeMeans(): void {
    const { means } = this.#meeting;
    means.device.parallelFor(means.length, takeMeans, this.#meeting, serial);
  }

  toSoil(): void {
    const { owners } = this.#meeting.byPoint;
    owners.device.parallelFor(owners.length, toSoil, this.#meeting, serial);
  }

  toAir(): void {
    const { byColumn, nearest } = this.#meeting;
    nearest.device.parallelFor(byColumn.owners.length, toAir, this.#meeting, serial);
    nearest.device.parallelFor(nearest.length, dragAir, this.#meeting, serial);
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

function initialMeans({ grid, shape, state, work, gravity }: AirSetup): number[] {
  const w = workBlocks(shape);
  const cells = Array.from({ length: shape.cells[0] }, (_, i) => element(shape, [i, 0]));
  const row = (block: number): number[] => cells.map((c) => work.values[block + c]);
  const stress = row(w.pressure).map(
    (p, i) => p - 0.5 * state[cells[i]] * gravity[1] * grid.spacing,
  );
  return [stress, ...[w.pressure, w.temperature, w.fraction].map(row)].flat();
}
