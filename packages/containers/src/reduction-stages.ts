import {
  type Device,
  type DeviceArray,
  int,
  type LaunchOptions,
  portable,
  type Shader,
  type ShaderFunction,
} from "@tenel/device";
import { reduceSource } from "@tenel/shaders";
import type { ListOperation } from "./operations.ts";
import {
  type BlockArguments,
  blockKernel,
  type Finish,
  loadState,
  type PartialArguments,
  partialKernel,
  storeResults,
} from "./reduction-kernels.ts";

/** The values that a reduction folds. */
export interface Sequence {
  readonly fetch: (index: number, args: never) => unknown;
  readonly args: unknown;
  readonly length: number;
  readonly offset: number;
}

/** The two launches of a reduction. Their order of operations follows from the length alone. */
export interface Stages {
  /** The most partial states that the first leaves. */
  readonly capacity: number;
  /** Returns the number of partial states. */
  first(sequence: Sequence, partials: DeviceArray[], options?: LaunchOptions): number;
  last(
    partials: DeviceArray[],
    count: number,
    finish: Finish,
    targets: readonly DeviceArray[],
  ): void;
}

const minSpan = 2048;

export function kernelStages(device: Device, operation: ListOperation, width: number): Stages {
  const maxBlocks = 256;
  const [foldBlocks, foldPartials] = [blockKernel(operation), partialKernel(operation)];
  return {
    capacity: width * maxBlocks,
    first({ fetch, args, length, offset }, partials, options) {
      const lanes = options?.vectorize === false ? 1 : width;
      const span = Math.ceil(Math.max(minSpan, length / maxBlocks) / lanes) * lanes;
      const blocks = Math.ceil(length / span);
      const extents = {
        length: int(length),
        offset: int(offset),
        span: int(span),
        lanes: int(lanes),
      };
      const launch = { fetch, args: args as never, partials, ...extents };
      device.parallelFor([lanes, blocks], foldBlocks, launch, options);
      return lanes * blocks;
    },
    last(partials, count, finish, targets) {
      const args = { partials, count: int(count), finish, targets };
      device.parallelFor(1, foldPartials, args, { vectorize: false });
    },
  };
}

type Body = ShaderFunction["body"];

export function shaderStages(device: Device, operation: ListOperation): Stages {
  const { identity, combine, lift, types } = operation;
  const shader = (count: Body, element: Body, deliver: Body): Shader => ({
    source: reduceSource,
    state: types,
    functions: {
      count: { takes: [], gives: "i32", body: count },
      element: { takes: ["i32"], gives: "State", body: element },
      identity: {
        takes: [],
        gives: "State",
        body: portable({ identity }, (it) => () => it.identity),
      },
      combine: { takes: ["State", "State"], gives: "State", body: combine },
      deliver: { takes: ["i32", "State"], body: deliver },
    },
  });
  const foldValues = shader(
    ({ length }: BlockArguments) => length,
    portable({ lift }, ({ lift }) => (index: number, { fetch, args, offset }: BlockArguments) => {
      return lift(fetch(index, args as never) as never, offset + index);
    }),
    (group: number, state: number[], { partials }: BlockArguments) => {
      for (let at = 0; at < state.length; at++) partials[at][group] = state[at];
    },
  );
  const foldPartials = shader(
    ({ count }: PartialArguments) => count,
    loadState,
    portable({ storeResults }, (scope) => (_: number, state: number[], args: PartialArguments) => {
      scope.storeResults(state, args);
    }),
  );
  const capacity = 1024;
  return {
    capacity,
    first({ fetch, args, length, offset }, partials) {
      const groups = Math.min(capacity, Math.ceil(length / minSpan));
      const extents = { length: int(length), offset: int(offset) };
      device.runShader(groups, foldValues, { fetch, args, partials, ...extents });
      return groups;
    },
    last(partials, count, finish, targets) {
      device.runShader(1, foldPartials, { partials, count: int(count), finish, targets });
    },
  };
}
