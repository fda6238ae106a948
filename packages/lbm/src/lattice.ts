import {
  type Argument,
  type Device,
  type DeviceArray,
  type ElementType,
  int,
  Owner,
  type Precision,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { LatticeFlowOptions } from "./options.ts";
import { populationLength, type SlotOffsets, slotOffsets } from "./populations.ts";
import type { Sites } from "./site-kernels.ts";

/** The arrays and units that all parts of a flow share. It owns the parts' arrays too. */
export class Lattice extends Owner {
  readonly device: Device;
  readonly grid: Grid;
  readonly precision: Precision;
  /** In s. */
  readonly timeStep: number;
  /** One site per step, in m/s. */
  readonly speedScale: number;
  /** The pressure of a unit of excess density, in Pa. */
  readonly pressureScale: number;
  readonly offsets: SlotOffsets;
  readonly populations: DeviceArray;
  readonly flags: DeviceArray;
  readonly pressure: DeviceArray;
  readonly velocity: DeviceArray[];
  readonly sites: Argument<Sites>;

  constructor(
    device: Device,
    grid: Grid,
    options: LatticeFlowOptions & { precision: Precision; timeStep: number },
  ) {
    super();
    const { precision, timeStep, density = 1, acceleration } = options;
    this.device = device;
    this.grid = grid;
    this.precision = precision;
    this.timeStep = timeStep;
    this.speedScale = grid.spacing / timeStep;
    this.pressureScale = (density * this.speedScale ** 2) / 3;
    this.offsets = slotOffsets(grid);
    this.populations = this.allocate(populationLength(grid));
    this.flags = this.allocate(grid.size, "i32");
    this.pressure = this.allocate(grid.size);
    this.velocity = [0, 1, 2].map(() => this.allocate(grid.size));
    const { populations, flags, pressure, velocity, pressureScale, speedScale } = this;
    this.sites = {
      own: this.offsets.own.map(int),
      upstream: this.offsets.upstream.map(int),
      ...{ populations, flags, pressure, velocity, pressureScale, speedScale },
      acceleration: acceleration?.some(Boolean)
        ? acceleration.map((part) => (part * timeStep) / speedScale)
        : undefined,
    };
  }

  allocate(length: number, type: ElementType = this.precision): DeviceArray {
    return this.own(this.device.allocate(type, length));
  }

  upload(values: ArrayLike<number>, type: ElementType = this.precision): DeviceArray {
    return this.own(this.device.upload(type, values));
  }
}
