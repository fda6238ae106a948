import type { Program } from "./compiler/program.ts";
import type { Device } from "./device.ts";
import type { ElementType, HostArray, Precision } from "./element-types.ts";
import type { Callable } from "./portable.ts";
import type { Shader } from "./webgpu/shader.ts";

export type BackendName = "native" | "wasm" | "webgpu" | "js";

/** A run of elements inside one allocation. */
export interface Span<Memory = unknown> {
  readonly memory: Memory;
  readonly type: ElementType;
  readonly offset: number;
  readonly length: number;
}

/** One call of a kernel. `arrays` and `scalars` are in the order of the program's slots. */
export interface Launch<Memory = unknown> {
  /** One to three positive extents; the first index varies fastest. */
  readonly extents: readonly number[];
  readonly arrays: readonly Span<Memory>[];
  readonly scalars: readonly number[];
  /** The function and its arguments as given, for a back end that calls it directly. */
  readonly kernel: Callable;
  readonly args: unknown;
}

/** A compiled kernel. */
export interface Executable<Memory = unknown> {
  run(launch: Launch<Memory>): void;
}

/** What it takes to draw an array without reading it back. */
export interface GpuAccess<Array> {
  readonly device: GPUDevice;
  /** Submits all launches so far, and says where the array lies until the next one. */
  locate(array: Array): { readonly buffer: GPUBuffer; readonly firstElement: number };
}

/** The narrow waist between the kernel language and the hardware. Calls take effect in order. */
export interface Backend<Memory = unknown> {
  readonly name: BackendName;
  /** The hardware and toolchain, for people. */
  readonly description: string;
  readonly precisions: readonly Precision[];
  readonly threads: number;
  /** The most bytes that all arrays together can take. */
  readonly memoryLimit: number;
  /** How many neighbouring indices run in lockstep. */
  lanes(precision: Precision): number;
  /** Zeroed memory. */
  allocate(type: ElementType, length: number): Memory;
  release(memory: Memory): void;
  write(span: Span<Memory>, values: HostArray): void;
  /** A copy of the span as it is after all earlier calls. */
  read(span: Span<Memory>): Promise<HostArray>;
  /** The text that `compile` builds. */
  generate(program: Program): string;
  compile(program: Program): Executable<Memory>;
  /** On WebGPU only. The extent of its launches counts workgroups. */
  compileShader?(device: Device, shader: Shader, args: unknown): Executable<Memory>;
  /** On WebGPU only. */
  readonly gpu?: GpuAccess<Span<Memory>>;
  /** Resolves when all earlier launches have run. */
  finish(): Promise<void>;
  dispose(): void;
}

export interface BackendOptions {
  readonly threads?: number;
  /** Refuse a GPU that is emulated in software. */
  readonly hardwareOnly: boolean;
}

/** Opens a back end, or throws a `DeviceError` that says why it does not work here. */
export type OpenBackend = (options: BackendOptions) => Promise<Backend>;
