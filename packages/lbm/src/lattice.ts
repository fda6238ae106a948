import {
  type Device,
  type DeviceArray,
  type ElementType,
  Owner,
  type Precision,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { Streaming, type StreamingName } from "./streaming.ts";
import type { VelocitySet } from "./velocity-set.ts";

export interface LatticeOptions {
  readonly set: VelocitySet;
  readonly streaming?: StreamingName;
  readonly precision: Precision;
  readonly timeStep: number;
}

/** The populations and units that all parts of a model share. It owns the parts' arrays too. */
export class Lattice extends Owner {
  readonly device: Device;
  readonly grid: Grid;
  readonly set: VelocitySet;
  readonly precision: Precision;
  /** In s. */
  readonly timeStep: number;
  /** One site per step, in m/s. */
  readonly speedScale: number;
  readonly streaming: Streaming;
  readonly populations: DeviceArray;
  /** As `flags.ts` defines them. */
  readonly flags: DeviceArray;

  constructor(device: Device, grid: Grid, { set, streaming, precision, timeStep }: LatticeOptions) {
    super();
    this.device = device;
    this.grid = grid;
    this.set = set;
    this.precision = precision;
    this.timeStep = timeStep;
    this.speedScale = grid.spacing / timeStep;
    this.streaming = new Streaming(grid, set, streaming);
    this.populations = this.allocate(this.streaming.length);
    this.flags = this.allocate(grid.size, "i32");
  }

  allocate(length: number, type: ElementType = this.precision): DeviceArray {
    return this.own(this.device.allocate(type, length));
  }

  upload(values: ArrayLike<number>, type: ElementType = this.precision): DeviceArray {
    return this.own(this.device.upload(type, values));
  }

  /** Lists of slots after an even and after an odd number of steps. Equal ones share memory. */
  uploadSlots(list: (steps: number) => readonly number[]): DeviceArray[] {
    const [even, odd] = [list(0), list(1)];
    const first = this.upload(even, "i32");
    return [first, even.every((slot, at) => slot === odd[at]) ? first : this.upload(odd, "i32")];
  }
}
