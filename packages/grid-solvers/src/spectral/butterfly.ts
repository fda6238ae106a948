import { portable } from "@tenel/device";

/** The real and the imaginary part. */
export type Complex = readonly number[];

export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

/**
 * The discrete Fourier transform, X_k = Σ x_j exp(-2πi jk/n), of a short list. Its length is known
 * to the compiler, which leaves straight code with constant factors.
 */
export const butterfly = portable({ times }, ({ times }) => {
  const plus = (a: Complex, b: Complex, by: number): Complex => [
    a[0] + by * b[0],
    a[1] + by * b[1],
  ];
  const turn = (z: Complex, k: number, n: number): Complex => {
    if (k === 0) return z;
    if (4 * k === n) return [z[1], -z[0]];
    return times(z, [Math.cos((2 * Math.PI * k) / n), -Math.sin((2 * Math.PI * k) / n)]);
  };
  const ofOddLength = (x: Complex[]): Complex[] => {
    const n = x.length;
    const result = x.map(() => x[0]);
    for (let k = 1; 2 * k < n; k++) {
      result[0] = plus(result[0], plus(x[k], x[n - k], 1), 1);
      let even = x[0];
      let odd: Complex = [0, 0];
      for (let j = 1; 2 * j < n; j++) {
        even = plus(even, plus(x[j], x[n - j], 1), Math.cos((2 * Math.PI * j * k) / n));
        odd = plus(odd, plus(x[j], x[n - j], -1), Math.sin((2 * Math.PI * j * k) / n));
      }
      result[k] = [even[0] + odd[1], even[1] - odd[0]];
      result[n - k] = [even[0] - odd[1], even[1] + odd[0]];
    }
    return result;
  };
  const transform = (x: Complex[]): Complex[] => {
    const n = x.length;
    if (n % 2 === 1) return ofOddLength(x);
    const half = x.slice(0, n >> 1);
    const even = transform(half.map((_, j) => x[2 * j]));
    const odd = transform(half.map((_, j) => x[2 * j + 1])).map((z, k) => turn(z, k, n));
    return [...even.map((z, k) => plus(z, odd[k], 1)), ...even.map((z, k) => plus(z, odd[k], -1))];
  };
  return transform;
});
