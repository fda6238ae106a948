import type { KernelArray } from "@tenel/device";
import type { Boundary } from "../boundary.ts";

/**
 * What turns one complex FFT into the orthonormal real transform of an axis (Makhoul, 1980). The
 * samples are reordered and signed; then coefficients k and n - k are the real and the imaginary
 * part of frequency k, turned by an angle. Only these tables tell the three boundaries apart.
 */
export interface AxisTables {
  length: number;
  stages: number;
  /** The sections of `integerSection`, then the radix of each stage. */
  integers: KernelArray;
  /** The sections of `realSection`. */
  reals: KernelArray;
}

/** Each section is as long as the axis. */
export const integerSection = { order: 0, reversed: 1, radix: 2 } as const;
export const realSection = {
  rootRe: 0,
  rootIm: 1,
  turnRe: 2,
  turnIm: 3,
  sign: 4,
  value: 5,
} as const;

const list = (length: number, value: (index: number) => number): number[] =>
  Array.from({ length }, (_, index) => value(index));

export function integerTable(n: number, boundary: Boundary, factors: readonly number[]): number[] {
  const evenThenOdd = (j: number): number => (j % 2 === 0 ? j / 2 : n - (j + 1) / 2);
  const reverseDigits = (j: number): number => {
    let [rest, span, place] = [j, n, 0];
    for (const radix of [...factors].reverse()) {
      span /= radix;
      place += (rest % radix) * span;
      rest = Math.floor(rest / radix);
    }
    return place;
  };
  const order = list(n, boundary === "periodic" ? (j) => j : evenThenOdd);
  return [...order, ...list(n, reverseDigits), ...factors];
}

export function realTable(boundary: Boundary, eigenvalues: readonly number[]): number[] {
  const n = eigenvalues.length;
  // An eighth of a turn gives a frequency that is its own mirror image two equal parts.
  const angle = (k: number): number =>
    boundary === "periodic" || k === 0 ? Math.PI / 4 : (Math.PI * k) / (2 * n);
  const scale = 1 / Math.sqrt(2 * n);
  return [
    ...list(n, (k) => Math.cos((2 * Math.PI * k) / n)),
    ...list(n, (k) => -Math.sin((2 * Math.PI * k) / n)),
    ...list(n, (k) => scale * Math.cos(angle(k))),
    ...list(n, (k) => -scale * Math.sin(angle(k))),
    ...list(n, (j) => (boundary === "dirichlet" && j % 2 === 1 ? -1 : 1)),
    ...eigenvalues,
  ];
}

/** The eigenvalue of -d²/dx² that belongs to each coefficient of an axis. */
export function axisEigenvalues(
  n: number,
  boundary: Boundary,
  spacing: number,
  isExact: boolean,
): number[] {
  return list(n, (k) => {
    const halfWaves = { periodic: 2 * Math.min(k, n - k), neumann: k, dirichlet: n - k }[boundary];
    const phase = (Math.PI * halfWaves) / n;
    return ((isExact ? phase : 2 * Math.sin(phase / 2)) / spacing) ** 2;
  });
}
