import type { Backend, BackendOptions, Span } from "../backend.ts";
import { createHostArray, type HostArray } from "../element-types.ts";
import { DeviceError } from "../errors.ts";
import { Launcher } from "./launcher.ts";
import { type Paged, type PageLimits, PageTable } from "./pages.ts";
import { Queue, usage } from "./queue.ts";
import { kernelRoutine } from "./routine.ts";
import { shaderRoutine } from "./shader.ts";
import { linkModule } from "./wgsl-module.ts";

/** The defaults of these are far below what most GPUs can do. */
const raisedLimits = [
  "maxBufferSize",
  "maxStorageBufferBindingSize",
  "maxStorageBuffersPerShaderStage",
] as const;

const maxBindings = 64;
const readMode = 1;

/** Opens the best adapter of a WebGPU implementation. */
export async function openWebGpu(
  implementation: GPU | undefined,
  { hardwareOnly }: BackendOptions,
): Promise<Backend<Paged>> {
  if (!implementation) {
    throw unavailable("this browser has no WebGPU, or the page is not on https or localhost");
  }
  const adapter = await implementation.requestAdapter({ powerPreference: "high-performance" });
  if (!adapter) throw unavailable("no GPU has a driver that WebGPU can use");
  const { vendor, architecture, device, description, isFallbackAdapter } = adapter.info;
  const name = description || [vendor, architecture, device].join(" ").trim() || "a GPU";
  const isSoftware =
    isFallbackAdapter ||
    /swiftshader|llvmpipe|basic render/i.test(`${name} ${architecture} ${device}`);
  if (isSoftware && hardwareOnly) throw unavailable(`${name} is emulated in software`);
  const requiredLimits = Object.fromEntries(raisedLimits.map((key) => [key, adapter.limits[key]]));
  const gpu = await adapter.requestDevice({ requiredLimits }).catch((error: Error) => {
    throw unavailable(`${name} does not open: ${error.message}`);
  });
  return createBackend(gpu, isSoftware ? `${name}, emulated in software` : name, limitsOf(gpu));
}

export function unavailable(reason: string): DeviceError {
  return new DeviceError("unavailable", reason);
}

function limitsOf({ limits }: GPUDevice): PageLimits {
  // Implementations pad a buffer, so one of the very largest size may not be had.
  const bytes = Math.min(
    limits.maxBufferSize - 2 ** 16,
    limits.maxStorageBufferBindingSize,
    2 ** 32 - 4,
  );
  const bindings = Math.min(limits.maxStorageBuffersPerShaderStage, maxBindings);
  return { pageLength: Math.floor(bytes / 4), bindings };
}

/** The back end on an open GPU, which it takes charge of. */
export function createBackend(
  gpu: GPUDevice,
  description: string,
  limits: PageLimits,
): Backend<Paged> {
  const queue = new Queue(gpu);
  const pages = new PageTable(queue, limits);
  const launcher = new Launcher(queue, pages);
  return {
    name: "webgpu",
    description,
    precisions: ["f32"],
    threads: 1,
    // WebGPU does not tell how much memory there is. This is what one kernel can reach.
    memoryLimit: 4 * limits.pageLength * limits.bindings,
    lanes: () => 32,
    allocate: (_, length) => pages.allocate(length),
    release: (memory) => pages.release(memory),
    write(span, values) {
      let done = 0;
      for (const { page, offset, length } of pages.piecesOf(span)) {
        queue.write(page.block.buffer, page.start + offset, values.subarray(done, done + length));
        done += length;
      }
    },
    read: (span) => read(queue, pages, span),
    generate(program) {
      const routine = kernelRoutine(program);
      const apart = new Map([...routine.uses.keys()].map((slot, binding) => [slot, [binding]]));
      return linkModule(routine, apart, limits.pageLength).source;
    },
    compile: (program) => launcher.prepare(kernelRoutine(program)),
    compileShader: (device, shader, args) => launcher.prepare(shaderRoutine(device, shader, args)),
    gpu: {
      device: gpu,
      locate(span) {
        const [{ page, offset }, ...others] = pages.piecesOf(span);
        if (others.length > 0) {
          throw new DeviceError("memory", "an array fills several GPU buffers; draw a part of it");
        }
        queue.flush();
        return { buffer: page.block.buffer, firstElement: page.start + offset };
      },
    },
    finish: () => queue.settle(() => gpu.queue.onSubmittedWorkDone()),
    dispose: () => queue.close(),
  };
}

async function read(queue: Queue, pages: PageTable, span: Span<Paged>): Promise<HostArray> {
  const values = createHostArray(span.type, span.length);
  const copies = pages.piecesOf(span).map(({ page, offset, length }) => {
    const copy = queue.createBuffer(4 * length, usage.mapRead | usage.copyTarget);
    queue.copy(page.block.buffer, page.start + offset, copy, 0, length);
    return copy;
  });
  const fetch = async (copy: GPUBuffer, at: number): Promise<void> => {
    await copy.mapAsync(readMode);
    const before = copies.slice(0, at).reduce((bytes, { size }) => bytes + size, 0);
    new Uint8Array(values.buffer).set(new Uint8Array(copy.getMappedRange()), before);
  };
  try {
    await queue.settle(async () => void (await Promise.all(copies.map(fetch))));
    return values;
  } finally {
    for (const copy of copies) copy.destroy();
  }
}
