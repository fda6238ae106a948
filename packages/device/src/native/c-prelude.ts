/**
 * The types and small functions that generated C stands on. They use the vector extensions that
 * gcc and clang share, and no header: immintrin.h alone takes longer to compile than most kernels.
 */
import { allStatements, type Program } from "../compiler/program.ts";
import { bytesPerElement, type ElementType, type Precision } from "../element-types.ts";
import { masks } from "./c-masks.ts";
import type { VectorUnit } from "./toolchain.ts";

/** The C library's name for a function of reals. */
export function libraryName(name: string, precision: Precision): string {
  return `__builtin_${name}${precision === "f32" ? "f" : ""}`;
}

/** Hundreds of inlined gathers take gcc minutes, and are no faster than calls. */
const maxInlinedGathers = 32;

export function prelude({ precision, body }: Program, unit: VectorUnit): string {
  if (unit.lanes === 1) return scalarPart(precision);
  const gathers = [...allStatements(body)].filter((it) => it.kind === "load" && it.index.isVector);
  const linkage =
    gathers.length > maxInlinedGathers ? "static __attribute__((noinline))" : "INLINE";
  return `#define GATHER ${linkage}\n${scalarPart(precision)}${vectorPart(precision, unit)}`;
}

function scalarPart(precision: Precision): string {
  const atomicReal = (type: Precision): string => `
INLINE ${type} atomic_add_${type}(${type} *p, ${type} x) {
  ${type} old, sum;
  __atomic_load(p, &old, __ATOMIC_RELAXED);
  do sum = old + x;
  while (!__atomic_compare_exchange(p, &old, &sum, 1, __ATOMIC_RELAXED, __ATOMIC_RELAXED));
  return old;
}`;
  return `#define INLINE static inline __attribute__((always_inline))
typedef float f32;
typedef double f64;
typedef int i32;
typedef long long i64;
typedef ${precision} real;
INLINE real min_real(real a, real b) { return a < b || a != a ? a : b; }
INLINE real max_real(real a, real b) { return a > b || a != a ? a : b; }
INLINE int min_int(int a, int b) { return a < b ? a : b; }
INLINE int max_int(int a, int b) { return a > b ? a : b; }
INLINE real abs_real(real a) { return ${libraryName("fabs", precision)}(a); }
INLINE int abs_int(int a) { return a < 0 ? -a : a; }
INLINE int divide_int(int a, int b) { return b == 0 ? 0 : b == -1 ? -a : a / b; }
INLINE i32 atomic_add_i32(i32 *p, i32 x) { return __atomic_fetch_add(p, x, __ATOMIC_RELAXED); }${atomicReal("f32")}${atomicReal("f64")}
`;
}

function vectorPart(precision: Precision, unit: VectorUnit): string {
  const each = (lane: (l: number) => string): string =>
    Array.from({ length: unit.lanes }, (_, l) => lane(l)).join(", ");
  const types = (["f32", "f64", "i32", "i64"] as const).map(
    (type) => `typedef ${type} v${type} __attribute__((vector_size(LANES * sizeof(${type}))));`,
  );
  return `#define LANES ${unit.lanes}
#define EACH_LANE for (int l = 0; l < LANES; l++)
#define CONVERT __builtin_convertvector
${types.join("\n")}
typedef unsigned vu32 __attribute__((vector_size(LANES * 4)));
typedef v${precision} vreal;
typedef vi32 vint;
typedef v${precision === "f32" ? "i32" : "i64"} vbits;
INLINE vreal splat_real(real x) { return (vreal){${each(() => "x")}}; }
INLINE vint splat_int(int x) { return (vint){${each(() => "x")}}; }
INLINE vint ramp(int x) { return x + (vint){${each(String)}}; }
${masks(precision, unit)}
INLINE vreal vmin_real(vreal a, vreal b) { return vselect_real(vless_real(a, b) | ~vequal_real(a, a), a, b); }
INLINE vreal vmax_real(vreal a, vreal b) { return vselect_real(vless_real(b, a) | ~vequal_real(a, a), a, b); }
INLINE vint vmin_int(vint a, vint b) { return vselect_int(vless_int(a, b), a, b); }
INLINE vint vmax_int(vint a, vint b) { return vselect_int(vless_int(b, a), a, b); }
INLINE vreal vabs_real(vreal a) { return (vreal)((vbits)a & ~(vbits)splat_real(-0.0)); }
INLINE vint vabs_int(vint a) { return vmax_int(a, -a); }
/* Doubles divide 32-bit integers exactly, and CPUs have no vector division of integers. */
INLINE vint vdivide_int(vint a, vint b) { return CONVERT(CONVERT(a, vf64) / CONVERT(b, vf64), vint); }
${roundingAndRoot(precision, unit)}
${(["f32", "f64", "i32"] as const).map((type) => memoryAccess(type, unit, each)).join("")}`;
}

