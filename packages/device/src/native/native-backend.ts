import os from "node:os";
import type { Backend, BackendOptions, Executable, Launch, Span } from "../backend.ts";
import { estimateCost } from "../compiler/cost.ts";
import type { Program } from "../compiler/program.ts";
import { vectorise } from "../compiler/vectorise.ts";
import { bytesPerElement, createHostArray, type Precision } from "../element-types.ts";
import { DeviceError } from "../errors.ts";
import { formatBytes } from "../heap.ts";
import { emitC } from "./emit-c.ts";
import { loadRuntime } from "./runtime.ts";
import { findToolchain, vectorBytes } from "./toolchain.ts";

/** Below this much work, as `estimateCost` counts it, another thread costs more than it saves. */
const workPerThread = 10_000;

function addressOf({ memory, type, offset }: Span<number>): number {
  return memory + offset * bytesPerElement(type);
}

/** Opens the back end that builds kernels with the system's C compiler. */
export async function openNative(options: BackendOptions): Promise<Backend<number>> {
  if (process.platform === "win32") {
    throw new DeviceError("unavailable", "it needs a POSIX system; on Windows, use WSL");
  }
  const toolchain = findToolchain();
  const { instructionSet } = toolchain;
  const runtime = await loadRuntime(toolchain);
  const threads = options.threads ?? os.availableParallelism();
  const lanes = (precision: Precision): number =>
    vectorBytes[instructionSet] / bytesPerElement(precision);

  function translate(program: Program): { source: string; width: number; cost: number } {
    const width = program.vectorize ? lanes(program.precision) : 1;
    const widened = program.vectorize ? vectorise(program) : program;
    const source = emitC(widened, { lanes: width, instructionSet });
    return { source, width, cost: estimateCost(widened.body) };
  }

  function compile(program: Program): Executable<number> {
    const { source, width, cost } = translate(program);
    const kernel = runtime.load(source);
    const parameters = new Float64Array(3 + program.arrays.length + program.scalars.length);
    const run = ({ extents: [nx, ny = 1, nz = 1], arrays, scalars }: Launch<number>): void => {
      parameters[0] = nx;
      parameters[1] = ny;
      parameters[2] = nz;
      for (let slot = 0; slot < arrays.length; slot++)
        parameters[3 + slot] = addressOf(arrays[slot]);
      parameters.set(scalars, 3 + arrays.length);
      const items = Math.ceil(nx / width) * ny * nz;
      const useful = Math.floor((items * cost) / workPerThread);
      runtime.launch(kernel, parameters, items, Math.min(threads, items, useful));
    };
    return { run };
  }

  return {
    name: "native",
    description: `${os.cpus()[0]?.model.trim() ?? os.arch()}, ${toolchain.description}`,
    precisions: ["f32", "f64"],
    threads,
    memoryLimit: Math.min(os.totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY),
    lanes,
    allocate(type, length) {
      const bytes = length * bytesPerElement(type);
      const address = runtime.allocate(bytes);
      if (address !== 0) return address;
      throw new DeviceError(
        "memory",
        `the system refused ${formatBytes(bytes)} of memory; use a coarser grid`,
      );
    },
    release: (address) => runtime.release(address),
    write: (span, values) => runtime.write(addressOf(span), values, values.byteLength),
    async read(span) {
      const values = createHostArray(span.type, span.length);
      runtime.read(addressOf(span), values, values.byteLength);
      return values;
    },
    generate: (program) => translate(program).source,
    compile,
    finish: () => Promise.resolve(),
    dispose: () => {},
  };
}
