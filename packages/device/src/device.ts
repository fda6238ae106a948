import { bindArguments } from "./arguments.ts";
import type { Backend, BackendName, Executable, GpuAccess, Launch } from "./backend.ts";
import { type Communicator, singleProcess } from "./communicator.ts";
import { compileKernel } from "./compiler/compile.ts";
import { countOperations, type OperationCounts } from "./compiler/cost.ts";
import type { Program } from "./compiler/program.ts";
import { DeviceArray, spanOf } from "./device-array.ts";
import type { ElementType, Precision } from "./element-types.ts";
import { DeviceError } from "./errors.ts";
import { Heap, maxArrayLength } from "./heap.ts";
import type { Argument } from "./kernel.ts";
import { KernelCache, remember } from "./kernel-cache.ts";
import type { Callable } from "./portable.ts";
import type { Shader } from "./webgpu/shader.ts";

export interface LaunchOptions {
  /** Of reals in the kernel. By default the widest among its arrays, or else the device's. */
  readonly precision?: Precision;
  /**
   * `false` runs one index at a time on a CPU. That is faster where each index walks along its
   * own stretch of memory, such as a row of a CSR matrix.
   */
  readonly vectorize?: boolean;
}

/** What the compiler makes of a kernel. */
export interface Inspection extends OperationCounts {
  /** The generated code, in the back end's language. */
  readonly source: string;
}

/** Takes a range of one, two or three extents, a kernel with as many indices, and its arguments. */
export interface Launcher<Result> {
  <Args>(
    range: number,
    kernel: (i: number, args: Args) => unknown,
    args: NoInfer<Argument<Args>>,
    options?: LaunchOptions,
  ): Result;
  <Args>(
    range: readonly [number, number],
    kernel: (i: number, j: number, args: Args) => unknown,
    args: NoInfer<Argument<Args>>,
    options?: LaunchOptions,
  ): Result;
  <Args>(
    range: readonly [number, number, number],
    kernel: (i: number, j: number, k: number, args: Args) => unknown,
    args: NoInfer<Argument<Args>>,
    options?: LaunchOptions,
  ): Result;
}

export interface DeviceSettings {
  readonly precision?: Precision;
  readonly communicator?: Communicator;
  readonly fallbackReason?: string;
}

type Range = number | readonly number[];

/** Memory and the means to run kernels on it. Get one from `createDevice`. */
export class Device {
  readonly backend: BackendName;
  /** The hardware and toolchain, for people. */
  readonly description: string;
  /** Why the automatic choice passed over a faster back end, if it did. */
  readonly fallbackReason: string | undefined;
  readonly threads: number;
  /** The precision that was asked for, or else the widest that the back end has. */
  readonly precision: Precision;
  readonly communicator: Communicator;
  readonly #backend: Backend;
  readonly #askedPrecision: Precision | undefined;
  readonly #heap: Heap;
  readonly #kernels = new KernelCache<Executable>();
  readonly #shaders = new WeakMap<Shader, KernelCache<Executable>>();
  #isDisposed = false;
  #recording: (() => void)[] | undefined;

  /** @internal `createDevice` makes devices. */
  constructor(backend: Backend, settings: DeviceSettings) {
    this.#backend = backend;
    this.#heap = new Heap(backend);
    this.#askedPrecision = settings.precision;
    this.backend = backend.name;
    this.description = backend.description;
    this.threads = backend.threads;
    this.fallbackReason = settings.fallbackReason;
    this.communicator = settings.communicator ?? singleProcess;
    this.precision = this.choosePrecision("f64");
    this.#requirePrecision(this.precision);
  }

  /** The precision for a model that is best served by `preferred`: the user's choice wins. */
  choosePrecision(preferred: Precision): Precision {
    const available = this.#backend.precisions.includes(preferred) ? preferred : "f32";
    return this.#askedPrecision ?? available;
  }

  /** How many neighbouring values of a kernel's first index run in lockstep. */
  lanes(precision: Precision): number {
    return this.#backend.lanes(precision);
  }

  /** The bytes that live arrays take. */
  get allocatedBytes(): number {
    return this.#heap.bytes;
  }

  /** Throws a `DeviceError` that names `purpose` unless so many more bytes fit on the device. */
  requireMemory(bytes: number, purpose: string): void {
    this.#heap.require(bytes, purpose);
  }

