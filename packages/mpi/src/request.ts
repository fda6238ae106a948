import { setImmediate, setTimeout } from "node:timers/promises";
import type { Library } from "./library.ts";

/** A wait spins for the first, then lets other tasks run, and after the second leaves its core. */
const spinMilliseconds = 0.05;
const wakefulMilliseconds = 20;
/** Room for an MPI_Status of either interface. */
const statusBytes = 32;

/** An operation that MPI has started. */
export class Request {
  readonly #library: Library;
  readonly #handle: ArrayBufferView;
  readonly #status = new Uint8Array(statusBytes);
  readonly #answer = new Int32Array(1);
  /** Held, so that they are not collected while MPI still uses them. */
  readonly buffers: readonly ArrayBufferView[];

  constructor(
    library: Library,
    buffers: readonly ArrayBufferView[],
    start: (handle: ArrayBufferView) => void,
  ) {
    this.#library = library;
    this.#handle = new library.HandleArray(1);
    this.buffers = buffers;
    start(this.#handle);
  }

  /** Also makes MPI work on all other requests. */
  test(): boolean {
    this.#library.calls.Test(this.#handle, this.#answer, this.#status);
    return this.#answer[0] !== 0;
  }

  /** Of a receive, once `test` has been true. */
  receivedBytes(): number {
    this.#library.calls.Get_count(this.#status, this.#library.handles.byte, this.#answer);
    return this.#answer[0];
  }
}

/** Waits without blocking, so that the caller can first go on, and signals are still handled. */
export async function completion(requests: readonly Request[]): Promise<void> {
  await undefined;
  const began = performance.now();
  for (const request of requests) {
    while (!request.test()) {
      const waited = performance.now() - began;
      if (waited > wakefulMilliseconds) await setTimeout(1);
      else if (waited > spinMilliseconds) await setImmediate();
    }
  }
}
