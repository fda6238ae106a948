import type { HostArray } from "./element-types.ts";

/** Values sent to one rank, and the place for those that it sends back. */
export interface Transfer {
  readonly rank: number;
  readonly send: HostArray;
  readonly receive: HostArray;
}

/** The processes that share one computation. */
export interface Communicator {
  readonly rank: number;
  readonly size: number;
  /** Replaces each value by its sum, minimum or maximum over all ranks. */
  allReduce(values: Float64Array, operation: "sum" | "min" | "max"): Promise<void>;
  /** Starts all transfers; they are complete when the promise resolves. */
  exchange(transfers: readonly Transfer[]): Promise<void>;
}

/** The communicator of a run in one process. */
export const singleProcess: Communicator = {
  rank: 0,
  size: 1,
  allReduce: () => Promise.resolve(),
  async exchange(transfers) {
    for (const { send, receive } of transfers) receive.set(send);
  },
};
