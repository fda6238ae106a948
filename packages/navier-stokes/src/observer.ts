import { Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { allocateFields } from "@tenel/grid-solvers";
import { atPlaces, type Coefficient, type Layout, onFace } from "./layout.ts";
import type { PressureCorrection } from "./pressure-correction.ts";
import { outflux } from "./projection.ts";
import type { StaggeredGrid } from "./staggered-grid.ts";

export interface FlowMeasures {
  /** In J; in 2D, per metre of depth. */
  readonly kineticEnergy: number;
  /** Over the sites, in m/s. */
  readonly maxSpeed: number;
  /** The greatest |div u| in a cell, in 1/s. */
  readonly maxDivergence: number;
}

interface Terms {
  layout: Layout;
  targets: KernelArray[];
  velocity: KernelArray;
  density: Coefficient;
}

/** Each cell has half of the kinetic energy of each of its faces. */
const measureCell = atPlaces<Terms>(
  portable(
    { onFace, outflux },
    ({ onFace, outflux }) =>
      (place, { layout, targets, velocity, density }) => {
        let [energy, square] = [0, 0];
        for (const axis of place.axes) {
          const step = place.steps[axis];
          const [low, high] = [velocity[place.face(axis)], velocity[place.face(axis) + step]];
          energy += onFace(density, place, axis) * low * low;
          energy += onFace(density, { ...place, at: place.at + step }, axis) * high * high;
          square += (0.5 * (low + high)) ** 2;
        }
        [0.25 * energy, square, outflux(place, velocity)].forEach((term, at) => {
          targets[at][place.plain(layout.shape)] = term;
        });
      },
  ),
);

const termsAt = (site: number, { terms }: { terms: KernelArray[] }): number[] =>
  terms.map((term) => term[site]);

interface Pressure extends Record<"target" | "pressure" | "sum", KernelArray> {
  layout: Layout;
  fluid: KernelArray | undefined;
  /** Of the sum, to subtract. */
  share: number;
}

const samplePressure = atPlaces<Pressure>(
  (place, { layout, target, pressure, fluid, sum, share }) => {
    const value = share > 0 ? pressure[place.at] - share * sum[0] : pressure[place.at];
    target[place.plain(layout.shape)] = fluid ? fluid[place.at] * value : value;
  },
);

/** What a flow shows of itself, at the sites. */
export class Observer {
  readonly velocity: DeviceArray[];
  readonly #space: StaggeredGrid;
  readonly #scheme: PressureCorrection;
  readonly #pressure: DeviceArray;
  readonly #terms: DeviceArray[];
  readonly #sum: DeviceArray;
  readonly #totals: Reduction<readonly ["sum", "max", "normMax"]>;

  constructor(space: StaggeredGrid, scheme: PressureCorrection) {
    const { device, precision, grid } = space;
    const fields = (count: number): DeviceArray[] =>
      allocateFields(device, space, precision, Array(count).fill(grid.size));
    this.#space = space;
    this.#scheme = scheme;
    this.velocity = fields(grid.dimension);
    this.#terms = fields(3);
    this.#pressure = space.allocate(grid.size);
    this.#sum = space.allocate(3);
    this.#totals = space.own(new Reduction(device, precision, ["sum", "max", "normMax"]));
  }

  /** Zero in bodies. Without an outflow, its mean over the fluid is zero. */
  pressure(): DeviceArray {
    const { device, cells, layout, fluid, fluidCells } = this.#space;
    const [target, sum] = [this.#pressure, this.#sum];
    const args = { layout, target, pressure: this.#scheme.pressure, fluid, sum };
    device.parallelFor(cells, samplePressure, { ...args, share: 0 });
    if (!this.#scheme.projection.isClosed) return target;
    void this.#totals.into(sum, target.length, termsAt, { terms: [target, target, target] });
    device.parallelFor(cells, samplePressure, { ...args, share: 1 / fluidCells });
    return target;
  }

  async measure(): Promise<FlowMeasures> {
    const { device, cells, layout, grid } = this.#space;
    const { fluid, history } = this.#scheme;
    const terms = this.#terms;
    await fluid.update();
    const args = { layout, targets: terms, velocity: history[0], density: fluid.density };
    device.parallelFor(cells, measureCell, args);
    const [energy, square, flux] = await this.#totals.read(grid.size, termsAt, { terms });
    return {
      kineticEnergy: energy * grid.spacing ** grid.dimension,
      maxSpeed: Math.sqrt(square),
      maxDivergence: flux / grid.spacing,
    };
  }
}
