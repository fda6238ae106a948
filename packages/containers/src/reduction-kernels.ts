import { type KernelArray, portable } from "@tenel/device";
import type { ListOperation } from "./operations.ts";

export interface BlockArguments {
  readonly fetch: (index: number, args: never) => unknown;
  readonly args: unknown;
  readonly length: number;
  readonly offset: number;
  /** Indices per block: a multiple of `lanes`. */
  readonly span: number;
  readonly lanes: number;
  /** One array for each number of the state. */
  readonly partials: readonly KernelArray[];
}

export type Finish = (state: number[]) => number[];

export interface PartialArguments {
  readonly partials: readonly KernelArray[];
  readonly count: number;
  readonly finish: Finish;
  /** One array for all results, or one for each. */
  readonly targets: readonly KernelArray[];
}

/**
 * The first stage, over [lanes, blocks]: each lane folds every `lanes`-th index of its block.
 * Neighbouring lanes touch neighbouring elements, and only the last round needs a mask.
 */
export function blockKernel({
  identity,
  combine,
  lift,
  types,
}: ListOperation): (lane: number, block: number, args: BlockArguments) => void {
  return portable({ identity, combine, lift, types }, ({ identity, combine, lift, types }) => {
    return (lane: number, block: number, launch: BlockArguments): void => {
      const { fetch, args, length, offset, span, lanes, partials } = launch;
      const state = identity.slice();
      const take = (index: number): void => {
        const lifted = lift(fetch(index, args as never) as never, offset + index);
        // Dividing makes a real of an integer, whose running sum would wrap.
        const next = combine(
          state,
          lifted.map((it, at) => (types[at] === "i32" ? it : it / 1)),
        );
        for (let at = 0; at < state.length; at++) state[at] = next[at];
      };
      let base = block * span;
      const end = base + Math.min(span, length - base);
      for (; base + lanes <= end; base += lanes) take(base + lane);
      if (base + lane < end) take(base + lane);
      for (let at = 0; at < state.length; at++) partials[at][block * lanes + lane] = state[at];
    };
  });
}

export const loadState = (index: number, { partials }: PartialArguments): number[] =>
  partials.map((partial) => partial[index]);

export const storeResults = (state: number[], { finish, targets }: PartialArguments): void => {
  const results = finish(state);
  for (let at = 0; at < results.length; at++) {
    if (targets.length === 1) targets[0][at] = results[at];
    else targets[at][0] = results[at];
  }
};

/** The last stage, for a single index: folds the partial states in order, and stores the result. */
export function partialKernel({
  identity,
  combine,
}: ListOperation): (index: number, args: PartialArguments) => void {
  const scope = { identity, combine, loadState, storeResults };
  return portable(scope, ({ identity, combine, loadState, storeResults }) => {
    return (_: number, args: PartialArguments): void => {
      const state = identity.slice();
      for (let index = 0; index < args.count; index++) {
        const next = combine(state, loadState(index, args));
        for (let at = 0; at < state.length; at++) state[at] = next[at];
      }
      storeResults(state, args);
    };
  });
}
