import {
  type Argument,
  allGather,
  type Device,
  type DeviceArray,
  type ElementType,
  type LaunchOptions,
  Owner,
  type Resource,
} from "@tenel/device";
import {
  type ListOperation,
  type OperationChoice,
  type ResultOf,
  toListOperation,
  type ValueOf,
} from "./operations.ts";
import { kernelStages, type Stages, shaderStages } from "./reduction-stages.ts";

export interface ReductionOptions extends LaunchOptions {
  /** Added to the index that `lift` sees, so that argMin and argMax can count across ranks. */
  readonly offset?: number;
}

const unfinished = (state: number[]): number[] => state;

/**
 * Folds `fetch(0, args)`, …, `fetch(length - 1, args)` with an operation, in two launches and
 * without allocating. `fetch` is portable and is called once per index, so it may also store:
 *
 * ```ts
 * const update = (i: number, { r, q, alpha }: Update) => {
 *   r[i] -= alpha * q[i];
 *   return [r[i] * r[i], r[i]];
 * };
 * const reduction = new Reduction(device, "f64", ["sum", "normMax"]);
 * const [squares, largest] = await reduction.read(r.length, update, { r, q, alpha });
 * ```
 *
 * In a distributed run every rank passes the length of its owned part, and gets the whole result.
 */
export class Reduction<const Choice extends OperationChoice = OperationChoice> implements Resource {
  readonly #device: Device;
  readonly #operation: ListOperation;
  readonly #stages: Stages;
  readonly #resultCount: number;
  readonly #owner = new Owner();
  readonly #partials: DeviceArray[];
  /** The folded state on its way to the host: one array, or one per number if types differ. */
  readonly #states: DeviceArray[];

  /** `type` is that of the running values, usually the precision of the arrays. */
  constructor(device: Device, type: ElementType, choice: Choice) {
    const operation = toListOperation(choice, type);
    const { types, identity, finish } = operation;
    const allocate = (of: ElementType, length: number): DeviceArray =>
      this.#owner.own(device.allocate(of, length));
    this.#device = device;
    this.#operation = operation;
    this.#stages =
      device.backend === "webgpu"
        ? shaderStages(device, operation)
        : kernelStages(device, operation, device.lanes(type === "i32" ? "f32" : type));
    this.#resultCount = finish([...identity]).length;
    // JavaScript computes in f64, and rounding its partial states would spoil an accurate sum.
    const stored = (of: ElementType): ElementType =>
      of === "f32" && device.backend === "js" ? "f64" : of;
    this.#partials = types.map((of) => allocate(stored(of), this.#stages.capacity));
    this.#states = types.every((of) => of === type)
      ? [allocate(type, types.length)]
      : types.map((of) => allocate(of, 1));
  }

  /**
   * Leaves the results on the device: at the start of one array or view, or each at the start of
   * its own. In one process nothing waits and nothing is returned; a distributed run returns a
   * promise, to be awaited before the results are used.
   */
  into<Args>(
    target: DeviceArray | readonly DeviceArray[],
    length: number,
    fetch: (index: number, args: Args) => ValueOf<Choice>,
    args: NoInfer<Argument<Args>>,
    options?: ReductionOptions,
  ): undefined | Promise<void> {
    const targets = "device" in target ? [target] : target;
    this.#requireRoom(targets);
    const count = this.#firstStage(length, fetch, args, options);
    if (this.#device.communicator.size === 1) {
      this.#stages.last(this.#partials, count, this.#operation.finish, targets);
      return undefined;
    }
    return this.#results(count).then((results) => {
      if (targets.length === 1) targets[0].write(results);
      else for (const [at, result] of results.entries()) targets[at].write([result]);
    });
  }

  /** The result on the host. */
  async read<Args>(
    length: number,
    fetch: (index: number, args: Args) => ValueOf<Choice>,
    args: NoInfer<Argument<Args>>,
    options?: ReductionOptions,
  ): Promise<ResultOf<Choice>> {
    const results = await this.#results(this.#firstStage(length, fetch, args, options));
    return (this.#operation.isScalar ? results[0] : results) as ResultOf<Choice>;
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** Returns the number of partial states that it leaves. */
  #firstStage(
    length: number,
    fetch: (index: number, args: never) => unknown,
    args: unknown,
    options: ReductionOptions | undefined,
  ): number {
    if (!Number.isInteger(length) || length < 0) {
      throw new RangeError(`a reduction's length must be a whole number from 0 up, not ${length}`);
    }
    const sequence = { fetch, args, length, offset: options?.offset ?? 0 };
    return this.#stages.first(sequence, this.#partials, options);
  }

  async #results(count: number): Promise<number[]> {
    const { combine, finish, identity } = this.#operation;
    this.#stages.last(this.#partials, count, unfinished, this.#states);
    const parts = await Promise.all(this.#states.map((array) => array.read()));
    const state = parts.flatMap((part) => [...part]);
    const { communicator } = this.#device;
    if (communicator.size === 1) return finish(state);
    const width = state.length;
    const slots = await allGather(communicator, state);
    let total = [...identity];
    for (let begin = 0; begin < slots.length; begin += width) {
      total = combine(total, [...slots.subarray(begin, begin + width)]);
    }
    return finish(total);
  }

  #requireRoom(targets: readonly DeviceArray[]): void {
    const count = this.#resultCount;
    const fits =
      targets.length === 1
        ? targets[0].length >= count
        : targets.length === count && targets.every((target) => target.length > 0);
    if (fits) return;
    throw new RangeError(
      `this reduction has ${count} result(s); give it one array that long, or one array for each`,
    );
  }
}
