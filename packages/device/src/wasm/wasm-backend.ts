import type { Backend, BackendOptions, Executable, Launch, Span } from "../backend.ts";
import type { Program } from "../compiler/program.ts";
import {
  addressOf,
  countItems,
  type ItemProgram,
  toItemProgram,
  usefulThreads,
  writeParameters,
} from "../cpu-launch.ts";
import { bytesPerElement, createHostArray, type HostArray } from "../element-types.ts";
import { DeviceError, KernelError } from "../errors.ts";
import { formatBytes } from "../heap.ts";
import { emitWasm } from "./emit-wasm.ts";
import { encodeModule } from "./encode.ts";
import type { Host } from "./host.ts";
import { LinearMemory } from "./linear-memory.ts";
import { Pool, type SharedKernel } from "./pool.ts";
import { type KernelModule, op, printModule } from "./syntax.ts";
import { lanesOf } from "./values.ts";
import { instantiate, type Kernel } from "./worker.ts";

/**
 * Engines start with quickly compiled code and switch to optimised code between calls, so a launch
 * is cut into calls of about this much work.
 */
const workPerCall = 1_000_000;

/** Opens the back end that builds kernels as WebAssembly, which needs no compiler. */
export async function openWasm(options: BackendOptions, host: Host): Promise<Backend<number>> {
  requireSimd();
  const wanted = options.threads ?? host.cores;
  if (wanted === 1) return new WasmBackend(host, new LinearMemory(false));
  const alone = (reason: string): WasmBackend =>
    new WasmBackend(host, new LinearMemory(false), undefined, reason);
  if (host.obstacle) return alone(host.obstacle);
  const heap = new LinearMemory(true);
  const pool = new Pool(host, heap.memory, wanted);
  if (host.startsWorkersInBackground || (await pool.start(wanted))) {
    return new WasmBackend(host, heap, pool);
  }
  pool.stop();
  return alone("workers did not start; a Content-Security-Policy has to allow worker-src blob:");
}

function requireSimd(): void {
  const body = [op("drop", op("v128.const", 0, 0, 0, 0))];
  const probe = { isShared: false, imports: [], parameters: new Map(), locals: new Map(), body };
  try {
    new WebAssembly.Module(encodeModule(probe));
  } catch (error) {
    throw new DeviceError(
      "unavailable",
      `WebAssembly with SIMD does not compile here (${(error as Error).message}); use a current ` +
        "browser or Node, and allow 'wasm-unsafe-eval' in any Content-Security-Policy",
    );
  }
}

class WasmBackend implements Backend<number> {
  readonly name = "wasm";
  readonly description: string;
  readonly precisions = ["f32", "f64"] as const;
  readonly threads: number;
  readonly memoryLimit: number;
  readonly lanes = lanesOf;
  readonly #heap: LinearMemory;
  readonly #pool: Pool | undefined;

  constructor(host: Host, heap: LinearMemory, pool?: Pool, whyAlone?: string) {
    this.#heap = heap;
    this.#pool = pool;
    this.description = `WebAssembly, 128-bit vectors${whyAlone ? `, one thread (${whyAlone})` : ""}`;
    this.threads = pool?.threads ?? 1;
    this.memoryLimit = Math.min(heap.limit, host.memoryBytes);
  }

  allocate(type: Span["type"], length: number): number {
    const bytes = length * bytesPerElement(type);
    const address = this.#heap.allocate(bytes);
    if (address !== undefined) return address;
    throw new DeviceError(
      "memory",
      `WebAssembly's memory, which ends at ${formatBytes(this.memoryLimit)} here, has no ` +
        `${formatBytes(bytes)} left in one piece; use a coarser grid, or the native back end`,
    );
  }

  release(address: number): void {
    this.#heap.release(address);
  }

  write(span: Span<number>, values: HostArray): void {
    this.#bytesOf(span).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  }

  async read(span: Span<number>): Promise<HostArray> {
    const values = createHostArray(span.type, span.length);
    new Uint8Array(values.buffer).set(this.#bytesOf(span));
    return values;
  }

  generate(program: Program): string {
    return printModule(this.#emit(toItemProgram(program, lanesOf(program.precision))));
  }

  compile(program: Program): Executable<number> {
    const item = toItemProgram(program, lanesOf(program.precision));
    const code = encodeModule(this.#emit(item));
    const kernel = this.#instantiate(code);
    const itemsPerCall = Math.ceil(workPerCall / (item.cost + 1));
    let shared: SharedKernel | undefined;
    const run = (launch: Launch<number>): void => {
      const items = countItems(item, launch);
      const threads = usefulThreads(item, items, this.threads);
      if (threads > 1) shared ??= this.#share(kernel, code);
      writeParameters(this.#heap.parameters, launch);
      try {
        if (this.#pool && shared && threads > 1) this.#pool.run(shared, items, threads);
        else runInCalls(kernel, items, itemsPerCall);
      } catch (error) {
        if (!(error instanceof WebAssembly.RuntimeError)) throw error;
        throw new RangeError(
          "a kernel used an index far outside its array; run it on the js back end to see which",
          { cause: error },
        );
      }
    };
    return { run };
  }

  finish(): Promise<void> {
    return Promise.resolve();
  }

  dispose(): void {
    this.#pool?.stop();
  }

  #bytesOf(span: Span<number>): Uint8Array {
    const bytes = span.length * bytesPerElement(span.type);
    return new Uint8Array(this.#heap.memory.buffer, addressOf(span), bytes);
  }

  #emit({ program, width }: ItemProgram): KernelModule {
    return emitWasm(program, width, this.#pool !== undefined);
  }

  #instantiate(code: Uint8Array<ArrayBuffer>): Kernel {
    try {
      return instantiate(code, this.#heap.memory);
    } catch (error) {
      throw new KernelError(
        `a kernel of ${formatBytes(code.length)} did not compile as WebAssembly ` +
          `(${(error as Error).message}); if it is too large, split it, or pass the bounds of ` +
          "its long loops as int() arguments so that they are not unrolled",
        { cause: error },
      );
    }
  }

  /** Nothing if the memory is full: the kernel then runs on one thread. */
  #share(kernel: Kernel, code: Uint8Array): SharedKernel | undefined {
    const address = this.#heap.allocate(code.length);
    if (address === undefined) return undefined;
    new Uint8Array(this.#heap.memory.buffer, address, code.length).set(code);
    return { kernel, address, bytes: code.length };
  }
}

function runInCalls(kernel: Kernel, items: number, itemsPerCall: number): void {
  for (let begin = 0; begin < items; begin += itemsPerCall) {
    kernel(begin, Math.min(items, begin + itemsPerCall));
  }
}
