/**
 * Real transforms of two lines at once, as the two parts of one complex line. One index of a launch
 * does the whole of it in its own column of scratch memory, which stays in the first cache.
 */
import { type KernelArray, portable } from "@tenel/device";
import { type AxisTables, integerSection, realSection } from "./axis-tables.ts";
import { butterfly, type Complex, times } from "./butterfly.ts";
import { radices } from "./sizes.ts";

export type Read = (index: number) => Complex;
export type Write = (index: number, value: Complex) => void;

/** A complex line that can be overwritten. */
export interface Line {
  read: Read;
  write: Write;
}

/** The line whose parts alternate in the array from `start` on, `pitch` elements apart. */
export const columnOf = (array: KernelArray, start: number, pitch: number): Line => ({
  read: (k) => [array[start + 2 * k * pitch], array[start + (2 * k + 1) * pitch]],
  write: (k, [re, im]) => {
    array[start + 2 * k * pitch] = re;
    array[start + (2 * k + 1) * pitch] = im;
  },
});

/** Decimation in time, in place: from digit-reversed samples to frequencies in their order. */
const fft = portable(
  { butterfly, times, radices, integerSection, realSection },
  ({ butterfly, times, radices, integerSection, realSection }) => {
    const join = (line: Line, { length: n, reals }: AxisTables, radix: number, span: number) => {
      const rootStep = Math.floor(n / (radix * span));
      const parts: number[] = Array(radix).fill(0);
      for (let j = 0; j < span; j++) {
        for (let first = j; first < n; first += radix * span) {
          const z = parts.map((_, q) => line.read(first + q * span));
          if (j > 0) {
            for (let q = 1; q < radix; q++) {
              const k = q * j * rootStep;
              const root = [reals[realSection.rootRe * n + k], reals[realSection.rootIm * n + k]];
              z[q] = times(z[q], root);
            }
          }
          butterfly(z).forEach((value, q) => {
            line.write(first + q * span, value);
          });
        }
      }
    };
    return (line: Line, axis: AxisTables): void => {
      let span = 1;
      for (let stage = 0; stage < axis.stages; stage++) {
        const wanted = axis.integers[integerSection.radix * axis.length + stage];
        for (const radix of radices) if (wanted === radix) join(line, axis, radix, span);
        span *= wanted;
      }
    };
  },
);

const scope = { fft, times, integerSection, realSection };

/** From the samples of two lines to their coefficients. */
export const analyse = portable(
  scope,
  ({ fft, times, integerSection, realSection }) =>
    (read: Read, write: Write, scratch: Line, axis: AxisTables): void => {
      const { length: n, integers, reals } = axis;
      for (let j = 0; j < n; j++) {
        const [a, b] = read(j);
        const sign = reals[realSection.sign * n + j];
        const place = integers[integerSection.order * n + j];
        scratch.write(integers[integerSection.reversed * n + place], [sign * a, sign * b]);
      }
      fft(scratch, axis);
      for (let k = 0; 2 * k <= n; k++) {
        const mirror = k === 0 ? 0 : n - k;
        const [z, m] = [scratch.read(k), scratch.read(mirror)];
        const turn = [reals[realSection.turnRe * n + k], reals[realSection.turnIm * n + k]];
        const a = times([z[0] + m[0], z[1] - m[1]], turn);
        const b = times([z[1] + m[1], m[0] - z[0]], turn);
        write(mirror, [-a[1], -b[1]]);
        write(k, [a[0], b[0]]);
      }
    },
);

/** The inverse of `analyse`. It runs the same FFT, on the conjugate. */
export const synthesise = portable(
  scope,
  ({ fft, times, integerSection, realSection }) =>
    (read: Read, write: Write, scratch: Line, axis: AxisTables): void => {
      const { length: n, integers, reals } = axis;
      for (let k = 0; 2 * k <= n; k++) {
        const mirror = k === 0 ? 0 : n - k;
        const [c, m] = [read(k), read(mirror)];
        const turn = [reals[realSection.turnRe * n + k], reals[realSection.turnIm * n + k]];
        const a = times([c[0], m[0]], turn);
        const b = times([c[1], m[1]], turn);
        scratch.write(integers[integerSection.reversed * n + mirror], [a[0] - b[1], -a[1] - b[0]]);
        scratch.write(integers[integerSection.reversed * n + k], [a[0] + b[1], a[1] - b[0]]);
      }
      fft(scratch, axis);
      for (let j = 0; j < n; j++) {
        const [a, b] = scratch.read(integers[integerSection.order * n + j]);
        const sign = reals[realSection.sign * n + j];
        write(j, [sign * a, -sign * b]);
      }
    },
);
