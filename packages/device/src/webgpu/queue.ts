import { DeviceError } from "../errors.ts";

/** `GPUBufferUsage` and its like are not globals in Node. */
export const usage = { mapRead: 1, copySource: 4, copyTarget: 8, uniform: 64, storage: 128 };

/** Enough to make a submission's cost small, and few enough to keep the GPU fed. */
const launchesPerBatch = 128;
const parameterBytes = 2 ** 17;
/** These two hold on every GPU. */
const wordAlignment = 64;
const groupsPerDimension = 65_535;
const errorFilters = ["internal", "validation", "out-of-memory"] as const;

/** Records commands in order, submits them in batches, and keeps watch for the GPU's failures. */
export class Queue {
  readonly gpu: GPUDevice;
  /** The parameters of a batch's launches, one after another. */
  readonly parameters: GPUBuffer;
  readonly #words = new Int32Array(parameterBytes / 4);
  #usedWords = 0;
  #launches = 0;
  #encoder: GPUCommandEncoder | undefined;
  #pass: GPUComputePassEncoder | undefined;
  readonly #retired: GPUBuffer[] = [];
  #failure: Error | undefined;
  #checked: Promise<unknown> = Promise.resolve();

  constructor(gpu: GPUDevice) {
    this.gpu = gpu;
    for (const filter of errorFilters) gpu.pushErrorScope(filter);
    this.parameters = this.createBuffer(parameterBytes, usage.uniform | usage.copyTarget);
    gpu.lost.then(({ message }) => {
      this.#failure ??= lost(message);
    });
  }

  createBuffer(size: number, uses: number): GPUBuffer {
    this.#requireSound();
    return this.gpu.createBuffer({ size, usage: uses });
  }

  /** Frees a buffer after the commands recorded so far. */
  retire(buffer: GPUBuffer): void {
    if (this.#encoder) this.#retired.push(buffer);
    else buffer.destroy();
  }

  dispatch(
    pipeline: GPUComputePipeline,
    group: GPUBindGroup,
    words: Int32Array,
    count: number,
  ): void {
    this.#requireSound();
    if (this.#usedWords + words.length > this.#words.length) this.flush();
    const rows = Math.ceil(count / groupsPerDimension);
    this.#encoder ??= this.gpu.createCommandEncoder();
    this.#pass ??= this.#encoder.beginComputePass();
    this.#pass.setPipeline(pipeline);
    this.#pass.setBindGroup(0, group, [4 * this.#usedWords]);
    this.#pass.dispatchWorkgroups(Math.ceil(count / rows), rows);
    this.#words.set(words, this.#usedWords);
    this.#usedWords += Math.ceil(words.length / wordAlignment) * wordAlignment;
    if (++this.#launches === launchesPerBatch) this.flush();
  }

  /** Places and lengths are in words. */
  copy(source: GPUBuffer, from: number, target: GPUBuffer, to: number, length: number): void {
    this.#endPass();
    this.#encoder ??= this.gpu.createCommandEncoder();
    this.#encoder.copyBufferToBuffer(source, 4 * from, target, 4 * to, 4 * length);
  }

  write(target: GPUBuffer, to: number, values: ArrayBufferView): void {
    this.#requireSound();
    this.flush();
    this.#upload(target, to, values);
  }

  flush(): void {
    if (!this.#encoder) return;
    this.#endPass();
    this.#upload(this.parameters, 0, this.#words.subarray(0, this.#usedWords));
    this.gpu.queue.submit([this.#encoder.finish()]);
    this.#encoder = undefined;
    this.#usedWords = 0;
    this.#launches = 0;
    for (const buffer of this.#retired.splice(0)) buffer.destroy();
  }

  /** Submits what is recorded, and waits for something. Rejects if anything so far has failed. */
  async settle(wait: () => Promise<unknown>): Promise<void> {
    this.#requireSound();
    this.flush();
    // The GPU reports late, and drops the whole batch that holds a fault, so a failure is final.
    const reports = errorFilters.map(() => this.gpu.popErrorScope());
    for (const filter of errorFilters) this.gpu.pushErrorScope(filter);
    const outcomes = Promise.allSettled([...reports, wait(), this.#checked]);
    this.#checked = outcomes.then(([memory, ...others]) => {
      if (memory.status === "fulfilled" && memory.value) this.#failure ??= exhausted();
      for (const outcome of others) {
        if (outcome.status === "rejected") this.#failure ??= lost(outcome.reason?.message);
        else if (outcome.value) this.#failure ??= refused(outcome.value as GPUError);
      }
    });
    await this.#checked;
    this.#requireSound();
  }

  /** Ends the device, once the reads that are under way have arrived. */
  close(): void {
    this.#checked.then(() => this.gpu.destroy());
  }

  #upload(
    target: GPUBuffer,
    to: number,
    { buffer, byteOffset, byteLength }: ArrayBufferView,
  ): void {
    // Dawn's binding for Node takes no shared memory.
    const bytes = new Uint8Array(buffer, byteOffset, byteLength);
    const unshared =
      buffer instanceof ArrayBuffer ? (bytes as Uint8Array<ArrayBuffer>) : bytes.slice();
    if (byteLength > 0) this.gpu.queue.writeBuffer(target, 4 * to, unshared);
  }

  #endPass(): void {
    this.#pass?.end();
    this.#pass = undefined;
  }

  #requireSound(): void {
    if (this.#failure) throw this.#failure;
  }
}

function lost(detail: string | undefined): DeviceError {
  return new DeviceError(
    "lost",
    `the GPU was lost, and its arrays with it (${detail?.trim() || "no reason given"}); a driver ` +
      "resets it when a launch takes seconds, so use a smaller case or the native or wasm back " +
      "end, or create a new device and resume from a checkpoint",
  );
}

function exhausted(): DeviceError {
  return new DeviceError(
    "memory",
    "the GPU ran out of memory; create a new device with a coarser grid, close other programs " +
      "that use the GPU, or use the native back end",
  );
}

function refused({ message }: GPUError): DeviceError {
  return new DeviceError(
    "lost",
    `the GPU's driver refused a kernel, so later results are void; use the native or wasm back ` +
      `end, or simplify the kernel. The driver says: ${message}`,
  );
}
