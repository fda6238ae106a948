import type { HostArray } from "../element-types.ts";
import { DeviceError } from "../errors.ts";
import { remember } from "../kernel-cache.ts";
import { cachedLibrary, cacheFolders } from "./library-cache.ts";
import { runtimeSource } from "./runtime-source.ts";
import type { Toolchain } from "./toolchain.ts";

/** The functions of `runtimeSource`. */
export interface Runtime {
  /** The address of zeroed memory, or 0. */
  allocate(bytes: number): number;
  release(address: number): void;
  write(address: number, values: HostArray, bytes: number): void;
  read(address: number, values: HostArray, bytes: number): void;
  /** The address of the function `kernel` in a C source. */
  load(source: string): number;
  launch(kernel: number, parameters: Float64Array, items: number, threads: number): void;
}

type Koffi = typeof import("koffi");

const runtimes = new Map<string, Runtime>();

/** Builds and loads the runtime, once per process and toolchain. */
export async function loadRuntime(toolchain: Toolchain): Promise<Runtime> {
  const koffi = await import("koffi").catch((error: Error) => {
    throw new DeviceError(
      "unavailable",
      `the optional package koffi did not load (${error.message}); run npm install koffi`,
    );
  });
  return remember(runtimes, toolchain.fingerprint, () => {
    let failure: unknown;
    // A folder may be full, or on a file system that does not allow running code.
    for (const folder of cacheFolders()) {
      try {
        return bindRuntime(koffi, toolchain, folder);
      } catch (error) {
        failure = error;
      }
    }
    throw new DeviceError("unavailable", (failure as Error).message);
  });
}

function bindRuntime(koffi: Koffi, toolchain: Toolchain, folder: string): Runtime {
  const library = koffi.load(cachedLibrary(folder, toolchain, runtimeSource));
  const open = library.func("double tenel_load(const char *)");
  return {
    allocate: library.func("double tenel_allocate(double)"),
    release: library.func("void tenel_release(double)"),
    write: library.func("void tenel_write(double, const void *, double)"),
    read: library.func("void tenel_read(double, void *, double)"),
    launch: library.func("void tenel_launch(double, const double *, double, int)"),
    load(source) {
      const file = cachedLibrary(folder, toolchain, source);
      const address: number = open(file);
      if (address !== 0) return address;
      throw new DeviceError(
        "unavailable",
        `the compiled kernel ${file} did not load; set TENEL_CACHE to another folder`,
      );
    },
  };
}
