/**
 * Vectors of booleans in generated C: the type `vbool`, comparisons, selects, and `lane_bits`, in
 * which bit l is set if lane l is true. The operators `&`, `|`, `^` and `~` work on both forms.
 */
import type { Precision } from "../element-types.ts";
import type { VectorUnit } from "./toolchain.ts";

/** Each with its C operator and its x86 predicate. */
const comparisons = [
  ["equal", "==", 0],
  ["less", "<", 1],
  ["lessOrEqual", "<=", 2],
] as const;

export function masks(precision: Precision, unit: VectorUnit): string {
  const form = unit.instructionSet === "avx512" ? inMaskRegisters : inVectorRegisters;
  return `${form(precision, unit)}
INLINE vbool vselect_bool(vbool m, vbool a, vbool b) { return m & a | ~m & b; }
INLINE vbool vequal_bool(vbool a, vbool b) { return ~(a ^ b); }`;
}

/** One bit per lane. Left to itself, gcc moves masks to vector registers and back at every use. */
function inMaskRegisters(precision: Precision, { lanes }: VectorUnit): string {
  const suffix = precision === "f32" ? "ps" : "pd";
  const compare = comparisons.map(
    ([name, , predicate]) => `
INLINE vbool v${name}_real(vreal a, vreal b) { return __builtin_ia32_cmp${suffix}512_mask(a, b, ${predicate}, -1, 4); }
INLINE vbool v${name}_int(vint a, vint b) { return __builtin_ia32_cmpd${lanes * 32}_mask(a, b, ${predicate}, -1); }`,
  );
  const select = Object.entries({ real: `vblendm${suffix}`, int: "vpblendmd" }).map(
    ([type, instruction]) => `
INLINE v${type} vselect_${type}(vbool m, v${type} a, v${type} b) { v${type} y; __asm__("${instruction} %2, %3, %0%{%1%}" : "=v"(y) : "Yk"(m), "v"(a), "v"(b)); return y; }`,
  );
  return `typedef unsigned ${lanes === 16 ? "short" : "char"} vbool;
INLINE unsigned lane_bits(vbool m) { return m; }
INLINE vbool splat_bool(int x) { return -x; }${compare.join("")}${select.join("")}`;
}

/** 0 or -1 in each lane of a `vint`. */
function inVectorRegisters(_: Precision, { lanes, instructionSet }: VectorUnit): string {
  const laneBits =
    instructionSet === "avx2"
      ? `__builtin_ia32_movmskps${lanes === 8 ? 256 : ""}((vf32)m)`
      : Array.from({ length: lanes }, (_, l) => `m[${l}] & ${1 << l}`).join(" | ");
  const compare = comparisons.map(
    ([name, operator]) => `
INLINE vbool v${name}_real(vreal a, vreal b) { return CONVERT(a ${operator} b, vint); }
INLINE vbool v${name}_int(vint a, vint b) { return a ${operator} b; }`,
  );
  return `typedef vint vbool;
INLINE unsigned lane_bits(vbool m) { return ${laneBits}; }
INLINE vbool splat_bool(int x) { return splat_int(-x); }${compare.join("")}
INLINE vreal vselect_real(vbool m, vreal a, vreal b) { vbits w = CONVERT(m, vbits); return (vreal)(w & (vbits)a | ~w & (vbits)b); }
INLINE vint vselect_int(vbool m, vint a, vint b) { return m & a | ~m & b; }`;
}
