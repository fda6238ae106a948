import type { Share } from "@tenel/containers";
import type { Communicator, DeviceArray, HostArray, Resource } from "@tenel/device";

/** A quantity of a model, on the device, in SI units. */
export interface Field {
  /** One array for a scalar, and one per axis for a vector. */
  readonly components: readonly DeviceArray[];
  /** Such as "m/s"; empty for a pure number. */
  readonly unit: string;
  /** A magnitude that only a blown-up solution exceeds. Without it, any finite value is sound. */
  readonly limit?: number;
  /** What to change when this field blows up. */
  readonly remedy?: string;
  /** In a distributed run, the elements of the whole field that the components hold. */
  readonly share?: Share;
  /** Where the element with this index lies, in m. */
  position(index: number): readonly number[];
}

/** All that a model needs to go on exactly where it stopped, on any back end. */
export interface ModelState {
  readonly [name: string]: number | string | HostArray | ModelState;
}

/**
 * One rank's part of an array. A state holds the whole, so that it suits any number of ranks; give
 * it back with `restoreArray`.
 */
export interface SharedArray {
  readonly array: DeviceArray;
  readonly share: Share;
}

/** A state whose device arrays are still the model's own, and hold only until its next step. */
export interface BorrowedState {
  readonly [name: string]: number | string | HostArray | DeviceArray | SharedArray | BorrowedState;
}

/** What a checkpoint can hold. */
export interface Stateful {
  saveState(): Promise<ModelState>;
  /** The same without copies, where they would be large. Checkpoints prefer it. */
  borrowState?(): Promise<BorrowedState>;
  /** Takes back a state that was saved with the same set-up, or throws a `RangeError`. */
  restoreState(state: ModelState): void;
}

export interface StepOptions {
  /** A hint that fields will be read after this step, so the model may compute them on the way. */
  readonly fields?: boolean;
}

/** A time-dependent solver. */
export interface Model extends Resource, Stateful {
  /** In s. */
  readonly time: number;
  /** The number of steps taken. */
  readonly steps: number;
  /** The length of the next step, in s. */
  readonly timeStep: number;
  readonly fieldNames: readonly string[];
  /** Of a distributed model: the ranks, all of which must call its methods together. */
  readonly communicator?: Communicator;
  step(options?: StepOptions): void | Promise<void>;
  /** The field at the present time. Its arrays belong to the model: ask again after a step. */
  field(name: string): Field;
}
