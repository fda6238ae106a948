import {
  type Device,
  type DeviceArray,
  type ElementType,
  Owner,
  type Precision,
} from "@tenel/device";
import { type Grid, GridPart } from "@tenel/ndarray";
import { Streaming, type StreamingName } from "./streaming.ts";
import type { VelocitySet } from "./velocity-set.ts";

export interface LatticeOptions {
  readonly set: VelocitySet;
  readonly streaming?: StreamingName;
  readonly precision: Precision;
  readonly timeStep: number;
  /** By default the whole grid. */
  readonly part?: GridPart;
}

/** The populations and units that all parts of a model share. It owns the parts' arrays too. */
export class Lattice extends Owner {
  readonly device: Device;
  readonly grid: Grid;
  /** Sites and slots are numbered within its box. */
  readonly part: GridPart;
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

  constructor(device: Device, grid: Grid, options: LatticeOptions) {
    super();
    const { set, streaming, precision, timeStep } = options;
    this.part = options.part ?? new GridPart(grid.shape, { rank: 0, size: 1 });
    this.device = device;
    this.grid = grid;
    this.set = set;
    this.precision = precision;
    this.timeStep = timeStep;
    this.speedScale = grid.spacing / timeStep;
    this.streaming = new Streaming(this.part, set, streaming);
    this.populations = this.allocate(this.streaming.length);
    this.flags = this.allocate(this.part.size, "i32");
  }

  /** Of a site of the box, in m. */
  position(site: number): number[] {
    return this.grid.position(this.part.wholeSite(site));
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
