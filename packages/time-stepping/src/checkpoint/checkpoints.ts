import { type Communicator, together } from "@tenel/device";
import type { BorrowedState, Model, ModelState, Stateful } from "../model.ts";
import { Damage, decodeState } from "./decode.ts";
import { encodeState } from "./encode.ts";
import { CheckpointError } from "./format.ts";

/** Where checkpoints are kept, such as a `checkpointFolder` of `@tenel/io/node`. */
export interface CheckpointStore {
  /** Adds a checkpoint, wholly or not at all, and keeps at least the last sound one too. */
  save(pieces: AsyncIterable<Uint8Array>): Promise<void>;
  /** The names of those that it has, from the newest on. */
  list(): Promise<readonly string[]>;
  read(name: string): AsyncIterable<Uint8Array>;
  /** Is told of one that is damaged, so that it does not count as the last sound one. */
  distrust?(name: string): void;
}

export interface CheckpointOptions {
  readonly store: CheckpointStore;
  /** The wall-clock time between checkpoints, in s; 300 by default. */
  readonly interval?: number;
  /** Whether to go on from the newest sound checkpoint, if the store has any. */
  readonly resume?: boolean;
  /** More to save with the model, by name. These are restored first, in their order. */
  readonly extras?: Readonly<Record<string, Stateful>>;
  /** Is told of each damaged checkpoint that is passed over. `console.warn` by default. */
  readonly warn?: (message: string) => void;
}

const defaultInterval = 300;

function partsOf(
  model: Model,
  { extras = {} }: CheckpointOptions,
  statistics: Stateful | undefined,
): [string, Stateful][] {
  return [
    ...Object.entries(extras).map(([name, part]): [string, Stateful] => [`extra.${name}`, part]),
    ["model", model],
    ...(statistics ? [["statistics", statistics] as [string, Stateful]] : []),
  ];
}

async function borrowAll(parts: readonly [string, Stateful][]): Promise<BorrowedState> {
  const state: Record<string, BorrowedState> = {};
  for (const [key, part] of parts) state[key] = await (part.borrowState?.() ?? part.saveState());
  return state;
}

/** Rank 0 writes what all collect. If it fails, it goes on collecting, and then all ranks fail. */
async function saveTogether(
  communicator: Communicator,
  store: CheckpointStore,
  pieces: AsyncGenerator<Uint8Array>,
): Promise<void> {
  const unclosable = { [Symbol.asyncIterator]: () => ({ next: () => pieces.next() }) };
  const saving = communicator.rank === 0 ? store.save(unclosable) : undefined;
  await Promise.allSettled([saving]);
  while (!(await pieces.next()).done);
  await together(communicator, () => saving);
}

/**
 * Restores the newest sound checkpoint of a store, and returns its name; or nothing, if the store
 * is empty. Throws a `CheckpointError` if all are damaged, or if it is of another set-up.
 */
export async function restoreCheckpoint(
  model: Model,
  options: CheckpointOptions,
  statistics?: Stateful,
): Promise<string | undefined> {
  const { store, warn = console.warn } = options;
  const { communicator } = model;
  const parts = partsOf(model, options, statistics);
  const like = communicator && (await borrowAll(parts));
  const faults: string[] = [];
  for (const name of await store.list()) {
    let state: ModelState;
    try {
      state = await decodeState(name, store.read(name), like);
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      faults.push(`${name} is damaged: ${error.message}`);
      store.distrust?.(name);
      continue;
    }
    for (const [key, part] of parts) {
      try {
        if (!state[key]) throw new RangeError(`it has no ${key}; resume with the same set-up`);
        part.restoreState(state[key] as ModelState);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        throw new CheckpointError(`cannot resume from ${name}: ${error.message}`);
      }
    }
    for (const fault of faults) warn(`${fault}; going on from ${name}, which is older`);
    return name;
  }
  if (faults.length === 0) return undefined;
  throw new CheckpointError(`${faults.join("; ")}; no sound checkpoint is left, so start anew`);
}

/** The checkpoints of one call of `simulate`. */
export class Checkpoints {
  readonly #model: Model;
  readonly #store: CheckpointStore;
  readonly #parts: readonly [string, Stateful][];
  readonly #milliseconds: number;
  #savedAt = performance.now();
  #savedSteps: number;

  constructor(model: Model, options: CheckpointOptions, statistics: Stateful | undefined) {
    const { store, interval = defaultInterval } = options;
    if (!(interval >= 0)) {
      throw new RangeError(`the interval of checkpoints must be a time in s, not ${interval}`);
    }
    this.#model = model;
    this.#store = store;
    this.#parts = partsOf(model, options, statistics);
    this.#milliseconds = 1000 * interval;
    this.#savedSteps = model.steps;
  }

  get isDue(): boolean {
    return performance.now() - this.#savedAt >= this.#milliseconds;
  }

  /** Does nothing unless the model has moved on, so that no callback of the start is repeated. */
  async save(): Promise<void> {
    if (this.#model.steps === this.#savedSteps) return;
    const { communicator } = this.#model;
    const pieces = encodeState(await borrowAll(this.#parts));
    await (communicator
      ? saveTogether(communicator, this.#store, pieces)
      : this.#store.save(pieces));
    this.#savedSteps = this.#model.steps;
    this.#savedAt = performance.now();
  }
}