  /** An array of zeros. */
  allocate<T extends ElementType>(type: T, length: number): DeviceArray<T> {
    this.#requireLive();
    if (type !== "i32") this.#requirePrecision(type);
    return new DeviceArray(this, this.#heap.allocate(type, length), type, length);
  }

  /** An array with a copy of the values. */
  upload<T extends ElementType>(type: T, values: ArrayLike<number>): DeviceArray<T> {
    const array = this.allocate(type, values.length);
    array.write(values);
    return array;
  }

  /**
   * Runs the kernel once for every index of the range, in any order. Launches take effect one
   * after another; `read` and `finish` wait for them. Let the first index run along memory.
   */
  readonly parallelFor: Launcher<void> = (
    range: Range,
    kernel: Callable,
    args: unknown,
    options: LaunchOptions = {},
  ): void => {
    const { launch, functions, key, lower } = this.#bind(range, kernel, args, options);
    const executable = this.#kernels.get(functions, key, () => this.#backend.compile(lower()));
    if (!launch.extents.includes(0)) this.#queue(executable, launch);
  };

  /**
   * @internal Gives a function that queues the launches of `work`, which must do nothing else and be
   * the same each time. That saves reading their arguments, which takes longer than a small kernel.
   * They are read anew once any array has been disposed, so no launch reaches freed memory.
   */
  record(work: () => void): () => void {
    let recorded: { launches: (() => void)[]; releases: number } | undefined;
    return () => {
      this.#requireLive();
      const { releases } = this.#heap;
      if (recorded?.releases !== releases) recorded = { launches: this.#collect(work), releases };
      for (const launch of recorded.launches) launch();
    };
  }

  /** The generated code and operation counts of a launch, which is not run. */
  readonly inspect: Launcher<Inspection> = (
    range: Range,
    kernel: Callable,
    args: unknown,
    options: LaunchOptions = {},
  ): Inspection => {
    const program = this.#bind(range, kernel, args, options).lower();
    return { source: this.#backend.generate(program), ...countOperations(program.body) };
  };

  /** Runs hand-written WGSL on at least so many workgroups, in turn with other launches. */
  runShader(workgroups: number, shader: Shader, args: unknown): void {
    this.#requireLive();
    const { compileShader } = this.#backend;
    if (!compileShader) {
      throw new DeviceError("unavailable", `WGSL does not run on ${this.backend}; use a kernel`);
    }
    const extents = checkedExtents(workgroups);
    const { arrays, scalars, functions, signature } = bindArguments(this, args);
    const cache = remember(this.#shaders, shader, () => new KernelCache<Executable>());
    const executable = cache.get(functions, signature, () => compileShader(this, shader, args));
    if (workgroups > 0)
      this.#queue(executable, { extents, arrays, scalars, kernel: () => {}, args });
  }

  /** @internal For drawing from device memory, on WebGPU. */
  get gpu(): GpuAccess<DeviceArray> | undefined {
    const { gpu } = this.#backend;
    return gpu && { device: gpu.device, locate: (array) => gpu.locate(array[spanOf]()) };
  }

  /** Resolves when every launch so far has run. */
  async finish(): Promise<void> {
    this.#requireLive();
    await this.#backend.finish();
  }

  /** Frees every array of this device, and the device. */
  dispose(): void {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    this.#heap.releaseAll();
    this.#backend.dispose();
  }

  #queue(executable: Executable, launch: Launch): void {
    if (this.#recording) this.#recording.push(() => executable.run(launch));
    else executable.run(launch);
  }

  #collect(work: () => void): (() => void)[] {
    const [outer, launches] = [this.#recording, []];
    this.#recording = launches;
    try {
      work();
    } finally {
      this.#recording = outer;
    }
    return launches;
  }

  #bind(range: Range, kernel: Callable, args: unknown, options: LaunchOptions): BoundLaunch {
    this.#requireLive();
    const extents = checkedExtents(range);
    const { arrays, scalars, functions, signature, widest } = bindArguments(this, args);
    const precision = options.precision ?? widest ?? this.precision;
    this.#requirePrecision(precision);
    const target = { rank: extents.length, precision, vectorize: options.vectorize ?? true };
    return {
      launch: { extents, arrays, scalars, kernel, args },
      functions: [kernel, ...functions],
      key: `${target.rank}${precision}${target.vectorize}${signature}`,
      lower: () => compileKernel(kernel, args, target),
    };
  }

  #requireLive(): void {
    if (!this.#isDisposed) return;
    throw new DeviceError("disposed", "the device is used after dispose(); create a new one");
  }

  #requirePrecision(precision: string): void {
    if (this.#backend.precisions.includes(precision as Precision)) return;
    const remedy = precision === "f64" ? "use f32, or the native or wasm back end" : "use f32";
    throw new DeviceError(
      "precision",
      `the ${this.backend} back end has no ${precision}; ${remedy}`,
    );
  }
}

interface BoundLaunch {
  readonly launch: Launch;
  /** With `key`, all that the compiled code depends on. */
  readonly functions: readonly Callable[];
  readonly key: string;
  lower(): Program;
}

function checkedExtents(range: Range): readonly number[] {
  const extents = typeof range === "number" ? [range] : range;
  const isValid = (extent: number): boolean =>
    Number.isInteger(extent) && extent >= 0 && extent <= maxArrayLength;
  if (extents.length >= 1 && extents.length <= 3 && extents.every(isValid)) return extents;
  throw new RangeError(
    `a range is one to three whole numbers from 0 to ${maxArrayLength}, not [${extents}]`,
  );
}
