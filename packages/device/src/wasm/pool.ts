import type { Host, StartedWorker } from "./host.ts";
import { pageBytes } from "./syntax.ts";
import { type Board, type Kernel, slots, work, workerSource } from "./worker.ts";

const spinsBeforeSleep = 20_000;

/** A kernel, with the place in the shared memory where workers find its module. */
export interface SharedKernel {
  readonly kernel: Kernel;
  readonly address: number;
  readonly bytes: number;
}

/** Workers that help the calling thread with a launch. */
export class Pool {
  /** The calling thread counts as one. */
  readonly threads: number;
  readonly #host: Host;
  readonly #memory: WebAssembly.Memory;
  readonly #board: Board;
  readonly #workers: StartedWorker[] = [];
  readonly #maySleep: boolean;

  constructor(host: Host, memory: WebAssembly.Memory, threads: number) {
    this.threads = threads;
    this.#host = host;
    this.#memory = memory;
    const words = slots.shares + threads * slots.shareStride;
    this.#board = {
      slots,
      words: new Int32Array(new SharedArrayBuffer(4 * words)),
      items: new Float64Array(new SharedArrayBuffer(8)),
    };
    this.#maySleep = maySleep(this.#board.words);
  }

  /** Starts workers for so many threads, and tells whether they all came to run. */
  async start(threads: number): Promise<boolean> {
    try {
      for (let thread = this.#workers.length + 1; thread < threads; thread++) {
        const data = { board: this.#board, memory: this.#memory, thread };
        this.#workers.push(this.#host.startWorker(workerSource(), data));
      }
    } catch {
      return false;
    }
    return (await Promise.all(this.#workers.map(({ isRunning }) => isRunning))).every(Boolean);
  }

  /** Returns when all items have run. A trap on any thread is thrown here. */
  run({ kernel, address, bytes }: SharedKernel, items: number, threads: number): void {
    if (this.#workers.length + 1 < threads) void this.start(threads);
    const { words } = this.#board;
    this.#board.items[0] = items;
    words[slots.threads] = threads;
    words[slots.code] = address;
    words[slots.codeBytes] = bytes;
    words[slots.memoryPages] = this.#memory.buffer.byteLength / pageBytes;
    words[slots.hasFailed] = 0;
    for (let thread = 0; thread < threads; thread++) {
      words[slots.shares + thread * slots.shareStride] = 0;
    }
    Atomics.store(words, slots.isOpen, 1);
    Atomics.add(words, slots.generation, 1);
    if (Atomics.load(words, slots.sleeping) > 0) Atomics.notify(words, slots.generation);
    try {
      work(this.#board, 0, kernel);
    } finally {
      Atomics.store(words, slots.isOpen, 0);
      this.#waitForHelpers();
    }
    if (words[slots.hasFailed]) throw new WebAssembly.RuntimeError("a worker trapped");
  }

  stop(): void {
    for (const worker of this.#workers.splice(0)) worker.stop();
  }

  #waitForHelpers(): void {
    const { words } = this.#board;
    for (let spins = 0; ; spins++) {
      const helping = Atomics.load(words, slots.helping);
      if (helping === 0) return;
      if (this.#maySleep && spins > spinsBeforeSleep) Atomics.wait(words, slots.helping, helping);
    }
  }
}

/** A page's main thread may not, and has to spin. */
function maySleep(zeros: Int32Array): boolean {
  try {
    Atomics.wait(zeros, 0, 1, 0);
    return true;
  } catch {
    return false;
  }
}
