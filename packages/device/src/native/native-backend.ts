import os from "node:os";
import type { Backend, BackendOptions, Executable, Launch } from "../backend.ts";
import type { Program } from "../compiler/program.ts";
import {
  addressOf,
  countItems,
  type ItemProgram,
  toItemProgram,
  usefulThreads,
  writeParameters,
} from "../cpu-launch.ts";
import { bytesPerElement, createHostArray, type Precision } from "../element-types.ts";
import { DeviceError } from "../errors.ts";
import { formatBytes } from "../heap.ts";
import { emitC } from "./emit-c.ts";
import { loadRuntime } from "./runtime.ts";
import { findToolchain, vectorBytes } from "./toolchain.ts";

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

  const toItem = (program: Program): ItemProgram =>
    toItemProgram(program, lanes(program.precision));
  const emit = ({ program, width }: ItemProgram): string =>
    emitC(program, { lanes: width, instructionSet });

  function compile(program: Program): Executable<number> {
    const item = toItem(program);
    const kernel = runtime.load(emit(item));
    const parameters = new Float64Array(3 + program.arrays.length + program.scalars.length);
    const run = (launch: Launch<number>): void => {
      writeParameters(parameters, launch);
      const items = countItems(item, launch);
      runtime.launch(kernel, parameters, items, usefulThreads(item, items, threads));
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
    generate: (program) => emit(toItem(program)),
    compile,
    finish: () => Promise.resolve(),
    dispose: () => {},
  };
}
