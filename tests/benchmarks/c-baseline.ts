import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Precision } from "@tenel/device";
import koffi from "koffi";

const prelude = `
#include <stdlib.h>
#include <sys/mman.h>

/* Untouched memory on huge pages where there are any, as the native back end has. Free it. */
static inline void *allocate(size_t bytes) {
  void *memory = 0;
  if (posix_memalign(&memory, 2 << 20, bytes)) abort();
#ifdef MADV_HUGEPAGE
  madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}
`;

/**
 * Builds hand-written C with the system compiler (`CC`, or else `cc`), at its best and with OpenMP.
 * The source sees the type `real` and `allocate(bytes)`. Take its functions with
 * `library.func("double name(int n)")`, and time them with `bestTimes`, which lets OpenMP's threads
 * fall asleep before the next job.
 */
export function buildBaseline(source: string, precision: Precision, flags: string[] = []) {
  const compiler = process.env.CC || "cc";
  const folder = mkdtempSync(join(tmpdir(), "tenel-baseline-"));
  try {
    const [input, output] = [join(folder, "baseline.c"), join(folder, "baseline.so")];
    const real = precision === "f32" ? "float" : "double";
    writeFileSync(input, `${prelude}\ntypedef ${real} real;\n${source}`);
    // Unloading the library under OpenMP's threads would crash Node at exit.
    const pin = process.platform === "linux" ? ["-Wl,-z,nodelete"] : [];
    const common = ["-O3", "-march=native", "-fopenmp", "-shared", "-fPIC", ...pin];
    const args = [...common, input, "-o", output, "-lm", ...flags];
    const { status, stderr, error } = spawnSync(compiler, args, { encoding: "utf8" });
    if (status !== 0) {
      throw new Error(
        `${compiler} could not build the baseline; set CC to a C compiler that has OpenMP\n` +
          (error?.message ?? stderr),
      );
    }
    return koffi.load(output);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
