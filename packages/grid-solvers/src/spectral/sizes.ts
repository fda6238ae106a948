/** The lengths of the transforms that are written out, in the order in which they are tried. */
export const radices: readonly number[] = [8, 6, 4, 5, 3, 2];

/** The radices whose product is the length, or nothing if it has a prime factor above 5. */
export function factorise(length: number): number[] | undefined {
  const factors: number[] = [];
  let rest = length;
  for (const radix of radices) {
    for (; rest % radix === 0; rest /= radix) factors.push(radix);
  }
  return rest === 1 ? factors : undefined;
}

/** The smallest number of sites, from `least` on, that a `SpectralSolver` takes: 2^a 3^b 5^c. */
export function spectralSize(least: number): number {
  if (!(least > 0 && least <= 2 ** 30)) {
    throw new RangeError(`a number of sites must be above 0 and at most 2^30, not ${least}`);
  }
  let size = Math.ceil(least);
  while (!factorise(size)) size++;
  return size;
}
