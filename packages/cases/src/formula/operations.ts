import { portable } from "@tenel/device";

// Kernels keep whole constants and the result of Math.floor as 32-bit integers, which overflow.
// So every operation here gives a real: `/ 1` makes one, and rounding is built on `%`.

/** A portable function of one to three numbers or truth values. */
export type Operation = (...operands: never[]) => number | boolean;

const floor = (a: number): number => a - (a % 1) - (a % 1 < 0 ? 1 : 0);

/** The functions that formulas can call. Each takes as many arguments as it declares. */
export const functions: Readonly<Record<string, Operation>> = {
  abs: (a: number) => Math.abs(a),
  sqrt: (a: number) => Math.sqrt(a),
  cbrt: (a: number) => Math.cbrt(a),
  exp: (a: number) => Math.exp(a),
  log: (a: number) => Math.log(a),
  ln: (a: number) => Math.log(a),
  log2: (a: number) => Math.log2(a),
  log10: (a: number) => Math.log10(a),
  sin: (a: number) => Math.sin(a),
  cos: (a: number) => Math.cos(a),
  tan: (a: number) => Math.tan(a),
  asin: (a: number) => Math.asin(a),
  acos: (a: number) => Math.acos(a),
  atan: (a: number) => Math.atan(a),
  atan2: (a: number, b: number) => Math.atan2(a, b),
  sinh: (a: number) => Math.sinh(a),
  cosh: (a: number) => Math.cosh(a),
  tanh: (a: number) => Math.tanh(a),
  pow: (a: number, b: number) => a ** b,
  min: (a: number, b: number) => Math.min(a, b),
  max: (a: number, b: number) => Math.max(a, b),
  hypot: (a: number, b: number) => Math.sqrt(a * a + b * b),
  clamp: (a: number, low: number, high: number) => Math.min(Math.max(a, low), high),
  sign: (a: number) => (a > 0 ? 1 : a < 0 ? -1 : a) / 1,
  floor,
  ceil: portable({ floor }, (scope) => (a: number) => -scope.floor(-a)),
  round: portable({ floor }, (scope) => (a: number) => scope.floor(a + 0.5)),
  mod: portable({ floor }, (scope) => (a: number, b: number) => a - b * scope.floor(a / b)),
};

/** These also take more than two arguments, pair by pair. */
export const variadic: readonly string[] = ["min", "max", "hypot"];

export const arithmetic: Readonly<Record<string, Operation>> = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b: number) => a - b,
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => a / b,
};

export const comparisons: Readonly<Record<string, Operation>> = {
  "<": (a: number, b: number) => a < b,
  "<=": (a: number, b: number) => a <= b,
  ">": (a: number, b: number) => a > b,
  ">=": (a: number, b: number) => a >= b,
  "==": (a: number, b: number) => a === b,
  "!=": (a: number, b: number) => a !== b,
};

export const negate = (a: number): number => -a;
export const and = (a: boolean, b: boolean): boolean => a && b;
export const or = (a: boolean, b: boolean): boolean => a || b;
export const not = (a: boolean): boolean => !a;
export const choose = (test: boolean, a: number, b: number): number => (test ? a : b) / 1;
export const oneIfTrue = (test: boolean): number => (test ? 1 : 0) / 1;
