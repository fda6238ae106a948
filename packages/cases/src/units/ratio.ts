/** An exact fraction, with a positive denominator. */
export type Ratio = readonly [numerator: bigint, denominator: bigint];

/** Of a decimal such as `-1.5e-3`, or of two with a slash between them. */
export function ratioOf(text: string): Ratio {
  const [above, below] = text.split("/");
  if (below) return times(ratioOf(above), ratioOf(below), -1);
  const [mantissa, exponent = 0] = text.split("e");
  const [whole, decimals = ""] = mantissa.split(".");
  return times([BigInt(whole + decimals), 1n], [10n, 1n], Number(exponent) - decimals.length);
}

/** a · b^power, for a positive b. */
export function times(a: Ratio, b: Ratio, power = 1): Ratio {
  const [above, below] = power < 0 ? [b[1], b[0]] : b;
  const count = BigInt(Math.abs(power));
  return [a[0] * above ** count, a[1] * below ** count];
}

/** a + sign · b. */
export function plus(a: Ratio, b: Ratio, sign = 1n): Ratio {
  return [a[0] * b[1] + sign * b[0] * a[1], a[1] * b[1]];
}

/** The nearest double. It is read from enough decimals to hold all of a fraction that ends. */
export function toNumber([numerator, denominator]: Ratio): number {
  const decimals = denominator.toString(2).length + 40;
  return Number(`${(numerator * 10n ** BigInt(decimals)) / denominator}e-${decimals}`);
}
