/** Instructions with consecutive codes: the first code, a shared start of the names, their ends. */
type Run = readonly [first: number, stem: string, names: string];

const realComparisons = "eq ne lt gt le ge";
const realArithmetic = "sqrt add sub mul div min max";

const plain: Run[] = [
  [0x03, "", "loop if else"],
  [0x0b, "", "end br br_if"],
  [0x10, "", "call"],
  [0x1a, "", "drop select"],
  [0x20, "local.", "get set tee"],
  [0x24, "", "global.set"],
  [0x28, "", "i32.load i64.load f32.load f64.load"],
  [0x36, "", "i32.store i64.store f32.store f64.store"],
  [0x41, "", "i32.const i64.const f32.const f64.const"],
  [0x45, "i32.", "eqz eq ne lt_s lt_u gt_s gt_u le_s le_u"],
  [0x50, "i64.", "eqz eq ne lt_s"],
  [0x5b, "f32.", realComparisons],
  [0x61, "f64.", realComparisons],
  [0x6a, "i32.", "add sub mul div_s div_u rem_s rem_u and or xor shl shr_s shr_u"],
  [0x7c, "i64.", "add sub mul div_s div_u rem_s"],
  [0x8b, "f32.", `abs neg ceil floor trunc nearest ${realArithmetic}`],
  [0x99, "f64.", `abs neg ceil floor trunc nearest ${realArithmetic}`],
  [0xa7, "", "i32.wrap_i64"],
  [0xaa, "", "i32.trunc_f64_s i32.trunc_f64_u i64.extend_i32_s"],
  [0xb0, "", "i64.trunc_f64_s"],
  [0xb2, "", "f32.convert_i32_s"],
  [0xb6, "", "f32.demote_f64 f64.convert_i32_s"],
  [0xbb, "", "f64.promote_f32 i32.reinterpret_f32 i64.reinterpret_f64"],
  [0xbe, "", "f32.reinterpret_i32 f64.reinterpret_i64"],
];

const saturating: Run[] = [[0x00, "i32.trunc_sat_", "f32_s f32_u f64_s"]];

const vector: Run[] = [
  [0x00, "v128.", "load"],
  [0x0b, "", "v128.store v128.const i8x16.shuffle"],
  [0x11, "", "i32x4.splat i64x2.splat f32x4.splat f64x2.splat"],
  [0x1b, "i32x4.", "extract_lane replace_lane"],
  [0x1f, "f32x4.", "extract_lane replace_lane"],
  [0x21, "f64x2.", "extract_lane replace_lane"],
  [0x37, "i32x4.", "eq ne lt_s lt_u gt_s gt_u le_s"],
  [0x41, "f32x4.", realComparisons],
  [0x47, "f64x2.", realComparisons],
  [0x4d, "v128.", "not and andnot or xor bitselect any_true"],
  [0x5a, "v128.", "store32_lane store64_lane load32_zero load64_zero"],
  [0x5e, "", "f32x4.demote_f64x2_zero f64x2.promote_low_f32x4"],
  [0x68, "f32x4.", "floor"],
  [0x75, "f64x2.", "floor"],
  [0xa0, "i32x4.", "abs neg"],
  [0xa3, "i32x4.", "all_true bitmask"],
  [0xab, "i32x4.", "shl shr_s shr_u add"],
  [0xb1, "i32x4.", "sub"],
  [0xb5, "i32x4.", "mul min_s min_u max_s"],
  [0xe0, "f32x4.", "abs neg"],
  [0xe3, "f32x4.", realArithmetic],
  [0xec, "f64x2.", "abs neg"],
  [0xef, "f64x2.", realArithmetic],
  [0xf8, "", "i32x4.trunc_sat_f32x4_s i32x4.trunc_sat_f32x4_u f32x4.convert_i32x4_s"],
  [0xfc, "", "i32x4.trunc_sat_f64x2_s_zero"],
  [0xfe, "", "f64x2.convert_low_i32x4_s"],
];

const atomic: Run[] = [
  [0x1e, "", "i32.atomic.rmw.add"],
  [0x48, "", "i32.atomic.rmw.cmpxchg i64.atomic.rmw.cmpxchg"],
];

export interface Opcode {
  readonly prefix: number | undefined;
  readonly code: number;
}

function listed(prefix: number | undefined, runs: readonly Run[]): [string, Opcode][] {
  return runs.flatMap(([first, stem, names]) =>
    names
      .split(" ")
      .map((name, at): [string, Opcode] => [stem + name, { prefix, code: first + at }]),
  );
}

/** By the instruction's name in the text format. */
export const opcodes: ReadonlyMap<string, Opcode> = new Map([
  ...listed(undefined, plain),
  ...listed(0xfc, saturating),
  ...listed(0xfd, vector),
  ...listed(0xfe, atomic),
]);
