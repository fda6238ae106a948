import type { Communicator, Transfer } from "@tenel/device";
import type { Handle } from "./abi.ts";
import { MpiError } from "./error.ts";
import type { Library } from "./library.ts";
import { completion, Request } from "./request.ts";

/** MPI counts in 32-bit integers. */
const maxBytes = 2 ** 31 - 1;
/** One is enough, as messages between two ranks arrive in the order in which they were sent. */
const tag = 0;

/** The ranks of one MPI communicator. */
export class Group implements Communicator {
  readonly rank: number;
  readonly size: number;
  readonly #library: Library;
  readonly #handle: Handle;

  constructor(library: Library, handle: Handle) {
    const { calls, handles } = library;
    this.#library = library;
    this.#handle = handle;
    calls.Comm_set_errhandler(handle, handles.returnErrors);
    [this.rank, this.size] = [calls.Comm_rank, calls.Comm_size].map((ask) => {
      const answer = new Int32Array(1);
      ask(handle, answer);
      return answer[0];
    });
  }

  /** Those of the ranks that run on this one's host. All ranks must ask together. */
  onHost(): Group {
    const { calls, handles, sharedMemory, HandleArray } = this.#library;
    const made = new HandleArray(1);
    calls.Comm_split_type(this.#handle, sharedMemory, this.rank, handles.noInfo, made);
    return new Group(this.#library, made[0]);
  }

  /** The same ranks, with messages that never meet this group's. All ranks must ask together. */
  copy(): Group {
    const made = new this.#library.HandleArray(1);
    this.#library.calls.Comm_dup(this.#handle, made);
    return new Group(this.#library, made[0]);
  }

  async allReduce(values: Float64Array, operation: "sum" | "min" | "max"): Promise<void> {
    const { calls, handles } = this.#library;
    if (values.length === 0) return;
    const own = values.slice();
    const kind = [handles.double, handles[operation], this.#handle];
    await completion([
      new Request(this.#library, [own, values], (request) =>
        calls.Iallreduce(own, values, values.length, ...kind, request),
      ),
    ]);
  }

  async exchange(transfers: readonly Transfer[]): Promise<void> {
    for (const transfer of transfers) this.#require(transfer);
    const { calls, handles } = this.#library;
    const start = (call: typeof calls.Isend, values: ArrayBufferView, rank: number): Request =>
      new Request(this.#library, [values], (request) =>
        call(values, values.byteLength, handles.byte, rank, tag, this.#handle, request),
      );
    const receives = transfers.map(({ rank, receive }) => start(calls.Irecv, receive, rank));
    const sends = transfers.map(({ rank, send }) => start(calls.Isend, send, rank));
    await completion([...receives, ...sends]);
    for (const [at, { rank, receive }] of transfers.entries()) {
      const bytes = receives[at].receivedBytes();
      if (bytes === receive.byteLength) continue;
      throw new MpiError(
        `rank ${this.rank} expected ${receive.byteLength} bytes from rank ${rank}, and got ` +
          `${bytes}; both must list their transfers to each other in the same order and sizes`,
      );
    }
  }

  #require({ rank, send, receive }: Transfer): void {
    if (!(Number.isInteger(rank) && rank >= 0 && rank < this.size)) {
      throw new RangeError(`there is no rank ${rank}; the ranks are 0 to ${this.size - 1}`);
    }
    if (Math.max(send.byteLength, receive.byteLength) > maxBytes) {
      throw new RangeError("a transfer must be smaller than 2 GiB; split it into several");
    }
  }
}