function roundingAndRoot(precision: Precision, { instructionSet }: VectorUnit): string {
  const suffix = precision === "f32" ? "ps" : "pd";
  const round = instructionSet === "avx512" ? "vrndscale" : "vround";
  return Object.entries({ sqrt: `vsqrt${suffix}`, floor: `${round}${suffix} $9,` })
    .map(([name, instruction]) => {
      const body =
        instructionSet === "portable"
          ? `EACH_LANE y[l] = ${libraryName(name, precision)}(x[l]);`
          : `__asm__("${instruction} %1, %0" : "=v"(y) : "v"(x));`;
      return `INLINE vreal v${name}(vreal x) { vreal y; ${body} return y; }`;
    })
    .join("\n");
}

function memoryAccess(
  type: ElementType,
  unit: VectorUnit,
  each: (lane: (l: number) => string) => string,
): string {
  const vector = `v${type}`;
  return `INLINE ${vector} load_${type}(const ${type} *p) { ${vector} x; __builtin_memcpy(&x, p, sizeof x); return x; }
/* On a well-ordered mesh, the indices are often consecutive. */
GATHER ${vector} gather_${type}(const ${type} *p, vint i) {
  if (lane_bits(vequal_int(i, ramp(i[0]))) == ${2 ** unit.lanes - 1}) return load_${type}(p + i[0]);
  return (${vector}){${each((l) => `p[i[${l}]]`)}};
}
static __attribute__((noinline)) void store_some_${type}(${type} *p, ${vector} x, unsigned bits) { EACH_LANE if (bits >> l & 1) p[l] = x[l]; }
INLINE void store_${type}(${type} *p, ${vector} x, vbool m) { unsigned bits = lane_bits(m); ${maskedStore(type, unit)} }
INLINE void scatter_${type}(${type} *p, vint i, ${vector} x, vbool m) { EACH_LANE if (lane_bits(m) >> l & 1) p[i[l]] = x[l]; }
INLINE ${vector} vatomic_add_${type}(${type} *p, vint i, ${vector} x, vbool m) { EACH_LANE if (lane_bits(m) >> l & 1) x[l] = atomic_add_${type}(p + i[l], x[l]); return x; }
`;
}

function maskedStore(type: ElementType, { lanes, instructionSet }: VectorUnit): string {
  const bits = lanes * bytesPerElement(type) * 8;
  const [suffix, value, mask] =
    type === "f64" ? ["pd", "x", "CONVERT(m, vi64)"] : ["ps", "(vf32)x", "m"];
  if (instructionSet === "avx512" && bits <= 512) {
    // Even with an empty mask, a store would fetch its cache line.
    return `if (bits) __builtin_ia32_storeu${suffix}${bits}_mask((void *)p, ${value}, bits);`;
  }
  const partly =
    instructionSet === "avx2" && bits <= 256
      ? `__builtin_ia32_maskstore${suffix}${bits === 256 ? 256 : ""}((void *)p, ${mask}, ${value})`
      : `store_some_${type}(p, x, bits)`;
  return `if (bits == ${2 ** lanes - 1}) __builtin_memcpy(p, &x, sizeof x); else if (bits) ${partly};`;
}
