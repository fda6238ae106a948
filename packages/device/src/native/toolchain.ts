import { spawnSync } from "node:child_process";
import { DeviceError } from "../errors.ts";
import { remember } from "../kernel-cache.ts";

/** The x86 instructions for masks that generated code may use; any CPU takes `portable`. */
export type InstructionSet = "avx512" | "avx2" | "portable";

export interface VectorUnit {
  /** 1 for scalar code. */
  readonly lanes: number;
  readonly instructionSet: InstructionSet;
}

/** A C compiler, with the flags for this CPU. */
export interface Toolchain {
  readonly command: string;
  readonly flags: readonly string[];
  readonly instructionSet: InstructionSet;
  readonly description: string;
  /** Differs between compilers, versions, flags and CPUs. */
  readonly fingerprint: string;
}

export const vectorBytes: Record<InstructionSet, number> = { avx512: 64, avx2: 32, portable: 16 };

const commonFlags = [
  ...["-O2", "-fPIC", "-shared", "-pipe", "-w"],
  ...["-fwrapv", "-fno-strict-aliasing", "-fno-math-errno", "-fno-trapping-math"],
  "-ffp-contract=fast",
];

function words(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== "");
}

const toolchains = new Map<string, Toolchain>();

/** The compiler in `CC`, or else the first of cc, gcc and clang. `TENEL_CFLAGS` picks the CPU. */
export function findToolchain(): Toolchain {
  const { CC, TENEL_CFLAGS, PATH } = process.env;
  const key = JSON.stringify([CC, TENEL_CFLAGS, PATH]);
  return remember(toolchains, key, () => probeToolchain(CC, TENEL_CFLAGS));
}

function probeToolchain(named: string | undefined, cpuFlags: string | undefined): Toolchain {
  const compilers = named?.trim() ? [words(named)] : [["cc"], ["gcc"], ["clang"]];
  const targets =
    cpuFlags === undefined ? [["-march=native"], ["-mcpu=native"], []] : [words(cpuFlags)];
  for (const [command, ...leading] of compilers) {
    for (const target of targets) {
      const flags = [...leading, ...commonFlags, ...target];
      const probe = spawnSync(command, [...flags, "-dM", "-E", "-x", "c", "-"], {
        input: "",
        encoding: "utf8",
      });
      if (probe.status === 0) return describeToolchain(command, flags, probe.stdout);
    }
  }
  const tried = compilers.map((compiler) => compiler.join(" ")).join(", ");
  const withFlags = cpuFlags ? ` that takes TENEL_CFLAGS=${cpuFlags}` : "";
  throw new DeviceError(
    "unavailable",
    `no C compiler was found${withFlags} (tried ${tried}); install gcc or clang, or name one in CC`,
  );
}

function describeToolchain(command: string, flags: string[], macros: string): Toolchain {
  const macro = (name: string): string | undefined =>
    new RegExp(`^#define __${name}__ (.*)$`, "m").exec(macros)?.[1];
  let instructionSet: InstructionSet = macro("AVX2") ? "avx2" : "portable";
  if (macro("AVX512DQ") && macro("AVX512VL")) instructionSet = "avx512";
  const compiler = macro("clang") ? `clang ${macro("clang_major")}` : `gcc ${macro("GNUC")}`;
  const vectors = { avx512: "AVX-512", avx2: "AVX2", portable: "128-bit vectors" }[instructionSet];
  return {
    command,
    flags: instructionSet === "avx512" ? [...flags, "-mprefer-vector-width=512"] : flags,
    instructionSet,
    description: `${compiler}, ${vectors}`,
    fingerprint: `${flags.join(" ")}\n${macros}`,
  };
}

function linkingFlags(source: string): string[] {
  if (process.platform !== "linux") return ["-pthread", "-lm"];
  // Code without headers needs only libm. Reading libc would be a tenth of a small kernel's build.
  if (!source.includes("#include")) return ["-nostartfiles", "-nolibc", "-lm"];
  // Without nodelete, Node can unload the library at exit while its threads still run.
  return ["-pthread", "-lm", "-Wl,-z,nodelete", "-ldl"];
}

/** Builds a shared library. */
export function buildLibrary(toolchain: Toolchain, source: string, output: string): void {
  const args = [...toolchain.flags, "-x", "c", "-", "-o", output, ...linkingFlags(source)];
  const run = spawnSync(toolchain.command, args, { input: source, encoding: "utf8" });
  if (run.status === 0) return;
  const said = run.stderr?.trim().slice(0, 2000) || run.error?.message || `signal ${run.signal}`;
  throw new DeviceError(
    "unavailable",
    `${toolchain.command} could not build a library; check that it has the C library's headers ` +
      `and that the disk is not full, or name another compiler in CC:\n${said}`,
  );
}
