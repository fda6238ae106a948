/**
 * What runs on a worker. Its script is made from the source of these functions, so that no bundler
 * needs to be told of it: they use nothing but their parameters and the globals, and define no
 * function by name.
 */

/** Runs the items from `begin` to `end`. */
export type Kernel = (begin: number, end: number) => void;

/** Places in `Board.words`. Those that change during a launch are a cache line apart. */
export const slots = {
  /** Of the launch: the threads that take part, and the address and length of its module. */
  threads: 0,
  code: 1,
  codeBytes: 2,
  memoryPages: 3,
  hasFailed: 4,
  generation: 32,
  isOpen: 64,
  helping: 65,
  sleeping: 66,
  /** From here, one for each thread: how many chunks of its share have been taken. */
  shares: 96,
  shareStride: 32,
};

/** The shared memory through which a launch is handed out. */
export interface Board {
  readonly slots: typeof slots;
  readonly words: Int32Array;
  /** One number, which may not fit a word. */
  readonly items: Float64Array;
}

export interface WorkerData {
  readonly board: Board;
  readonly memory: WebAssembly.Memory;
  readonly thread: number;
}

export function instantiate(code: Uint8Array<ArrayBuffer>, memory: WebAssembly.Memory): Kernel {
  const tenel = {
    memory,
    remainder(a: number, b: number): number {
      return a % b;
    },
  };
  const imports = { tenel, Math: Math as object as WebAssembly.ModuleImports };
  return new WebAssembly.Instance(new WebAssembly.Module(code), imports).exports.kernel as Kernel;
}

/**
 * Each thread starts on its own share of the items and then helps with the others'. So a worker
 * that is slow, or has not started yet, delays a launch by one chunk at most.
 */
export function work({ slots, words, items }: Board, thread: number, kernel: Kernel): void {
  const threads = words[slots.threads];
  const perShare = 16;
  const chunks = threads * perShare;
  for (let turn = 0; turn < threads; turn++) {
    const owner = (thread + turn) % threads;
    for (;;) {
      const taken = Atomics.add(words, slots.shares + owner * slots.shareStride, 1);
      if (taken >= perShare) break;
      const chunk = owner * perShare + taken;
      const begin = Math.floor(items[0] * (chunk / chunks));
      const end = Math.floor(items[0] * ((chunk + 1) / chunks));
      if (begin < end) kernel(begin, end);
    }
  }
}

/** Never returns to the event loop, so kernels arrive through the memory and not as messages. */
function serve(data: WorkerData, load: typeof instantiate, help: typeof work): never {
  const { board, memory, thread } = data;
  const { slots, words } = board;
  const spinMilliseconds = 0.1;
  const kernels = new Map<number, Kernel>();
  let pages = 0;
  for (let seen = 0; ; ) {
    const until = performance.now() + spinMilliseconds;
    while (Atomics.load(words, slots.generation) === seen) {
      if (performance.now() < until) continue;
      Atomics.add(words, slots.sleeping, 1);
      Atomics.wait(words, slots.generation, seen);
      Atomics.sub(words, slots.sleeping, 1);
    }
    seen = Atomics.load(words, slots.generation);
    Atomics.add(words, slots.helping, 1);
    try {
      if (!Atomics.load(words, slots.isOpen) || thread >= words[slots.threads]) continue;
      // A thread sees that another has grown the memory for certain only after growing it too.
      if (pages !== words[slots.memoryPages]) pages = memory.grow(0);
      const address = words[slots.code] >>> 0;
      const kernel =
        kernels.get(address) ??
        load(new Uint8Array(memory.buffer, address, words[slots.codeBytes]).slice(), memory);
      kernels.set(address, kernel);
      help(board, thread, kernel);
    } catch (error) {
      // Any other error ends this worker before it takes a chunk, and the rest do its share.
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      Atomics.store(words, slots.hasFailed, 1);
    } finally {
      Atomics.sub(words, slots.helping, 1);
      Atomics.notify(words, slots.helping);
    }
  }
}

/** The source of a function that takes `WorkerData` and serves launches from then on. */
export function workerSource(): string {
  return `(data) => (${serve})(data, ${instantiate}, ${work})`;
}
